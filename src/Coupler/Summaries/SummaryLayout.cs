using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClassCoupler.Coupling;

namespace ClassCoupler.Summaries;

/// <summary>The tallies that one experiment keeps of its draws. Immutable; the counts live in each <see cref="Summary"/>.</summary>
internal sealed class SummaryLayout
{
    private readonly SummarySlots slots = new();
    private readonly Range classCounts, counters;
    private readonly ParameterTally[] parameters;

    public SummaryLayout(int classCount, IEnumerable<ParameterGrid> grids, double expectedCouplingTime, int counterCount)
    {
        classCounts = slots.TakeSums(classCount);
        parameters = [.. grids.Select(grid => new ParameterTally(grid, slots))];
        CouplingTimes = new CouplingTimeTally(expectedCouplingTime, slots);
        counters = slots.TakeSums(counterCount);
    }

    public CouplingTimeTally CouplingTimes { get; }

    public Summary Empty()
    {
        var minima = new double[slots.Minima];
        Array.Fill(minima, double.PositiveInfinity);
        return new Summary(new long[slots.Sums], minima);
    }

    /// <summary>A batch that was stored before its question had counters lacks them. They come last, and start at 0.</summary>
    public Summary Restore(ReadOnlySpan<byte> bytes)
    {
        var stored = Summary.FromBytes(bytes);
        return stored.Sums.Length == counters.Start.Value
            ? new Summary([.. stored.Sums, .. new long[slots.Sums - stored.Sums.Length]], stored.Minima)
            : stored;
    }

    public Span<long> ClassCounts(Summary summary) => summary.Sums.AsSpan(classCounts);

    public Span<long> Counters(Summary summary) => summary.Sums.AsSpan(counters);

    public OrderedDictionary<string, ParameterSummary> Describe(Summary summary) =>
        new(parameters.Select(tally => KeyValuePair.Create(tally.Grid.Parameter.Name, Part.Describe(tally, summary))));

    /// <exception cref="SamplingException">A draw is not a finite number.</exception>
    [MethodImpl(Kernel)]
    public void Add(Summary summary, DrawChunk chunk)
    {
        var classes = chunk.Classes.AsSpan(0, chunk.Count);
        var counts = ClassCounts(summary);
        foreach (var drawn in classes)
            counts[drawn]++;

        var totals = Counters(summary);
        for (var i = 0; i < totals.Length; i++)
            totals[i] += chunk.Counters[i];

        // 0 under the null, 1 under any alternative.
        Span<long> parts = stackalloc long[Padded(chunk.Count)];
        for (var lane = 0; lane < parts.Length; lane += Width)
            Vector512.Min(chunk.ClassLanes(lane / Width), Vector512<long>.One).CopyTo(parts[lane..]);

        for (var i = 0; i < parameters.Length; i++)
            parameters[i].Add(summary, chunk.Values[i], parts, chunk.Count);
        CouplingTimes.Add(summary, chunk.CouplingTimes.AsSpan(0, chunk.Count));
    }
}
