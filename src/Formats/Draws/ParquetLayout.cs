using System.Text;

namespace ClassCoupler.Formats.Draws;

/// <summary>
/// All of a Parquet file of draws but the values. Random doubles do not compress, so each column of a row group is one page of plain
/// values, and the place of every byte follows from the number of draws. Ids and codes are those of the format's parquet.thrift.
/// </summary>
internal sealed class ParquetLayout(IReadOnlyList<string> parameters, long draws)
{
    /// <summary>A page of doubles then has 1 MB, which readers are tuned for.</summary>
    public const int RowsPerGroup = 1 << 17;

    private const string Author = "ClassCoupler";
    private const int Int32 = 1, Int64 = 2, Double = 5;
    private const int Required = 0, DataPage = 0, Plain = 0, RunLength = 3, Uncompressed = 0;

    private readonly Column[] columns =
    [
        new("draw", Int64, sizeof(long)),
        new("class", Int32, sizeof(int)),
        .. parameters.Select(name => new Column(name, Double, sizeof(double))),
        new("couplingTime", Int32, sizeof(int)),
    ];

    public static ReadOnlySpan<byte> Magic => "PAR1"u8;

    private int Groups => (int)((draws + RowsPerGroup - 1) / RowsPerGroup);

    /// <summary>Whether a file ends as this footer does: with the author, the end of the structure, its length and the magic.</summary>
    public static bool IsLayoutOf(Stream file)
    {
        var end = new byte[Author.Length + 1 + sizeof(int) + Magic.Length];
        if (file.Length < end.Length)
            return false;

        file.Position = file.Length - end.Length;
        file.ReadExactly(end);
        return Ascii.Equals(end.AsSpan(0, Author.Length), Author) && end.AsSpan().EndsWith(Magic);
    }

    /// <summary>One for each column, one after the other in the file.</summary>
    public Page[] PagesOf(int group)
    {
        var start = Magic.Length + (group == 0 ? 0 : group * columns.Sum(column => PageOf(column, RowsPerGroup, start: 0).Length));
        var pages = new Page[columns.Length];
        for (var i = 0; i < pages.Length; i++)
        {
            pages[i] = PageOf(columns[i], RowsOf(group), start);
            start += pages[i].Length;
        }

        return pages;
    }

    /// <summary>Writes it piece by piece, as it has an entry for each page.</summary>
    public void WriteFooter(Stream file)
    {
        var start = file.Position;
        var thrift = new ThriftWriter(file);
        thrift.Struct(() =>
        {
            thrift.Int32(1, 1); // version
            WriteSchema(thrift);
            thrift.Int64(3, draws); // num_rows
            thrift.ListOfStructs(4, Groups); // row_groups
            for (var group = 0; group < Groups; group++)
                WriteRowGroup(thrift, group);
            thrift.Text(6, Author); // created_by
        });
        file.Write(BitConverter.GetBytes(checked((int)(file.Position - start))));
        file.Write(Magic);
    }

    private static Page PageOf(Column column, int rows, long start)
    {
        var header = new MemoryStream();
        var thrift = new ThriftWriter(header);
        thrift.Struct(() =>
        {
            thrift.Int32(1, DataPage); // type
            thrift.Int32(2, rows * column.Width); // uncompressed_page_size
            thrift.Int32(3, rows * column.Width); // compressed_page_size
            thrift.Struct(5, () => // data_page_header
            {
                thrift.Int32(1, rows); // num_values
                thrift.Int32(2, Plain); // encoding
                thrift.Int32(3, RunLength); // definition_level_encoding
                thrift.Int32(4, RunLength); // repetition_level_encoding
            });
        });
        return new Page(start, header.ToArray(), header.Length + rows * column.Width);
    }

    private static void WriteColumnChunk(ThriftWriter thrift, Column column, int rows, Page page) => thrift.Struct(() =>
    {
        thrift.Int64(2, 0); // file_offset, which is required and obsolete
        thrift.Struct(3, () => // meta_data
        {
            thrift.Int32(1, column.Type); // type
            thrift.ListOfOne(2, Plain); // encodings
            thrift.ListOfOne(3, column.Name); // path_in_schema
            thrift.Int32(4, Uncompressed); // codec
            thrift.Int64(5, rows); // num_values
            thrift.Int64(6, page.Length); // total_uncompressed_size
            thrift.Int64(7, page.Length); // total_compressed_size
            thrift.Int64(9, page.Start); // data_page_offset
        });
    });

    private int RowsOf(int group) => (int)Math.Min(RowsPerGroup, draws - (long)group * RowsPerGroup);

    private void WriteSchema(ThriftWriter thrift)
    {
        thrift.ListOfStructs(2, 1 + columns.Length); // schema
        thrift.Struct(() =>
        {
            thrift.Text(4, "root"); // name
            thrift.Int32(5, columns.Length); // num_children
        });
        foreach (var column in columns)
        {
            thrift.Struct(() =>
            {
                thrift.Int32(1, column.Type); // type
                thrift.Int32(3, Required); // repetition_type
                thrift.Text(4, column.Name); // name
            });
        }
    }

    private void WriteRowGroup(ThriftWriter thrift, int group) => thrift.Struct(() =>
    {
        var pages = PagesOf(group);
        thrift.ListOfStructs(1, pages.Length); // columns
        foreach (var (column, page) in columns.Zip(pages))
            WriteColumnChunk(thrift, column, RowsOf(group), page);
        thrift.Int64(2, pages.Sum(page => page.Length)); // total_byte_size
        thrift.Int64(3, RowsOf(group)); // num_rows
    });

    /// <param name="Start">Its place in the file.</param>
    /// <param name="Header">The values follow it.</param>
    /// <param name="Length">Of the header and the values, in bytes.</param>
    public sealed record Page(long Start, byte[] Header, long Length);

    private sealed record Column(string Name, int Type, int Width);
}
