using System.Runtime.CompilerServices;
using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Models.Regression.Subsets;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>
/// Estimates the alternative's true mass. The subsets that earlier pilots found heaviest count exactly. The mass of the
/// rest is the envelope's times the mean of weight over height, from independent candidates on the pilots' stream.
/// </summary>
internal sealed class MassPilot
{
    // Each pilot has a draw number of its own, counted down from here, far from those that the summaries' pilot uses.
    private const long LastDraw = uint.MaxValue;

    private readonly SubsetWeights weights;
    private readonly ICubeEnvelope envelope;
    private readonly long draw;
    private readonly SubsetTrials trials;
    private readonly Deviates deviates = new(StreamKey.Pilot);
    private readonly double[] logRatios = new double[Deviates.Capacity];
    private readonly int[] steps = new int[Deviates.Capacity];
    private readonly HeaviestSubsets heaviest = new();
    private readonly HashSet<TermSet> known = [];
    private readonly double logKnownMass;
    private LogSum sum = new(), sumOfSquares = new();
    private int count;

    /// <param name="weights">The posterior.</param>
    /// <param name="envelope">Gives the candidates.</param>
    /// <param name="earlier">The pilot before this one, if there was one.</param>
    public MassPilot(SubsetWeights weights, ICubeEnvelope envelope, MassPilot? earlier)
    {
        this.weights = weights;
        this.envelope = envelope;
        draw = earlier is null ? LastDraw : earlier.draw - 1;
        trials = new SubsetTrials(weights, envelope, nullShare: 0);
        var found = earlier?.heaviest.ToArray() ?? [];
        foreach (var (subset, logWeight) in found)
        {
            known.Add(subset);
            heaviest.Offer(subset, logWeight);
        }

        logKnownMass = LogSumExp(Array.ConvertAll(found, subset => subset.LogWeight));
    }

    /// <summary>In nominal nanoseconds.</summary>
    public double Work { get; private set; }

    public double NanosecondsPerStep => Work / count;

    public double LogMass => LogSumExp([logKnownMass, LogUnit + sum.Log]);

    /// <summary>The standard error of <see cref="LogMass"/>, as the candidates so far show it.</summary>
    public double SeenError =>
        Math.Sqrt(Math.Max(0, Math.Exp(sumOfSquares.Log + 2 * (LogUnit - LogMass)) - Math.Exp(2 * (sum.Log + LogUnit - LogMass)) / count));

    /// <summary>The same as if one more had been as heavy as its height, since such subsets may be rare and still matter.</summary>
    public double StandardError => double.Hypot(SeenError, Math.Exp(LogUnit - LogMass));

    /// <summary>The mass that a candidate adds if its weight is its height.</summary>
    private double LogUnit => envelope.LogMass - Math.Log(count);

    /// <summary>The mass is no less than that of the subsets met, so that none of them gets a probability above 1.</summary>
    public MassEstimate ToEstimate()
    {
        var met = heaviest.ToArray();
        var logMass = Math.Max(LogMass, LogSumExp(Array.ConvertAll(met, subset => subset.LogWeight)));
        return new MassEstimate(logMass, StandardError, NanosecondsPerStep, met);
    }

    /// <exception cref="SamplingException">A weight is above its bound.</exception>
    public void RunUntil(Func<MassPilot, bool> isEnough, CancellationToken cancellation)
    {
        do
        {
            cancellation.ThrowIfCancellationRequested();
            TakeSteps();
        }
        while (!isEnough(this));
    }

    [MethodImpl(Kernel)]
    private void TakeSteps()
    {
        for (var lane = 0; lane < steps.Length; lane++)
            steps[lane] = count + lane + 1;
        deviates.MoveToSteps(draw, steps);
        trials.Weigh(deviates, logRatios);
        count += steps.Length;
        for (var lane = 0; lane < steps.Length; lane++)
        {
            if (!(logRatios[lane] <= 0))
                throw SamplingException.WeightAboveBound(logRatios[lane], 0);
            Work += weights.NanosecondsToWeigh(trials.Subsets[lane].Count);
            if (known.Contains(trials.Subsets[lane]))
                continue;

            sum.Add(logRatios[lane]);
            sumOfSquares.Add(2 * logRatios[lane]);
            heaviest.Offer(trials.Subsets[lane], logRatios[lane] + trials.LogHeights[lane]);
        }
    }
}
