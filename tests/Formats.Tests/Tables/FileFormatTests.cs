using System.IO.Compression;
using System.Text;
using ClassCoupler.Formats.Tables;
using Parquet;
using Parquet.Schema;
using static ClassCoupler.Tests.Tables.OldExcel;

namespace ClassCoupler.Tests.Tables;

/// <summary>Formats are told by their bytes, and are read or else refused by name.</summary>
public sealed class FileFormatTests
{
    private static readonly byte[][] OldCells = [Text(0, 0, "Größe"), Number(1, 0, 4.2), Number(2, 0, 11.5), Number(3, 0, 7.3)];

    [Fact]
    public void An_xls_workbook_is_read_from_the_sheet_that_fits() => Reading
        .Of(Workbook(("Notes", [Text(0, 0, "June")]), ("Data", OldCells)))
        .Gave("Größe: 4.2 11.5 7.3");

    [Fact]
    public void An_xls_workbook_shows_its_errors_and_formulas()
    {
        Reading.Of(Workbook(("A", [.. OldCells, DivisionByZero(4, 0)]))).WasRefused("row 5", "\"#DIV/0!\" is not a number");
        Reading.Of(Workbook(("A", [.. OldCells, SumAbove(4, 0, 23)])))
            .Gave("Größe: 4.2 11.5 7.3", "Left out 1 row of statistics: row 5 (the sum).");
    }

    [Fact]
    public void A_gzipped_table_is_read_through_all_its_members() =>
        Reading.Of([.. Gzip("x;g\n1,5;a\n"u8), .. Gzip("2;b\n"u8)], "group=g").Gave("a: 1.5 | b: 2");

    [Fact]
    public void A_gzipped_table_that_is_cut_short_anywhere_is_refused()
    {
        var whole = Gzip(Encoding.UTF8.GetBytes(Reading.Sample("ToothGrowth.csv")));

        Assert.All(
            Enumerable.Range(2, whole.Length - 2), length => Reading.Of(whole[..length], "value=len").WasRefused("gzip file is damaged"));
    }

    [Fact]
    public void A_gzipped_table_is_held_to_the_limit_once_unzipped()
    {
        var megabyte = Gzip(new byte[1 << 20]);

        var reading = Reading.Of([.. Enumerable.Repeat(megabyte, (int)(TableReader.MostBytes >> 20) + 1).SelectMany(member => member)]);

        reading.WasRefused("limit of 200 MB once unzipped");
    }

    [Theory]
    [InlineData("value=x group=g", "a: 1.234 | b: 987 5")]
    [InlineData("value=single group=day", "2024-05-04: 4.2 0.1 | 2024-05-05: 4.2 0.1")]
    [InlineData("value=2024 group=won", "TRUE: 7 7 | FALSE: -3 -3")]
    public async Task Parquet_is_read_by_its_own_types(string fields, string groups) =>
        Assert.Equal(groups, Reading.Of(await Parquet(), fields).Text);

    [Fact]
    public async Task Parquet_counts_its_rows_as_a_CSV_export_would_and_is_refused_if_damaged()
    {
        var bytes = await Parquet();

        Reading.Of(bytes, "value=x").Gave("x: 1.234 987 5", "Left out 1 missing value (row 4).");
        Reading.Of(bytes[..^20]).WasRefused("the Parquet file is damaged");
    }

    [Fact]
    public async Task The_end_of_a_long_Parquet_file_is_searched()
    {
        DataField[] fields = [new DataField<string>("id"), new DataField<double>("x")];
        using var bytes = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), bytes, cancellationToken: Token))
        {
            foreach (var (ids, values) in (List<(string[], double[])>)[([.. Ids(900)], [.. Ids(900).Select(_ => 2d)]), (["Total"], [1800])])
            {
                using var rows = writer.CreateRowGroup();
                await rows.WriteAsync(fields[0], ids);
                await rows.WriteAsync<double>(fields[1], values, cancellationToken: Token);
            }
        }

        Assert.Equal("Left out 1 row of statistics: row 902 (\"Total\", the sum).", Assert.Single(Reading.Of(bytes.ToArray()).Warnings));
    }

    [Theory]
    [InlineData("$FL2@(#) IBM SPSS STATISTICS", "an SPSS file")]
    [InlineData("$FL3@(#) SPSS DATA FILE", "an SPSS file")]
    [InlineData("<stata_dta><header><release>118</release>", "a Stata file")]
    [InlineData("r\u0002\u0001\0\u0002\0", "a Stata file")]
    [InlineData("%PDF-1.7", "a PDF file")]
    [InlineData("<html><table>", "a web page")]
    public void Other_formats_are_refused_by_name(string start, string name)
    {
        Reading.Of(start).WasRefused($"this is {name}", "as CSV, xlsx or Parquet");
        Reading.Of(Gzip(Encoding.UTF8.GetBytes(start))).WasRefused($"this is {name}");
    }

    [Theory]
    [InlineData("content.xml", "an OpenDocument (ods) file")]
    [InlineData("xl/workbook.bin", "a binary xlsb workbook")]
    [InlineData("data.csv", "a zip archive, but no xlsx workbook")]
    public void Other_zip_archives_are_refused_by_name(string entry, string name)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
            archive.CreateEntry(entry);

        Reading.Of(bytes.ToArray()).WasRefused($"this is {name}");
    }

    [Theory]
    [InlineData("EncryptedPackage", "has a password")]
    [InlineData("WordDocument", "other than a workbook")]
    public void Other_Office_containers_are_refused_by_name(string entry, string message) =>
        Reading.Of(Container(entry, [1])).WasRefused(message);

    [Theory]
    [InlineData("PAR1")]
    [InlineData("PK")]
    public void A_heading_may_begin_as_another_format_does(string name) => Reading.Of($"{name}\n1\n2\n").Gave($"{name}: 1 2");

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    private static IEnumerable<string> Ids(int count) => Enumerable.Range(0, count).Select(i => $"s{i}");

    private static byte[] Gzip(ReadOnlySpan<byte> content)
    {
        using var bytes = new MemoryStream();
        using (var zipping = new GZipStream(bytes, CompressionLevel.Fastest))
            zipping.Write(content);
        return bytes.ToArray();
    }

    /// <summary>Two row groups of two rows.</summary>
    private static async Task<byte[]> Parquet()
    {
        DataField[] fields =
        [
            new DataField<double?>("x"), new DataField<string>("g"), new DataField<float>("single"), new DataField<long>("2024"),
            new DataField<bool>("won"), new DataField<DateTime>("day"),
        ];
        using var bytes = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), bytes, cancellationToken: Token))
        {
            foreach (var (day, x) in (List<(int, double?[])>)[(4, [1.234, 987]), (5, [null, 5])])
            {
                using var rows = writer.CreateRowGroup();
                await rows.WriteAsync<double>(fields[0], x, cancellationToken: Token);
                await rows.WriteAsync(fields[1], (string[])["a", "b"]);
                await rows.WriteAsync<float>(fields[2], (float[])[4.2f, 0.1f], cancellationToken: Token);
                await rows.WriteAsync<long>(fields[3], (long[])[7, -3], cancellationToken: Token);
                await rows.WriteAsync<bool>(fields[4], (bool[])[true, false], cancellationToken: Token);
                await rows.WriteAsync<DateTime>(fields[5], (DateTime[])[new(2024, 5, day), new(2024, 5, day)], cancellationToken: Token);
            }
        }

        return bytes.ToArray();
    }
}
