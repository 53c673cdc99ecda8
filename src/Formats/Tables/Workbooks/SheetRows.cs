using System.Globalization;
using ClassCoupler.Data;
using ExcelDataReader;

namespace ClassCoupler.Formats.Tables.Workbooks;

/// <summary>The rows of the reader's current sheet.</summary>
internal sealed class SheetRows : RowCursor
{
    private const int MostRows = 1 << 20;
    private const int MostColumns = 1 << 14;
    private const long MostCells = 200_000_000;

    private readonly IExcelDataReader reader;
    private readonly Dictionary<(int Row, int Column), string> unreadable;
    private readonly ILookup<int, CellRange> mergesByFirstRow;
    private readonly Dictionary<int, (string Text, int LastRow)> mergedLabels = [];
    private int number;

    public SheetRows(IExcelDataReader reader, Dictionary<(int Row, int Column), string> unreadable)
    {
        (this.reader, this.unreadable, Count) = (reader, unreadable, reader.FieldCount);
        mergesByFirstRow = (reader.MergeCells ?? []).ToLookup(range => range.FromRow + 1);
        if (reader.RowCount > MostRows || Count > MostColumns || (long)reader.RowCount * Count > MostCells)
        {
            throw new RefusalException(RefusalException.OverLimit, "table",
                $"the sheet {Quote(reader.Name)} spans {Counted(reader.RowCount, "row")} and {Counted(Count, "column")}, which is "
                + $"over Excel's limits or that of {Counted(MostCells, "cell")}. Copy the data to a new sheet.");
        }
    }

    public override int Number => number;

    public override int Count { get; }

    public override bool IsHidden => reader.RowHeight == 0;

    public override ReadOnlySpan<char> this[int column] => (column < Count ? reader.GetValue(column) : null) switch
    {
        null => unreadable.GetValueOrDefault((number, column)),
        bool truth => truth ? "TRUE" : "FALSE",
        DateTime date => date.ToString(date == date.Date ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        var value => Labels.Trim(Convert.ToString(value, CultureInfo.InvariantCulture)),
    };

    public override ReadOnlySpan<char> Label(int column) =>
        mergedLabels.TryGetValue(column, out var merged) && number <= merged.LastRow ? merged.Text : this[column];

    public override double? Stored(int column) => column < Count ? reader.GetValue(column) as double? : null;

    public override bool MoveNext()
    {
        if (!Workbook.Guard(reader.Read))
            return false;

        foreach (var range in mergesByFirstRow[++number])
            mergedLabels[range.FromColumn] = (this[range.FromColumn].ToString(), range.ToRow + 1);
        return true;
    }

    public override void Dispose() => reader.Dispose();
}
