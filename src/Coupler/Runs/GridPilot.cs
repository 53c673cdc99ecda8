using ClassCoupler.Coupling;
using ClassCoupler.Models.Groups;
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

    public static IEnumerable<ParameterGrid> Run(Posterior posterior, Evidence evidence, long draws)
    {
        var count = ParameterGrid.EdgesFor(draws) * ParameterGrid.PilotDrawsPerEdge;
        double[] onlyNull = new double[posterior.LogMarginals.Count], onlyAlternatives = new double[onlyNull.Length];
        Array.Fill(onlyNull, double.NegativeInfinity);
        (onlyNull[0], onlyAlternatives[0]) = (0, double.NegativeInfinity);
        var underNull = SortedDraws(posterior, onlyNull, evidence.NullLogOdds < NegligibleLogOdds ? 0 : count);
        var underAlternative = SortedDraws(posterior, onlyAlternatives, -evidence.NullLogOdds < NegligibleLogOdds ? 0 : count);
        return posterior.Parameters.Select((p, i) => new ParameterGrid(p, [underNull[i], underAlternative[i]], evidence.Probabilities[0]));
    }

    private static double[][] SortedDraws(Posterior posterior, double[] logPriors, int count)
    {
        double[][] columns = [.. posterior.Parameters.Select(_ => new double[count])];
        if (count == 0)
            return columns;

        var candidates = posterior.Tuned(logPriors);
        var sampler = new ChunkSampler(
            candidates, columns.Length, CouplingRule.Staggered, StreamKey.Pilot, Cost.OfOneClass(candidates.LogMeanWeights[0]));
        for (var first = 0; first < count; first += Deviates.Capacity)
        {
            var chunk = sampler.Draw(first, Deviates.Capacity, CancellationToken.None);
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
