using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables.Asides;

/// <summary>What stands among a table's rows and is no data: statistics and notes.</summary>
internal sealed record NonData(List<Finding> StatisticRows, List<SampleRow> NoteRows, List<StatisticCell> Cells, List<Doubt> Doubts)
{
    private const int MostListed = 12;

    public static NonData None => new([], [], [], []);

    public HashSet<int> RowNumbers { get; } =
        [.. StatisticRows.Select(row => row.Signs.Row.Number), .. NoteRows.Select(row => row.Number)];

    /// <summary>The same rows without these.</summary>
    public RowCursor Hide(RowCursor rows) => RowNumbers.Count + Cells.Count == 0 ? rows : new DataRows(rows, RowNumbers, [.. Cells]);

    public IEnumerable<string> Warnings(IReadOnlyList<Column> columns)
    {
        if (StatisticRows.Count > 0)
            yield return $"Left out {Counted(StatisticRows.Count, "row")} of statistics: {Listed(StatisticRows.Select(Describe))}.";
        if (Cells.Count > 0)
        {
            var cells = Cells.OrderBy(cell => (cell.Column, cell.Row))
                .Select(cell => $"row {cell.Row} of {Quote(columns.FirstOrDefault(column => column.Index == cell.Column)?.Name)}");
            yield return $"Left out {Counted(Cells.Count, "statistic")} below the values of a column: {Listed(cells)}.";
        }

        if (NoteRows.Count > 0)
        {
            var notes = NoteRows.Select(row => $"row {row.Number} ({Quote(Array.Find(row.Cells, cell => cell.Length > 0))})");
            yield return $"Left out {Counted(NoteRows.Count, "note")} below the data: {Listed(notes)}.";
        }
    }

    private static string Listed(IEnumerable<string> items) =>
        string.Join(", ", items.Take(MostListed)) + (items.Skip(MostListed).Any() ? " and more" : "");

    private static string Describe(Finding finding)
    {
        var row = finding.Signs.Row;
        var label = finding.Signs.Label?.Text ?? row.Cells.Where((_, column) => row.IsText(column)).FirstOrDefault();
        var statistic = finding.Fit is { } fit ? $"the {Statistics.Known[fit.Statistic]}" : null;
        var words = string.Join(", ", new[] { label is null ? null : Quote(label), statistic }.OfType<string>());
        return words.Length == 0 ? $"row {row.Number}" : $"row {row.Number} ({words})";
    }

    private sealed class DataRows(RowCursor rows, HashSet<int> hiddenRows, HashSet<StatisticCell> hiddenCells) : RowCursor
    {
        public override int Number => rows.Number;

        public override int Count => rows.Count;

        public override bool IsHidden => rows.IsHidden;

        public override ReadOnlySpan<char> this[int column] => IsShown(column) ? rows[column] : [];

        public override ReadOnlySpan<char> Label(int column) => IsShown(column) ? rows.Label(column) : [];

        public override double? Stored(int column) => IsShown(column) ? rows.Stored(column) : null;

        public override bool IsPercent(int column) => rows.IsPercent(column);

        public override bool MoveNext()
        {
            while (rows.MoveNext())
            {
                if (!hiddenRows.Contains(rows.Number))
                    return true;
            }

            return false;
        }

        public override void Dispose() => rows.Dispose();

        private bool IsShown(int column) => hiddenCells.Count == 0 || !hiddenCells.Contains(new StatisticCell(rows.Number, column));
    }
}
