using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables.Columnar;

/// <summary>The names as row 1 and then the records, as in a CSV export. A column is decoded when it is first asked for.</summary>
/// <param name="file">The file.</param>
/// <param name="skip">How many records to pass over. With any, there is no row of names.</param>
/// <param name="window">The most rows that will be read, if they are few. Only those are then kept of each column.</param>
internal sealed class ParquetRows(ParquetFile file, int skip = 0, int? window = null) : RowCursor
{
    private const long MostCellsHeld = 100_000_000;

    private readonly ParquetColumn?[] columns = new ParquetColumn?[file.Fields.Length];
    private int number = skip == 0 ? 0 : skip + 1;
    private int group, index = skip - 1;

    public override int Number => number;

    public override int Count => columns.Length;

    /// <summary>A record of nulls is a row of missing values, not an empty line.</summary>
    public override bool IsEmpty => false;

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            if (column >= Count)
                return [];
            return Labels.Trim(number == 1 ? file.Fields[column].Name : Column(column).Text(index));
        }
    }

    public override double? Stored(int column) => number > 1 && column < Count ? Column(column).Number(index) : null;

    public override bool MoveNext()
    {
        if (++number == 1)
            return true;

        index++;
        while (group < file.GroupSizes.Length && index >= file.GroupSizes[group])
        {
            index -= (int)file.GroupSizes[group++];
            Array.Clear(columns);
        }

        return group < file.GroupSizes.Length;
    }

    public override void Dispose()
    {
    }

    private ParquetColumn Column(int column) => columns[column] ??= Decode(column);

    private ParquetColumn Decode(int column)
    {
        if (window is { } rows)
            return file.Read(group, column).Only(index, (int)Math.Min(rows, file.GroupSizes[group] - index));
        if (file.GroupSizes[group] * (columns.Count(held => held is not null) + 1) > MostCellsHeld)
        {
            throw OverLimit(
                $"a row group of the Parquet file has more than the limit of {Counted(MostCellsHeld, "cell")}. Save it with smaller ones.");
        }

        return file.Read(group, column);
    }
}
