namespace ClassCoupler.Summaries;

/// <summary>What one thread computes in while it tallies a chunk.</summary>
internal sealed class TallyRoom
{
    public Parting ByHypothesis { get; } = new();

    public Parting ByAtom { get; } = new();

    /// <summary>A column's values off its atom, side by side.</summary>
    public double[] OffAtom { get; } = new double[Deviates.Capacity];

    public long[] Slots { get; } = new long[Deviates.Capacity];
}
