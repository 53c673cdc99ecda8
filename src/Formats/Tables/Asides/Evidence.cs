namespace ClassCoupler.Formats.Tables.Asides;

/// <summary>A row, and the statistic that it holds if any.</summary>
internal sealed record Finding(RowSigns Signs, Fit? Fit);

/// <summary>
/// Weighs whether neighbouring rows are statistics. That takes a value or a formula and a second sign, and the weaker
/// the sign is, the less likely it must be that data would have those values.
/// </summary>
internal static class Evidence
{
    // The greatest chance that will do, for each second sign.
    private const double WithOddLabel = 0.5;
    private const double WithGap = 0.15;
    private const double WithWeakSign = 0.01;
    private const double WithFreeName = 3e-5;
    private const double WithSecondRow = 1e-5;

    // More decimals than the data have, or a sum, are hard to come by in other ways than the chance allows for.
    private const double Telling = 15;

    // Any of several statistics would have done for a further row, and one that holds none counts against them all.
    private const double Choices = 5;
    private const double Misfit = 100;
    private const double WithoutMeanOrSum = 10;

    /// <param name="run">The rows, beginning with the one next to the data.</param>
    /// <param name="gap">0 if they adjoin the data; 1 if they lie beyond the table's only gap, and less if gaps are common.</param>
    public static bool AreStatistics(IReadOnlyList<Finding> run, double gap)
    {
        bool Belongs(Finding row) => row.Signs.Label is not null || row.Signs.IsMarked
            || (!row.Signs.HasIdentifier && (gap > 0 ? row.Fit is not null || !row.Signs.Has(Looks.KnownGroup) : IsLoneFit(row)));
        return run.All(Belongs) && (run[0].Signs.Label is { } label ? LabelLeads(label, run, gap) : ValuesLead(run, gap));
    }

    /// <summary>Whether a row that stays for want of a second sign agrees too well to pass in silence.</summary>
    public static bool IsSuspicious(Finding row, bool isSetOff) =>
        row is { Fit: { Statistic: Statistic.Mean or Statistic.Sum } fit, Signs.HasIdentifier: false }
        && (isSetOff || row.Signs.IsMarked || fit.IsFiner || fit.Chance <= WithFreeName * Telling);

    private static bool IsLoneFit(Finding row) => !row.Signs.Has(Looks.KnownGroup) && (row.Fit is not null || !row.Signs.Row.HasValue);

    private static bool IsBackedUp(IReadOnlyList<Finding> run) => run.Skip(1).Any(row => row is { Signs.Label: not null, Fit: not null });

    private static bool LabelLeads(StatisticLabel label, IReadOnlyList<Finding> run, double gap)
    {
        var (signs, fit) = run[0];
        var hasPlainRow = run.Any(row => row is { Fit: null, Signs: { IsMarked: false, Row.HasValue: true } });
        if (hasPlainRow && 2 * run.Count(row => row.Fit is null) > run.Count)
            return false;
        if (fit is not null || signs.Formula == Formula.OverColumn)
            return true;

        // With no value to go by, the label must be beyond doubt, and have a gap or a proven row beside it.
        return (!label.IsAmbiguous || signs.Has(Looks.Odd)) && (gap > 0 || IsBackedUp(run));
    }

    private static bool ValuesLead(IReadOnlyList<Finding> run, double gap)
    {
        var (signs, fit) = run[0];
        if (signs.Formula == Formula.OverColumn || (signs.Has(Looks.Odd) && gap > 0 && IsBackedUp(run)))
            return run.All(row => row.Signs.IsMarked || row.Fit is not null);
        if (fit is null)
            return false;

        var unnamed = run.TakeWhile(row => row.Signs.Label is null).ToList();
        Fit[] fits = [.. unnamed.Select(row => row.Fit).OfType<Fit>().DistinctBy(other => (other.Statistic, other.Scope))];
        var misfits = unnamed.Count(row => !row.Signs.StandsOut && row.Signs.Row.HasValue && !fits.Contains(row.Fit));
        var chance = fits.Skip(1).Aggregate(fit.Chance, (product, other) => product * Choices * other.Chance) * Math.Pow(Misfit, misfits);
        if (!signs.StandsOut && !Array.Exists(fits, other => other.Statistic is Statistic.Mean or Statistic.Sum) && !IsBackedUp(run))
            chance *= WithoutMeanOrSum;
        return chance <= Tolerance(signs, fits, gap);
    }

    private static double Tolerance(RowSigns signs, Fit[] fits, double gap)
    {
        var telling = Array.Exists(fits, fit => fit.IsFiner || fit.Statistic == Statistic.Sum) ? Telling : 1;
        if (signs.IsMarked && gap > 0)
            return 1;
        if (signs.IsMarked)
            return signs.Has(Looks.Odd) ? WithOddLabel : WithWeakSign * telling;
        if (gap > 0)
            return WithGap * gap;
        if ((fits[0].Statistic & Statistic.Ranks) != 0)
            return -1;
        if (signs.Has(Looks.FreeName))
            return WithFreeName * telling;
        return fits.Length > 1 ? WithSecondRow * telling : -1;
    }
}
