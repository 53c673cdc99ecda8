using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables.Typed;

/// <summary>Gathers a column of keys.</summary>
internal sealed class KeyReader(Column column)
{
    private readonly KeyIndex index = new();
    private readonly ChunkedList<int> numbers = new();

    public void Add(RowCursor row)
    {
        var key = row.Label(column.Index);
        numbers.Add(Labels.IsMissing(key) ? KeyColumn.Missing : index.Of(key));
    }

    public KeyColumn Finish() => new(column, numbers, index.Text);
}
