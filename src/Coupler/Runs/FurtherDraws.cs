using ClassCoupler.Coupling;
using ClassCoupler.Questions;
using ClassCoupler.Summaries;

namespace ClassCoupler.Runs;

/// <summary>
/// Exact draws of the alternative alone, for estimates given the alternative where too few of a run's own draws fell there.
/// They come from a stream of their own, so they change none of the run's.
/// </summary>
internal static class FurtherDraws
{
    /// <summary>With this many draws, 50 lie beyond each end of a 95% interval.</summary>
    public const int Enough = 2000;

    public const int Count = 8 * Deviates.Capacity;

    /// <exception cref="RefusalException">The alternative reaches beyond a double's range, or would take too many steps.</exception>
    /// <exception cref="SamplingException">A draw was not finite, or a weight was above its bound.</exception>
    public static OrderedDictionary<string, ParameterSummary> Summarise(IPosterior posterior, long seed, CancellationToken cancellation)
    {
        var candidates = posterior.Tuned(Within.Alternative);
        var cost = Cost.OfOneClass(candidates);
        cost.Approve(Count, "", "The alternative is too unlikely to be drawn from alone.");
        var chunk = new DrawChunk(posterior.Parameters.Count, posterior.CounterCount);
        var sampler = new ChunkSampler(candidates, chunk, CouplingRule.Staggered, StreamKey.Further(seed), cost);

        var grids = GridPilot.Run(posterior, nullLogOdds: double.NegativeInfinity, Count, cancellation);
        var layout = new SummaryLayout(posterior.Evidence.Classes.Count, grids, cost.Steps, posterior.CounterCount);
        return layout.Describe(new BatchWorker(sampler, layout, Deviates.Capacity).Draw(new DrawRange(0, Count), sink: null, cancellation));
    }
}
