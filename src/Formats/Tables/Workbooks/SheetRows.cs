using System.Globalization;
using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables.Workbooks;

/// <summary>The rows of a sheet that are not empty, from the one with the given index.</summary>
internal sealed class SheetRows(Sheet sheet, int first) : RowCursor
{
    private readonly SheetCell?[] cells = new SheetCell?[sheet.Width];
    private readonly ILookup<int, MergedRows> mergesByFirstRow = sheet.Merges.ToLookup(merge => merge.FirstRow);
    private readonly Dictionary<int, (string Text, int LastRow)> mergedLabels = [];
    private int next = first;
    private SheetRow row;

    public override int Number => row.Number;

    public override int Count => cells.Length;

    public override bool IsHidden => row.IsHidden;

    public override bool IsEmpty => false;

    public override ReadOnlySpan<char> this[int column] =>
        At(column) is { } cell ? Labels.Trim(cell.Text ?? cell.Number.ToString(CultureInfo.InvariantCulture)) : [];

    public override ReadOnlySpan<char> Label(int column) =>
        mergedLabels.TryGetValue(column, out var merged) && Number <= merged.LastRow ? merged.Text : this[column];

    public override double? Stored(int column) => At(column) is { Text: null } cell ? cell.Number : null;

    public override bool IsPercent(int column) => At(column)?.IsPercent ?? false;

    public override Formula FormulaOf(int column) => At(column)?.Formula ?? Formula.None;

    public override bool MoveNext()
    {
        if (next == sheet.Rows.Count)
            return false;

        for (var i = row.Start; i < row.End; i++)
            cells[sheet.Cells[i].Column] = null;
        row = sheet.Rows[next++];
        for (var i = row.Start; i < row.End; i++)
            cells[sheet.Cells[i].Column] = sheet.Cells[i];

        foreach (var merge in mergesByFirstRow[Number])
            mergedLabels[merge.Column] = (this[merge.Column].ToString(), merge.LastRow);
        return true;
    }

    public override void Dispose()
    {
    }

    private SheetCell? At(int column) => column < cells.Length ? cells[column] : null;
}
