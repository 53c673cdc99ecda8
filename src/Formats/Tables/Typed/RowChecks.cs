using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Asides;

namespace ClassCoupler.Formats.Tables.Typed;

/// <summary>Looks at rows as wholes: too many cells or too few, hidden rows, and rows that may be no data.</summary>
internal sealed class RowChecks(Table table, ColumnsWanted wanted)
{
    private readonly int width = table.Width;
    private readonly RowTally hidden = new(), shortRows = new();
    private readonly Dictionary<int, Doubt> doubts = table.Doubts.ToDictionary(doubt => doubt.Row);
    private readonly List<Doubt> doubtsOfUsedRows = [];

    // Where several columns hold numbers it is natural for a row to end early, since a group may be shorter.
    private readonly int expectedWidth = table.Separator is null || wanted.Numbers.Count(column => !column.StandsAlone) > 1
        ? 0
        : table.Columns.LastOrDefault(column => column.IsNamed)?.Index + 1 ?? 0;

    /// <exception cref="RefusalException">A separator has split one of the row's cells.</exception>
    public void CheckWidth(RowCursor row)
    {
        for (var column = width; column < row.Count; column++)
        {
            if (!row[column].IsEmpty)
                throw TooWide(row);
        }
    }

    /// <summary>Notes that the row's numbers go into the result.</summary>
    public void Use(RowCursor row)
    {
        if (row.IsHidden)
            hidden.Add(row.Number);
        if (row.Count < expectedWidth)
            shortRows.Add(row.Number);
        if (doubts.Count > 0 && doubts.TryGetValue(row.Number, out var doubt))
            doubtsOfUsedRows.Add(doubt);
    }

    /// <exception cref="RefusalException">A row that was used seems to be a total.</exception>
    public void Finish(List<string> warnings)
    {
        if (doubtsOfUsedRows.Find(doubt => doubt.Refuses) is { } total)
            throw Refusal(total.Message);

        warnings.AddRange(doubtsOfUsedRows.Select(doubt => doubt.Message));
        hidden.Report(warnings, "Included", "hidden row");
        shortRows.Report(warnings, "Included", "row", " with fewer cells than the header");
    }

    private RefusalException TooWide(RowCursor row)
    {
        var first = table.HeaderRow > 0 ? $"header in row {table.HeaderRow}" : "first row";
        var advice = table.Separator == ',' ? " A number or a name with a comma in it must stand in double quotes." : "";
        return Refusal($"row {row.Number} has {row.Count} cells, but the {first} has {width}.{advice}");
    }
}
