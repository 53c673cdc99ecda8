namespace ClassCoupler.Formats.Tables.Typed;

/// <summary>Notices the totals and averages that people put below their data, which would pass for more data.</summary>
internal sealed class SummaryRows(Table table)
{
    private const int FooterRows = 6;

    private static readonly string[] Sums =
        ["total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt", "totale", "totaal", "итого", "合計", "合计"];
    private static readonly string[] Others = ["mean", "average", "avg", "median", "sd", "stdev", "all", "overall"];
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Words =
        new HashSet<string>([.. Sums, .. Others], StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly int[] labelColumns = [.. table.Columns
        .Select(column => column.Index).Where(i => table.Sample.Exists(row => row.Kind(i) == CellKind.Text) || i == 0)];
    private readonly Dictionary<string, (long Ordinal, int Row, bool IsRepeated)> seen = [];
    private long rows;

    public void Inspect(RowCursor row)
    {
        rows++;
        foreach (var column in labelColumns)
        {
            if (row[column] is [> '9', _, ..] cell && Words.TryGetValue(cell.TrimEnd(':'), out var word))
            {
                seen[word] = seen.TryGetValue(word, out var first)
                    ? first with { IsRepeated = first.Row != row.Number }
                    : (rows, row.Number, false);
            }
        }
    }

    /// <summary>A word that labels several rows, or one far from the end, is taken to be data.</summary>
    /// <exception cref="RefusalException">A total stands among the last rows.</exception>
    public void Finish(List<string> warnings)
    {
        foreach (var (word, (_, row, _)) in seen.Where(pair => !pair.Value.IsRepeated && pair.Value.Ordinal > rows - FooterRows))
        {
            if (Sums.Contains(word))
            {
                throw Refusal(
                    $"row {row} is labelled {Quote(word)}, so it seems to sum up the data. Remove it, "
                        + "or rename it if it is data.");
            }

            warnings.Add($"Row {row} is labelled {Quote(word)} and was read as data. If it sums up the other rows, remove it.");
        }
    }
}
