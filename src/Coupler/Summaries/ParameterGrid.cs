namespace ClassCoupler.Summaries;

/// <summary>
/// Where one parameter's draws are counted. The edges are quantiles of pilot draws, so bins follow the posterior's shape,
/// whatever its tails or peaks; they only ever affect how finely the real draws are counted.
/// </summary>
internal sealed class ParameterGrid
{
    public const int PilotDrawsPerEdge = 8;

    private const int FewestPilotDraws = 32 * PilotDrawsPerEdge;

    /// <param name="parameter">The parameter.</param>
    /// <param name="nullPilot">Sorted pilot draws under the null; none if that is negligible.</param>
    /// <param name="alternativePilot">The same under the alternative.</param>
    /// <param name="nullProbability">The null's posterior probability.</param>
    public ParameterGrid(Parameter parameter, double[] nullPilot, double[] alternativePilot, double nullProbability)
    {
        Parameter = parameter;
        var underNull = parameter.Atom is null ? nullPilot : [];
        var underAlternative = parameter.RangeOffAtom is { } range ? OffAtom(alternativePilot, parameter.Atom, range) : alternativePilot;
        var fallback = underAlternative.Length > 0 ? underAlternative : nullPilot;
        Origins = [parameter.Atom ?? Median(underNull, fallback), Median(underAlternative, fallback)];
        Units = [Unit(underNull, fallback), Unit(underAlternative, fallback)];

        var (low, high) = Bulk(fallback);
        AlternativeEdges = RoundEdges.Over(low, high);
        if (underNull.Length > 0 && nullProbability > 0.01)
        {
            var (nullLow, nullHigh) = Bulk(underNull);
            (low, high) = nullProbability > 0.99 ? (nullLow, nullHigh) : (Math.Min(low, nullLow), Math.Max(high, nullHigh));
        }

        AllEdges = RoundEdges.Over(low, high);

        // The atom gets a bin of its own, so that it is never spread out, and what lies above it can be counted.
        double[] aroundAtom = parameter.Atom is { } atom ? [atom, Math.BitIncrement(atom)] : [];
        double[] edges = [.. Quantiles(underNull), .. Quantiles(underAlternative), .. AllEdges, .. AlternativeEdges, .. aroundAtom];
        Array.Sort(edges);
        Bins = new Bins(WithoutRepeats(edges));
    }

    public Parameter Parameter { get; }

    public Bins Bins { get; }

    /// <summary>The edges of the histograms in the result, all of which are among those of <see cref="Bins"/>.</summary>
    public double[] AllEdges { get; }

    public double[] AlternativeEdges { get; }

    /// <summary>For the null and the alternative: moments are summed in these units, from these origins.</summary>
    public double[] Origins { get; }

    public double[] Units { get; }

    /// <summary>
    /// Interpolating within bins of mass p moves a quantile by about p² in rank, which must stay below the Monte Carlo
    /// error of about 1/√draws.
    /// </summary>
    public static int EdgesFor(long draws) => draws <= 2_000_000 ? 256 : 2048;

    /// <summary>The pilot's draws off the atom. If they are too few to place bins, evenly spaced values in the range join them.</summary>
    private static double[] OffAtom(double[] pilot, double? atom, (double Low, double High) range)
    {
        var seen = Array.FindAll(pilot, value => value != atom);
        if (seen.Length >= FewestPilotDraws)
            return seen;

        // Not by double.Lerp, whose rounding depends on the hardware.
        var step = (range.High - range.Low) / FewestPilotDraws;
        var spaced = Enumerable.Range(0, FewestPilotDraws).Select(i => range.Low + (i + 0.5) * step);
        return [.. seen.Concat(spaced).Order()];
    }

    private static double Median(double[] sorted, double[] fallback) =>
        sorted.Length > 0 ? sorted[sorted.Length / 2] : Median(fallback, []);

    private static double Unit(double[] sorted, double[] fallback)
    {
        var draws = sorted.Length > 0 ? sorted : fallback;
        var range = Math.Max(draws[^1] - draws[0], 1e-16 * Math.Abs(draws[0]));
        return range > 1e-290 ? Math.ScaleB(1, Math.ILogB(range)) : 1;
    }

    /// <summary>Nearly all the mass, short of tails so long that they would squeeze the rest into one bar.</summary>
    private static (double Low, double High) Bulk(double[] sorted)
    {
        double At(double level) => sorted[(int)(level * sorted.Length)];
        var reach = 5 * (At(0.75) - At(0.25));
        return (Math.Max(At(0.001), Math.Min(At(0.25) - reach, At(0.05))), Math.Min(At(0.999), Math.Max(At(0.75) + reach, At(0.95))));
    }

    /// <summary>Spaced by the arcsine law, so that a bin's mass follows the Monte Carlo error √(q(1 − q)) of its rank.</summary>
    private static double[] Quantiles(double[] sorted)
    {
        var quantiles = new double[sorted.Length / PilotDrawsPerEdge];
        for (var i = 0; i < quantiles.Length; i++)
            quantiles[i] = sorted[(int)(sorted.Length * Square(Math.Sin(Math.PI / 2 * (i + 0.5) / quantiles.Length)))];
        return quantiles;
    }

    private static double[] WithoutRepeats(double[] sorted)
    {
        var count = 1;
        foreach (var edge in sorted)
        {
            if (edge != sorted[count - 1])
                sorted[count++] = edge;
        }

        return sorted[..count];
    }
}
