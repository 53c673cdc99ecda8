namespace ClassCoupler.Formats.Tables.Asides;

/// <summary>A row that may be no data, but was not proven to be none. It matters only if the row is used.</summary>
/// <param name="Row">Its number.</param>
/// <param name="Message">What was seen, and the remedy.</param>
/// <param name="Refuses">Whether it is too likely to be a total for a warning to do.</param>
internal sealed record Doubt(int Row, string Message, bool Refuses = false);

internal static class Doubts
{
    private const int NearEnd = 6;

    private static readonly HashSet<string> Totals = new(
        ["total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt", "totale", "totaal", "итого", "合計", "合计"],
        StringComparer.OrdinalIgnoreCase);

    /// <param name="kept">The candidates that were not left out.</param>
    /// <param name="statistics">What the search found.</param>
    /// <param name="end">The number of rows above the notes.</param>
    public static List<Doubt> Among(IEnumerable<RowSigns> kept, StatisticRows statistics, int end)
    {
        var suspicious = statistics.Suspicious.DistinctBy(row => row.Signs.Index).ToDictionary(row => row.Signs.Index, row => row.Fit);
        List<Doubt> doubts = [];
        foreach (var signs in kept)
        {
            var row = signs.Row.Number;
            var isNearEnd = signs.Index >= end - NearEnd;
            var followsStatistics = signs.Index > NearEnd / 2 && statistics.Found.ContainsKey(signs.Index - 1);
            if (signs.Label is { } label && (isNearEnd || signs.Index == 0) && (!label.IsAmbiguous || signs.Has(Looks.Odd)))
                doubts.Add(OfLabel(row, label.Text, isNearEnd));
            else if (suspicious.GetValueOrDefault(signs.Index) is { } fit)
                doubts.Add(Warning(row, $"equals the {Statistics.Known[fit.Statistic]} of other rows,"));
            else if (signs.Formula == Formula.OverColumn)
                doubts.Add(Warning(row, "has a formula over other rows,"));
            else if (isNearEnd && followsStatistics && !signs.HasIdentifier && !signs.Has(Looks.KnownGroup))
                doubts.Add(Warning(row, "stands below a row of statistics,"));
            else if (isNearEnd && signs.IsMarked && statistics.GapAbove(signs.Index) > 0)
                doubts.Add(Warning(row, "is set off from the data and is not labelled as they are,"));
        }

        return doubts;
    }

    private static Doubt Warning(int row, string seen) =>
        new(row, $"Row {row} {seen} and was read as data. If it sums up the other rows, remove it.");

    private static Doubt OfLabel(int row, string label, bool isNearEnd)
    {
        if (!isNearEnd || !Totals.Contains(label.TrimEnd(':')))
            return Warning(row, $"is labelled {Quote(label)}");

        var seen = $"row {row} is labelled {Quote(label)}, but is not the sum of the other rows.";
        return new Doubt(row, $"{seen} Remove it, or rename it if it is data.", Refuses: true);
    }
}
