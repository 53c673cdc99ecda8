using System.Runtime.CompilerServices;
using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables.Workbooks;

/// <summary>A cell that holds something: its text, or else its number.</summary>
internal readonly record struct SheetCell(string? Text, double Number, int Column, Formula Formula, bool IsPercent);

/// <summary>The same in 16 bytes that the garbage collector need not search. <c>Text</c> is a place among the sheet's texts.</summary>
internal readonly record struct PackedCell(double Number, int Text, ushort Column, Formula Formula, bool IsPercent)
{
    public const int NoText = -1;
}

/// <summary>A row whose cells are those from <c>Start</c> up to <c>End</c> among all the sheet's cells.</summary>
internal readonly record struct SheetRow(int Number, int Start, int End, bool IsHidden);

/// <summary>Cells merged down a column. Rows count from 1 and columns from 0.</summary>
internal sealed record MergedRows(int FirstRow, int LastRow, int Column);

/// <summary>A sheet held in memory, since a file tells of its merged cells only after the last row.</summary>
internal sealed class Sheet(string name) : IRowSource
{
    private const int MostRows = 1 << 20;
    private const int MostColumns = 1 << 14;
    private const long MostCells = 200_000_000;
    private const int RowsNearEnd = 200;

    public ChunkedList<PackedCell> Cells { get; } = new();

    public List<string> Texts { get; } = [];

    public ChunkedList<SheetRow> Rows { get; } = new();

    public List<MergedRows> Merges { get; } = [];

    public int Width { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(SheetCell cell)
    {
        var place = PackedCell.NoText;
        if (cell.Text is { } text)
        {
            if (Labels.Trim(text).IsEmpty)
                return;
            place = Texts.Count;
            Texts.Add(text);
        }

        // A column that does not fit is refused at the row's end.
        Cells.Add(new PackedCell(cell.Number, place, (ushort)cell.Column, cell.Formula, cell.IsPercent));
        Width = Math.Max(Width, cell.Column + 1);
    }

    /// <summary>Makes a row of the cells that were added since the last one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EndRow(int number, bool isHidden)
    {
        var start = Rows.Count == 0 ? 0 : Rows[Rows.Count - 1].End;
        if (start == Cells.Count)
            return;

        Rows.Add(new SheetRow(number, start, Cells.Count, isHidden));
        if (number > MostRows || Width > MostColumns || (long)Rows.Count * Width > MostCells)
        {
            throw OverLimit(
                $"the sheet {Quote(name)} spans {Counted(number, "row")} or more and {Counted(Width, "column")}, which is "
                + $"over Excel's limits or that of {Counted(MostCells, "cell")}. Copy the data to a new sheet.");
        }
    }

    public RowCursor Open() => new SheetRows(this, first: 0);

    public RowCursor OpenNearEnd() => new SheetRows(this, Math.Max(0, Rows.Count - RowsNearEnd));
}
