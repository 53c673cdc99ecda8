using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables;

/// <param name="Name">What a request calls the column.</param>
/// <param name="HasValues">Whether it is named and holds numbers, or words for 0 and 1.</param>
/// <param name="Cells">Its first cells.</param>
/// <param name="Levels">Its different labels as they first appear, or null if they are too many to be groups.</param>
internal sealed record ColumnOutline(string Name, bool HasValues, IReadOnlyList<string> Cells, IReadOnlyList<string>? Levels);

/// <summary>What a table offers, for someone who has yet to pick its columns.</summary>
/// <param name="Sheets">A workbook's sheets, with the one outlined first.</param>
/// <param name="Rows">The rows of data.</param>
/// <param name="Columns">The first columns.</param>
internal sealed record TableOutline(IReadOnlyList<string> Sheets, int Rows, IReadOnlyList<ColumnOutline> Columns)
{
    private const int ShownRows = 5;
    private const int MostLevels = 20;
    private const int MostColumns = 500;

    public static TableOutline Of(Table table, CancellationToken cancellation)
    {
        Column[] columns = [.. table.Columns.Take(MostColumns)];
        var levels = Array.ConvertAll(columns, _ => new OrderedDictionary<string, bool>());
        var count = 0;
        using var rows = table.OpenData();
        while (rows.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            count += rows.IsEmpty ? 0 : 1;
            for (var i = 0; i < columns.Length; i++)
            {
                if (levels[i].Count <= MostLevels && rows.Label(columns[i].Index) is var label && !Labels.IsMissing(label))
                    levels[i].TryAdd(Labels.Clean(label), true);
            }
        }

        return new TableOutline(table.Sheets, count, [.. columns.Zip(levels, (column, found) => new ColumnOutline(
            column.Name,
            column.HasValues && (column.IsNamed || table.HeaderRow == 0),
            [.. table.Sample.Take(ShownRows).Select(row => row.Cells.ElementAtOrDefault(column.Index) ?? "")],
            found.Count > MostLevels ? null : [.. found.Keys]))]);
    }
}
