using System.Runtime.CompilerServices;

namespace ClassCoupler.Summaries;

/// <summary>Counts coupling times in equal bins, sized by their estimated mean.</summary>
internal sealed class CouplingTimeTally
{
    private const int BinCount = 64;

    private readonly int width, origin;
    private readonly Range counts, total, extremes;

    public CouplingTimeTally(double expected, SummarySlots slots)
    {
        var (digit, exponent) = RoundEdges.Step(Math.Max(1, 6 * expected / BinCount));
        width = digit * (int)Math.Pow(10, exponent);
        origin = width == 1 ? 1 : 0;
        counts = slots.TakeSums(BinCount + 1);
        total = slots.TakeSums(1);
        extremes = slots.TakeMinima(2);
    }

    [MethodImpl(Kernel)]
    public void Add(Summary summary, ReadOnlySpan<int> times)
    {
        var bins = summary.Sums.AsSpan(counts);
        var sum = 0L;
        var ones = times.Length;
        var least = int.MaxValue;
        var most = 1;

        // Tuned candidates nearly always couple at once.
        foreach (var lane in times.LanesOtherThan(1))
        {
            var time = times[lane];
            ones--;
            bins[Math.Min((time - origin) / width, BinCount)]++;
            sum += time;
            least = Math.Min(least, time);
            most = Math.Max(most, time);
        }

        bins[0] += ones;
        summary.Sums[total.Start] += sum + ones;
        var minima = summary.Minima.AsSpan(extremes);
        minima[0] = Math.Min(minima[0], ones > 0 ? 1 : least);
        minima[1] = Math.Min(minima[1], -most);
    }

    public CouplingTimeSummary Read(Summary summary, long draws)
    {
        var bins = summary.Sums.AsSpan(counts);
        var used = Math.Min(bins.LastIndexOfAnyExcept(0) + 1, BinCount);
        var edges = new double[used + 1];
        for (var i = 0; i < edges.Length; i++)
            edges[i] = origin + (double)width * i;

        var minima = summary.Minima.AsSpan(extremes);
        var histogram = new Histogram(edges, bins[..used].ToArray(), Below: 0, Above: bins[BinCount], Atom: 0, AtomValue: null);
        return new CouplingTimeSummary((double)summary.Sums[total.Start] / draws, (long)minima[0], (long)-minima[1], histogram);
    }
}
