using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClassCoupler.Coupling;

namespace ClassCoupler.Summaries;

/// <summary>Hands out the places in a <see cref="Summary"/>.</summary>
internal sealed class SummarySlots
{
    public int Sums { get; private set; }

    public int Minima { get; private set; }

    public Range TakeSums(int count) => Sums..(Sums += count);

    public Range TakeMinima(int count) => Minima..(Minima += count);
}

/// <summary>The tallies that one experiment keeps of its draws. Immutable; the counts live in each <see cref="Summary"/>.</summary>
internal sealed class SummaryLayout
{
    private readonly SummarySlots slots = new();
    private readonly Range classCounts;

    public SummaryLayout(int classCount, IEnumerable<ParameterGrid> grids, double expectedCouplingTime)
    {
        classCounts = slots.TakeSums(classCount);
        Parameters = [.. grids.Select(grid => new ParameterTally(grid, slots))];
        CouplingTimes = new CouplingTimeTally(expectedCouplingTime, slots);
    }

    public ParameterTally[] Parameters { get; }

    public CouplingTimeTally CouplingTimes { get; }

    public Summary Empty()
    {
        var minima = new double[slots.Minima];
        Array.Fill(minima, double.PositiveInfinity);
        return new Summary(new long[slots.Sums], minima);
    }

    public Span<long> ClassCounts(Summary summary) => summary.Sums.AsSpan(classCounts);

    /// <exception cref="SamplingException">A draw is not a finite number.</exception>
    [MethodImpl(Kernel)]
    public void Add(Summary summary, DrawChunk chunk)
    {
        var classes = chunk.Classes.AsSpan(0, chunk.Count);
        var counts = ClassCounts(summary);
        foreach (var drawn in classes)
            counts[drawn]++;

        // 0 under the null, 1 under any alternative.
        Span<long> parts = stackalloc long[Padded(chunk.Count)];
        for (var lane = 0; lane < parts.Length; lane += Width)
            Vector512.Min(chunk.ClassLanes(lane / Width), Vector512<long>.One).CopyTo(parts[lane..]);

        for (var i = 0; i < Parameters.Length; i++)
            Parameters[i].Add(summary, chunk.Values[i], parts, chunk.Count);
        CouplingTimes.Add(summary, chunk.CouplingTimes.AsSpan(0, chunk.Count));
    }
}
