namespace ClassCoupler.Summaries;

/// <summary>Some of a parameter's draws. <paramref name="Spread"/> has the divisor <paramref name="Count"/>.</summary>
internal sealed record Part(long[] ByBin, long Count, double Mean, double Spread, double Min, double Max)
{
    private static readonly (string Key, double Level)[] Levels =
        [("0.025", 0.025), ("0.25", 0.25), ("0.5", 0.5), ("0.75", 0.75), ("0.975", 0.975)];

    public static ParameterSummary Describe(ParameterTally tally, Summary summary)
    {
        var grid = tally.Grid;
        Part underNull = tally.Read(summary, 0), underAlternative = tally.Read(summary, 1);
        var all = underNull.With(underAlternative);
        var histogram = grid.Parameter.Atom is null
            ? all.Histogram(grid, grid.AllEdges, atom: 0)
            : underAlternative.Histogram(grid, grid.AllEdges, underNull.Count);
        return all.Describe(grid, histogram) with
        {
            GivenAlternative = underAlternative.Count == 0
                ? null
                : underAlternative.Describe(grid, underAlternative.Histogram(grid, grid.AlternativeEdges, atom: 0)),
        };
    }

    private Part With(Part other)
    {
        if (Count == 0 || other.Count == 0)
            return Count == 0 ? other : this;

        var count = Count + other.Count;
        double share = (double)Count / count, otherShare = (double)other.Count / count, gap = other.Mean - Mean;
        var within = double.Hypot(Math.Sqrt(share) * Spread, Math.Sqrt(otherShare) * other.Spread);
        var byBin = new long[ByBin.Length];
        for (var bin = 0; bin < byBin.Length; bin++)
            byBin[bin] = ByBin[bin] + other.ByBin[bin];
        var mean = share > 0.5 ? Mean + otherShare * gap : other.Mean - share * gap;
        return new Part(byBin, count, mean, double.Hypot(within, Math.Sqrt(share * otherShare) * gap), Math.Min(Min, other.Min),
            Math.Max(Max, other.Max));
    }

    private ParameterSummary Describe(ParameterGrid grid, Histogram histogram)
    {
        OrderedDictionary<string, double> quantiles = [];
        foreach (var (key, level) in Levels)
            quantiles[key] = Quantile(grid, level);

        var sd = Count > 1 ? Spread * Math.Sqrt(Count / (Count - 1d)) : 0;
        double? positive = grid.Parameter.Atom == 0 ? (double)Between(grid.Bins.From(double.Epsilon), ByBin.Length) / Count : null;
        return new ParameterSummary
        {
            Mean = Mean,
            Sd = sd,
            StandardError = sd / Math.Sqrt(Count),
            Quantiles = quantiles,
            ProbabilityPositive = positive,
            Histogram = histogram,
        };
    }

    private double Quantile(ParameterGrid grid, double level)
    {
        var bin = 0;
        var rank = level * Count;
        while (rank > ByBin[bin])
            rank -= ByBin[bin++];

        var edges = grid.Bins.Edges;
        var low = bin == 0 ? Min : Math.Max(Min, edges[bin - 1]);
        var high = bin == edges.Length ? Max : Math.Min(Max, Math.BitDecrement(edges[bin]));
        var quantile = low + (high - low) * (rank / ByBin[bin]);
        return grid.Parameter.IsWhole ? Math.Clamp(Math.Round(quantile), Math.Ceiling(low), Math.Floor(high)) : quantile;
    }

    private Histogram Histogram(ParameterGrid grid, double[] edges, long atom)
    {
        var counts = new long[edges.Length - 1];
        for (var i = 0; i < counts.Length; i++)
            counts[i] = Between(grid.Bins.From(edges[i]), grid.Bins.From(edges[i + 1]));
        return new Histogram(
            edges, counts, Between(0, grid.Bins.From(edges[0])), Between(grid.Bins.From(edges[^1]), ByBin.Length), atom,
            grid.Parameter.Atom);
    }

    private long Between(int firstBin, int endBin)
    {
        var total = 0L;
        foreach (var count in ByBin.AsSpan(firstBin..endBin))
            total += count;
        return total;
    }
}
