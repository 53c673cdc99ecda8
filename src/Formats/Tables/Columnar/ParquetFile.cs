using ClassCoupler.Formats.Tables.Files;
using Parquet;
using Parquet.Schema;

namespace ClassCoupler.Formats.Tables.Columnar;

/// <summary>A Parquet file's plain columns. Lists, maps and structures are passed over.</summary>
internal sealed class ParquetFile : IRowSource
{
    private const long MostRows = 100_000_000;
    private const int RowsNearEnd = 500;

    // A column of a row group is decoded whole, however few bytes it takes in the file.
    private const long MostRowsInGroup = 20_000_000;

    private readonly ParquetReader reader;

    /// <exception cref="RefusalException">The file is damaged or too large.</exception>
    public ParquetFile(Stream stream)
    {
        var options = new ParquetOptions { TreatByteArrayAsString = true };
        reader = Guard(() => ParquetReader.CreateAsync(stream, options).GetAwaiter().GetResult());
        Fields = Guard(() => reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray).ToArray());
        GroupSizes = Guard(() => reader.RowGroups.Select(group => (long)checked((ulong)group.RowCount)).ToArray());
        if (Fields.Length == 0)
            throw Refusal("the Parquet file has no column of plain numbers or text.");
        if (GroupSizes.Sum(size => (double)size) > MostRows || GroupSizes.Any(size => size > MostRowsInGroup))
        {
            throw OverLimit(
                $"a Parquet file is limited to {Counted(MostRows, "row")}, and each of its row groups to {MostRowsInGroup:N0}.");
        }
    }

    public DataField[] Fields { get; }

    public long[] GroupSizes { get; }

    public bool HasSchema => true;

    public RowCursor Open() => new ParquetRows(this);

    public RowCursor OpenFirst(int count) => new ParquetRows(this, window: count);

    public RowCursor OpenNearEnd() => new ParquetRows(this, skip: (int)Math.Max(0, GroupSizes.Sum() - RowsNearEnd), window: RowsNearEnd);

    public ParquetColumn Read(int group, int column) => Guard(() =>
    {
        using var rows = reader.OpenRowGroupReader(group);
        if (rows.GetMetadata(Fields[column])?.MetaData?.TotalUncompressedSize > TableReader.MostBytes)
            throw TableReader.TooLarge(" once unzipped");
        return ParquetColumn.Read(rows, Fields[column]);
    });

    private static T Guard<T>(Func<T> read) => Damage.Guard("Parquet file", read);
}
