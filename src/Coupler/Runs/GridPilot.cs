using ClassCoupler.Coupling;
using ClassCoupler.Questions;
using ClassCoupler.Summaries;

namespace ClassCoupler.Runs;

/// <summary>
/// Places the summaries' bins by pilot draws from tuned candidates, under the null and the alternative apart, so that
/// a rare class is resolved as well as a common one.
/// </summary>
internal static class GridPilot
{
    // No run is long enough to see a class with lower odds.
    private const double NegligibleLogOdds = -50;

    /// <param name="posterior">What will be drawn from.</param>
    /// <param name="nullLogOdds">The log odds that a draw falls in the null.</param>
    /// <param name="draws">How many will be made.</param>
    /// <param name="cancellation">Stops the pilot.</param>
    public static IEnumerable<ParameterGrid> Run(IPosterior posterior, double nullLogOdds, long draws, CancellationToken cancellation)
    {
        var count = ParameterGrid.EdgesFor(draws) * ParameterGrid.PilotDrawsPerEdge;
        var underNull = SortedDraws(posterior, Within.Null, nullLogOdds < NegligibleLogOdds ? 0 : count, cancellation);
        var underAlternative = SortedDraws(posterior, Within.Alternative, -nullLogOdds < NegligibleLogOdds ? 0 : count, cancellation);
        return posterior.Parameters.Select((p, i) => new ParameterGrid(p, underNull[i], underAlternative[i], Logistic(nullLogOdds)));
    }

    private static double[][] SortedDraws(IPosterior posterior, Within hypotheses, int count, CancellationToken cancellation)
    {
        double[][] columns = [.. posterior.Parameters.Select(_ => new double[count])];
        if (count == 0)
            return columns;

        var candidates = posterior.Tuned(hypotheses);
        var chunk = new DrawChunk(columns.Length, posterior.CounterCount);
        var sampler = new ChunkSampler(candidates, chunk, CouplingRule.Staggered, StreamKey.Pilot, Cost.OfOneClass(candidates));
        for (var first = 0; first < count; first += Deviates.Capacity)
        {
            sampler.Draw(first, Deviates.Capacity, cancellation);
            for (var i = 0; i < columns.Length; i++)
                chunk.Values[i].CopyTo(columns[i], first);
        }

        foreach (var column in columns)
        {
            Array.Sort(column);
            if (!double.IsFinite(column[0]) || !double.IsFinite(column[^1]))
                throw Magnitudes.Refusal("the posterior reaches beyond a double's range. Use a prior with lighter tails");
        }

        return columns;
    }
}
