namespace ClassCoupler.Formats.Tables.Asides;

/// <summary>A cell that sums up the shorter of several columns, and so shares its row with the others' data.</summary>
internal sealed record StatisticCell(int Row, int Column);

internal static class ColumnEnds
{
    private const int MostCells = 10;
    private const double ChanceBelowGap = 0.02;

    /// <summary>The last cells of each column, if they are formulas over it, or are statistics below its only gap.</summary>
    /// <param name="table">The values.</param>
    /// <param name="habits">What the columns are like.</param>
    /// <param name="rows">The candidates, by their places.</param>
    /// <param name="leftOut">The places of the rows that are known not to be data.</param>
    public static IEnumerable<StatisticCell> Find(Measurements table, Habits habits, Dictionary<int, RowSigns> rows, HashSet<int> leftOut)
    {
        foreach (var (column, values) in table.Columns.Count > 1 ? table.Columns : [])
        {
            var last = table.Count - 1;
            while (last >= 0 && (double.IsNaN(values[last]) || leftOut.Contains(last)))
                last--;

            List<RowSigns> end = [.. Enumerable.Range(0, MostCells).Select(back => last - back)
                .TakeWhile(index => rows.ContainsKey(index) && !double.IsNaN(values[index])).Select(index => rows[index])];
            if (end.Count == 0 || end.Exists(row => row.Has(Looks.KnownGroup)))
                continue;

            var above = end[^1].Index - 1;
            var isBelowGap = above >= 0 && double.IsNaN(values[above]);
            var isFormulaASign = habits.Columns[column].UsualFormula != Formula.OverColumn && (isBelowGap || !end[0].HasIdentifier);
            var cells = end.TakeWhile(row => isFormulaASign && row.Row.FormulaOf(column) == Formula.OverColumn).ToList();
            if (cells.Count == 0 && isBelowGap && AreStatistics(end, column, [.. Enumerable.Range(0, above).Select(row => values[row])]))
                cells = end;
            foreach (var row in cells)
                yield return new StatisticCell(row.Row.Number, column);
        }
    }

    private static bool AreStatistics(List<RowSigns> end, int column, double[] above)
    {
        var data = above[..(Array.FindLastIndex(above, value => !double.IsNaN(value)) + 1)];
        if (Array.Exists(data, double.IsNaN))
            return false;

        var description = new Description(data);
        Agreement? Best(RowSigns row) => Measurements.Readings(row.Row[column])
            .SelectMany(number => Statistics.Known.Keys.Select(statistic => description.Compare(number, statistic, isNamed: false)))
            .MinBy(agreement => agreement?.Chance);

        // A missing value before the last ones is common, so equal digits alone are not enough.
        var agreements = end.ConvertAll(Best);
        return !agreements.Contains(null) && agreements.Exists(agreement => agreement is { IsFiner: true, Chance: <= ChanceBelowGap });
    }
}
