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
internal sealed class Evidence(IReadOnlyList<Finding> run, double gap)
{
    // The greatest chance that will do, for each second sign.
    private const double WithTwoSigns = 1;
    private const double WithOddLabel = 0.5;
    private const double WithGap = 0.15;
    private const double WithWeakSign = 0.02;
    private const double WithFreeName = 5e-5;
    private const double WithSecondRow = 2e-5;

    // A sum lies so far from the values that the chance, which allows for heavy tails, is much too high.
    private const double AllowanceForSum = 10;

    // Any of several statistics would have done, and a row that holds none counts against them all.
    private const double Choices = 8;
    private const double Misfit = 300;
    private const double Suspicion = 8;

    private RowSigns Lead => run[0].Signs;

    private bool IsBackedUp => run.Skip(1).Any(row => row is { Signs.Label: not null, Fit.IsCoarse: false });

    public Verdict Weigh()
    {
        if (!run.All(Belongs))
            return Verdict.Data;
        if (Lead.Label is { } label)
            return LabelLeads(label) && run.All(IsProvenOrMarked) ? Verdict.Statistics : Verdict.Data;
        if (Lead.Formula == Formula.OverColumn || (Lead.Has(Looks.Odd) && gap > 0 && IsBackedUp))
            return run.All(IsProvenOrMarked) ? Verdict.Statistics : Verdict.Data;
        return run[0].Fit is { } fit ? ByValues(fit) : Verdict.Data;
    }

    private static bool IsProvenOrMarked(Finding row) =>
        row.Signs.IsMarked || !row.Signs.Row.HasValue || row.Fit is { IsCoarse: false, Chance: <= WithGap };

    private static bool Adjoin(SampleRow one, SampleRow other) => one.NextNumber == other.Number || other.NextNumber == one.Number;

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
        var unnamed = run.TakeWhile((row, i) => row.Signs.Label is null && (Lead.StandsOut || !row.Signs.StandsOut)
            && (Lead.IsMarked || !row.Signs.IsMarked) && (i == 0 || Adjoin(run[i - 1].Signs.Row, row.Signs.Row))).ToList();
        Fit[] fits = [.. unnamed.Select(row => row.Fit).OfType<Fit>().DistinctBy(fit => (fit.Statistic, fit.Scope))];
        var misfits = unnamed.Count(row => row.Fit is not null || !row.Signs.IsMarked && row.Signs.Row.HasValue) - fits.Length;
        var chance = fits.Skip(1).Aggregate(first.Chance, (product, fit) => product * Choices * fit.Chance) * Math.Pow(Misfit, misfits);

        var found = fits.Aggregate(Statistic.None, (all, fit) => all | fit.Statistic);
        var isCustomary = (found & (Statistic.Mean | Statistic.Sum)) != 0 || found.HasFlag(Statistic.Minimum | Statistic.Maximum);
        if (!isCustomary && !IsBackedUp)
            chance *= first.IsFiner || Lead.StandsOut ? Choices : Choices * Choices;
        if (!Lead.IsMarked && run.Count > 1)
            chance *= Choices;
        if (first.Statistic == Statistic.Sum && gap == 0 && !Lead.IsMarked)
            chance /= AllowanceForSum;

        var tolerance = Tolerance(fits);
        if (chance <= tolerance)
            return Verdict.Statistics;

        var isTelling = isCustomary && misfits == 0 && (first.IsFiner || chance <= WithFreeName * Suspicion);
        return isTelling || (chance <= Suspicion * tolerance && first is { IsCoarse: false, Chance: < WithOddLabel })
            ? Verdict.Suspicious
            : Verdict.Data;
    }

    private double Tolerance(Fit[] fits)
    {
        if (Lead.IsMarked && gap > 0)
            return WithTwoSigns;
        if (Lead.Has(Looks.Odd) && Lead.IsMarked)
            return WithOddLabel;

        // A small group is nothing strange, so its label counts only beside a value that data would not have.
        var isStrange = Array.Exists(fits, fit => fit.IsFiner || fit.Statistic == Statistic.Sum);
        if (Lead.IsMarked && (isStrange || !Lead.Has(Looks.Lone)))
            return WithWeakSign;
        if (gap > 0)
            return WithGap * gap;
        if (Lead.Has(Looks.FreeName | Looks.Lone))
            return WithFreeName;
        return fits.Length > 1 ? WithSecondRow : 0;
    }
}
