using System.Globalization;
using System.Runtime.CompilerServices;
using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables.Workbooks;

/// <summary>The rows of a sheet that are not empty, from the one with the given index.</summary>
internal sealed class SheetRows(Sheet sheet, int first) : RowCursor
{
    // For each column, the place of its latest cell among all the sheet's. One before the row's start is an earlier row's.
    private readonly int[] places = [.. Enumerable.Repeat(-1, sheet.Width)];
    private readonly ILookup<int, MergedRows> mergesByFirstRow = sheet.Merges.ToLookup(merge => merge.FirstRow);
    private readonly Dictionary<int, (string Text, int LastRow)> mergedLabels = [];
    private int next = first;
    private SheetRow row;

    public override int Number => row.Number;

    public override int Count => places.Length;

    public override bool IsHidden => row.IsHidden;

    public override bool IsEmpty => false;

    public override ReadOnlySpan<char> this[int column] => At(column) switch
    {
        null => [],
        { Text: PackedCell.NoText } cell => TextOf(cell.Number),
        { } cell => Labels.Trim(sheet.Texts[cell.Text]),
    };

    public override ReadOnlySpan<char> Label(int column) =>
        mergedLabels.TryGetValue(column, out var merged) && Number <= merged.LastRow ? merged.Text : this[column];

    public override double? Stored(int column) => At(column) is { Text: PackedCell.NoText } cell ? cell.Number : null;

    public override bool IsPercent(int column) => At(column)?.IsPercent ?? false;

    public override Formula FormulaOf(int column) => At(column)?.Formula ?? Formula.None;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool MoveNext()
    {
        if (next == sheet.Rows.Count)
            return false;

        row = sheet.Rows[next++];
        for (var i = row.Start; i < row.End; i++)
            places[sheet.Cells[i].Column] = i;
        if (sheet.Merges.Count > 0)
            NoteMerges();
        return true;
    }

    public override void Dispose()
    {
    }

    // The codes of groups are asked for in every row, and an integer is spelled alike but much sooner.
    private static string TextOf(double number) => number is >= 1 and <= int.MaxValue && double.IsInteger(number)
        ? ((int)number).ToString(CultureInfo.InvariantCulture)
        : number.ToString(CultureInfo.InvariantCulture);

    private void NoteMerges()
    {
        foreach (var merge in mergesByFirstRow[Number])
            mergedLabels[merge.Column] = (this[merge.Column].ToString(), merge.LastRow);
    }

    private PackedCell? At(int column) => column < places.Length && places[column] >= row.Start ? sheet.Cells[places[column]] : null;
}
