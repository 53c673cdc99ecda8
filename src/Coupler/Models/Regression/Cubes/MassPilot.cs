using System.Runtime.CompilerServices;
using ClassCoupler.Models.Regression.Subsets;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>
/// Estimates the alternative's true mass as the envelope's times the mean of weight over height, from independent
/// candidates on the pilots' stream. On the way it keeps the heaviest subsets that it meets.
/// </summary>
internal sealed class MassPilot(SubsetWeights weights, ICubeEnvelope envelope, int index)
{
    // Each pilot has a draw number of its own, far from those that the summaries' pilot uses.
    private const long LastDraw = uint.MaxValue;

    private readonly SubsetTrials trials = new(weights, envelope, nullShare: 0);
    private readonly Deviates deviates = new(StreamKey.Pilot);
    private readonly double[] logRatios = new double[Deviates.Capacity];
    private readonly int[] steps = new int[Deviates.Capacity];
    private readonly HeaviestSubsets heaviest = new();
    private LogSum sum = new(), sumOfSquares = new();
    private int count;

    /// <summary>In nominal nanoseconds.</summary>
    public double Work { get; private set; }

    public double NanosecondsPerStep => Work / count;

    public double LogMass => envelope.LogMass + sum.Log - Math.Log(count);

    /// <summary>The standard error of <see cref="LogMass"/>, as the candidates so far show it.</summary>
    public double SeenError => Math.Sqrt(Math.Max(0, Math.Exp(sumOfSquares.Log - 2 * sum.Log) - 1d / count));

    /// <summary>The same as if one more had been as heavy as its height, since such subsets may be rare and still matter.</summary>
    public double StandardError => Math.Sqrt(Square(SeenError) + Math.Exp(-2 * sum.Log));

    /// <summary>The mass is no less than that of the subsets met, so that none of them gets a probability above 1.</summary>
    public MassEstimate ToEstimate()
    {
        var met = heaviest.ToArray();
        var logMass = Math.Max(LogMass, LogSumExp(Array.ConvertAll(met, subset => subset.LogWeight)));
        return new MassEstimate(logMass, StandardError, NanosecondsPerStep, met);
    }

    /// <exception cref="SamplingException">A weight is above its bound.</exception>
    [MethodImpl(Kernel)]
    public void TakeSteps()
    {
        for (var lane = 0; lane < steps.Length; lane++)
            steps[lane] = count + lane + 1;
        deviates.MoveToSteps(LastDraw - index, steps);
        trials.Weigh(deviates, logRatios);
        count += steps.Length;
        for (var lane = 0; lane < steps.Length; lane++)
        {
            if (!(logRatios[lane] <= 0))
                throw SamplingException.WeightAboveBound(logRatios[lane], 0);
            sum.Add(logRatios[lane]);
            sumOfSquares.Add(2 * logRatios[lane]);
            heaviest.Offer(trials.Subsets[lane], logRatios[lane] + trials.LogHeights[lane]);
            Work += weights.NanosecondsToWeigh(trials.Subsets[lane].Count);
        }
    }
}
