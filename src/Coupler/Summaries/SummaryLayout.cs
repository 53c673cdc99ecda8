using System.Runtime.CompilerServices;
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
    public void Add(Summary summary, DrawChunk chunk, TallyRoom room)
    {
        room.ByHypothesis.SplitAtNull(chunk);
        var counts = ClassCounts(summary);
        if (counts.Length == 2)
        {
            counts[0] += room.ByHypothesis.CountOf(0);
            counts[1] += room.ByHypothesis.CountOf(1);
        }
        else
        {
            foreach (var drawn in chunk.Classes.AsSpan(0, chunk.Count))
                counts[drawn]++;
        }

        var totals = Counters(summary);
        for (var i = 0; i < totals.Length; i++)
            totals[i] += chunk.Counters[i];

        for (var i = 0; i < parameters.Length; i++)
            parameters[i].Add(summary, chunk.Values[i], room);
        CouplingTimes.Add(summary, chunk.CouplingTimes.AsSpan(0, chunk.Count));
    }
}
