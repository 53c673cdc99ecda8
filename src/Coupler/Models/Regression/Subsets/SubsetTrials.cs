using System.Runtime.CompilerServices;
using ClassCoupler.Models.Regression.Fits;

namespace ClassCoupler.Models.Regression.Subsets;

/// <summary>Draws a candidate subset in each lane, and weighs it against its height in the envelope. Serves one thread.</summary>
/// <param name="weights">The posterior.</param>
/// <param name="envelope">Of the alternative.</param>
/// <param name="nullShare">How often the candidate is the null instead, whose height is its weight.</param>
internal sealed class SubsetTrials(SubsetWeights weights, ISubsetEnvelope envelope, double nullShare)
{
    private readonly double[] scratch = new double[envelope.ScratchLength];
    private readonly int[] bySize = new int[Deviates.Capacity], starts = new int[weights.TermCount + 2];
    private readonly TermSet[] together = new TermSet[Width];

    public SubsetFits Fits { get; } = new(weights.Design);

    public TermSet[] Subsets { get; } = new TermSet[Deviates.Capacity];

    public double[] LogHeights { get; } = new double[Deviates.Capacity];

    /// <summary>Returns the lanes from the smallest subset to the largest, so that those fitted together are alike.</summary>
    [MethodImpl(Kernel)]
    public ReadOnlySpan<int> Propose(Deviates deviates)
    {
        var picks = deviates.Uniform();
        var slot = deviates.ReserveSlot();
        Array.Clear(starts);
        for (var lane = 0; lane < deviates.Count; lane++)
        {
            var stream = deviates.Stream(lane, slot);
            Subsets[lane] = default;
            if (picks[lane] >= nullShare)
                LogHeights[lane] = envelope.Draw(ref stream, scratch, out Subsets[lane]);
            starts[Subsets[lane].Count + 1]++;
        }

        for (var size = 1; size < starts.Length; size++)
            starts[size] += starts[size - 1];
        for (var lane = 0; lane < deviates.Count; lane++)
            bySize[starts[Subsets[lane].Count]++] = lane;
        return bySize.AsSpan(0, deviates.Count);
    }

    /// <summary>Fits the first of the given lanes, as many as go together, and returns those.</summary>
    [MethodImpl(Inline)]
    public ReadOnlySpan<int> FitNext(ReadOnlySpan<int> lanes)
    {
        lanes = lanes[..Math.Min(Width, lanes.Length)];
        for (var i = 0; i < lanes.Length; i++)
            together[i] = Subsets[lanes[i]];
        Fits.Fit(together.AsSpan(0, lanes.Length));
        return lanes;
    }

    /// <summary>Writes log W for each lane's candidate: its weight over its height.</summary>
    [MethodImpl(Kernel)]
    public void Weigh(Deviates deviates, Span<double> logRatios)
    {
        var waiting = Propose(deviates);
        while (!waiting.IsEmpty)
        {
            var lanes = FitNext(waiting);
            for (var i = 0; i < lanes.Length; i++)
            {
                var size = together[i].Count;
                logRatios[lanes[i]] = size == 0 ? 0 : weights.LogWeight(size, Fits.ColumnCount(i), Fits.Residual(i)) - LogHeights[lanes[i]];
            }

            waiting = waiting[lanes.Length..];
        }
    }
}
