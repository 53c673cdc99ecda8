namespace ClassCoupler.Formats.Tables.Asides;

/// <summary>A row, and the statistic that it holds if any.</summary>
internal sealed record Finding(RowSigns Signs, Fit? Fit);

internal enum Verdict
{
    Data,

    /// <summary>The rows stay, but agree too well to pass in silence.</summary>
    Suspicious,

    Statistics,
}

/// <summary>
/// Weighs whether neighbouring rows are statistics. That takes a value or a formula and a second sign, and the weaker
/// the sign is, the less likely it must be that data would have those values.
/// </summary>
/// <param name="run">The rows, beginning with the one next to the data.</param>
/// <param name="gap">0 if they adjoin the data; 1 if they lie beyond the table's only gap, and less if gaps are common.</param>
internal sealed class RowEvidence(IReadOnlyList<Finding> run, double gap)
{
    // The greatest chance that will do, for each second sign.
    private const double WithTwoSigns = 1;
    private const double WithOddLabel = 0.5;
    private const double WithGap = 0.15;
    private const double WithWeakSign = 0.02;
    private const double WithLoneLabel = 1e-3;
    private const double WithFreeName = 5e-5;
    private const double WithSecondRow = 2e-5;

    // A sum lies so far from the values that the chance, which allows for heavy tails, is much too high.
    private const double AllowanceForSum = 25;

    // Any of several statistics would have done, and a row that holds none counts against them all.
    private const double Choices = 8;
    private const double Misfit = 300;
    private const double Suspicion = 8;

    // Beside proven rows there may be a few others, such as a confidence limit under a label that is not known.
    private const int MostUnexplained = 3;

    private RowSigns Lead => run[0].Signs;

    private bool IsBackedUp => run.Skip(1).Any(row => row is { Signs.Label: not null, Fit.IsCoarse: false });

    public Verdict Weigh()
    {
        if (!run.All(Belongs) || run.Count(IsUnexplained) > MostUnexplained)
            return Verdict.Data;
        if (Lead.Label is { } label)
            return LabelLeads(label) && run.All(IsProvenOrMarked) ? Verdict.Statistics : Verdict.Data;
        if (Lead.Formula == Formula.OverColumn || (Lead.Has(Looks.Odd) && gap > 0 && IsBackedUp))
            return run.All(IsProvenOrMarked) ? Verdict.Statistics : Verdict.Data;
        return run[0].Fit is { } fit ? ByValues(fit) : Verdict.Data;
    }

    private static bool IsProvenOrMarked(Finding row) =>
        row.Signs.IsMarked || !row.Signs.Row.HasValue || row.Fit is { IsCoarse: false, Chance: <= WithGap };

    private static bool IsUnexplained(Finding row) =>
        row is { Fit: null, Signs: { Label: null, Formula: Formula.None, Row.HasValue: true } };

    private static bool IsCustomary(Statistic found) =>
        (found & (Statistic.Mean | Statistic.Sum)) != 0 || found.HasFlag(Statistic.Minimum | Statistic.Maximum);

    private bool Belongs(Finding row)
    {
        if (row.Signs.IsMarked)
            return true;
        if (row.Signs.HasIdentifier)
            return false;

        // A row with a group's name passes for that group's statistic only beyond a gap.
        return row.Signs.Has(Looks.KnownGroup) ? gap > 0 && row.Fit is not null : gap > 0 || row.Fit is not null || !row.Signs.Row.HasValue;
    }

    private bool LabelLeads(StatisticLabel label)
    {
        if (run[0].Fit is { IsCoarse: false } || Lead.Formula == Formula.OverColumn)
            return true;

        // With little or no value to go by, the label must not pass for a name or a code.
        var isOutOfPlace = Lead.Has(Looks.Odd) || label.Names == Statistic.Other;
        if (run[0].Fit is not null)
            return isOutOfPlace || gap > 0 || !label.IsAmbiguous;
        return isOutOfPlace ? gap > 0 || IsBackedUp : gap > 0 && !label.IsAmbiguous;
    }

    private Verdict ByValues(Fit first)
    {
        // Rows with stronger signs prove only themselves, and must not draw a row of data along.
        bool IsLikeLead(RowSigns row) => row.Label is null && (Lead.StandsOut || !row.StandsOut) && (Lead.IsMarked || !row.IsMarked);
        var alike = run.TakeWhile((row, i) => IsLikeLead(row.Signs) && (i == 0 || run[i - 1].Signs.Row.Adjoins(row.Signs.Row))).ToList();
        Fit[] fits = [.. alike.Select(row => row.Fit).OfType<Fit>().DistinctBy(fit => (fit.Statistic, fit.Scope))];
        var misfits = alike.Count(row => row.Fit is not null || IsUnexplained(row)) - fits.Length;
        var found = fits.Aggregate(Statistic.None, (all, fit) => all | fit.Statistic);

        var chance = fits.Skip(1).Aggregate(first.Chance, (product, fit) => product * Choices * fit.Chance)
            * Math.Pow(Misfit, misfits) * Math.Pow(Choices, FreeChoices(first, found));
        if (first.Statistic == Statistic.Sum && gap == 0 && !Lead.IsMarked)
            chance /= Math.Pow(AllowanceForSum, first.Cells);

        var tolerance = Tolerance(fits);
        if (chance <= tolerance)
            return Verdict.Statistics;

        var isTelling = IsCustomary(found) && misfits == 0 && (first.IsFiner || chance <= WithFreeName * Suspicion);
        var isNearMiss = chance <= Suspicion * tolerance && first is { IsCoarse: false, Chance: < WithOddLabel };
        return isTelling || isNearMiss ? Verdict.Suspicious : Verdict.Data;
    }

    /// <summary>How many times the search had its pick before the first row fitted.</summary>
    private int FreeChoices(Fit first, Statistic found)
    {
        var choices = 0;

        // Of the statistic: hardly anyone gives a standard deviation or a median alone.
        if (!IsCustomary(found) && !IsBackedUp)
            choices += first.IsFiner || Lead.StandsOut ? 1 : 2;

        // Of where the data end.
        if (!Lead.IsMarked && run.Count > 1 && !found.HasFlag(Statistic.Minimum | Statistic.Maximum))
            choices++;

        // Of the group, and of one group rather than all.
        if (first.Scope.Grouping is not null && !Lead.Has(Looks.KnownGroup))
            choices++;
        if (Lead.Has(Looks.KnownGroup) && !Lead.IsMarked && run.Count == 1 && !first.IsFiner)
            choices += 2;
        return choices;
    }

    private double Tolerance(Fit[] fits)
    {
        if (Lead.IsMarked && gap > 0)
            return WithTwoSigns;

        // A small group, or a slip in a group's name, is nothing strange. It counts only beside a value that data would not have.
        var isStrange = Array.Exists(fits, fit => fit.IsFiner || fit.Statistic == Statistic.Sum);
        if (Lead.IsMarked && (isStrange || !Lead.Has(Looks.Lone)))
            return Lead.Has(Looks.Odd) ? WithOddLabel : WithWeakSign;
        if (gap > 0)
            return WithGap * gap;
        if (Lead.Has(Looks.Lone))
            return WithLoneLabel;
        if (Lead.Has(Looks.FreeName))
            return WithFreeName;
        return fits.Length > 1 ? WithSecondRow : 0;
    }
}
