using System.IO.Compression;
using System.Text;
using ClassCoupler.Formats.Tables.Workbooks;
using ClassCoupler.Formats.Tables.Workbooks.Xlsx;

namespace ClassCoupler.Tests.Tables;

/// <summary>Holds the quick reader of plainly written sheets against the one that takes any XML.</summary>
public sealed class PlainSheetTests
{
    private const string Part = "xl/sheet.xml";

    [Theory]
    [InlineData(200, 6)]
    [InlineData(4, 4000)]
    public void Sheets_as_spreadsheets_write_them_are_plain_and_are_read_alike(int sheets, int rows)
    {
        var random = new Random(1);
        for (var i = 0; i < sheets; i++)
            Assert.True(IsPlainAndAlike(Encoding.UTF8.GetBytes(RandomSheets.Usual(random, rows))));
    }

    [Fact]
    public void A_changed_sheet_is_read_alike_or_is_not_plain()
    {
        const int Sheets = 5000;
        var random = new Random(2);

        var plain = Enumerable.Range(0, Sheets).Count(_ => IsPlainAndAlike(RandomSheets.Changed(random, RandomSheets.Usual(random, 2))));

        Assert.InRange(plain, Sheets / 20, Sheets / 2);
    }

    [Theory]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("iso-8859-1")]
    public void A_large_sheet_in_another_encoding_is_read_in_that_one(string name)
    {
        // In Latin-1 these two letters have the bytes that é has in UTF-8.
        var encoding = Encoding.GetEncoding(name);
        var xml = $"<?xml version=\"1.0\" encoding=\"{name}\"?>{LargeSheet("<row><c t=\"str\"><v>Ã©</v></c></row>")}";
        using var workbook = Workbook([.. encoding.Preamble, .. encoding.GetBytes(xml)]);

        Assert.Equal(["Ã©"], workbook.Load(0).Texts);
    }

    [Fact]
    public void A_declaration_that_is_not_in_ascii_is_not_plain() =>
        Assert.False(IsPlainAndAlike(Encoding.UTF8.GetBytes("<?xml version=\"1.0\uFEFF\"?><w><sheetData></sheetData></w>")));

    [Fact]
    public void A_fault_in_a_large_sheet_is_told_with_its_line() =>
        Reading.Of(Package(Encoding.UTF8.GetBytes(LargeSheet("<mergeCell></row>")))).WasRefused("the workbook is damaged", "line 30001");

    [Theory]
    [InlineData("-0", -0d)]
    [InlineData("1,5", 15)]
    [InlineData("1,234", 1234)]
    [InlineData("1.234", 1.234)]
    [InlineData("0.1000002710961272", 0.1000002710961272)]
    public void A_stored_number_is_read_in_the_invariant_culture(string text, double number)
    {
        using var workbook = Workbook(Encoding.UTF8.GetBytes($"<w><sheetData><row><c><v>{text}</v></c></row></sheetData></w>"));

        Assert.Equal(BitConverter.DoubleToInt64Bits(number), BitConverter.DoubleToInt64Bits(workbook.Load(0).Cells[0].Number));
    }

    private static string LargeSheet(string end) =>
        $"<worksheet><sheetData>{string.Concat(Enumerable.Repeat("<row><c><v>1</v></c></row>\n", 30_000))}{end}</sheetData></worksheet>";

    private static bool IsPlainAndAlike(byte[] xml)
    {
        using var workbook = Workbook(xml);
        if (workbook.LoadIfPlain("A", Part) is not { } plain)
            return false;

        Sheet? any = null;
        var error = Record.Exception(() => any = workbook.LoadAny("A", Part));
        Assert.True(any is not null && Contents(any).SequenceEqual(Contents(plain)), $"{error?.Message}\n{Encoding.UTF8.GetString(xml)}");
        return true;
    }

    private static object[] Contents(Sheet sheet) =>
    [
        .. sheet.Cells.Chunks().SelectMany(cells => cells), .. sheet.Rows.Chunks().SelectMany(rows => rows), .. sheet.Texts,
        .. sheet.Merges, sheet.Width,
    ];

    private static XlsxWorkbook Workbook(byte[] sheet) => new(new MemoryStream(Package(sheet)), CancellationToken.None);

    private static byte[] Package(byte[] sheet)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            void Add(string name, ReadOnlySpan<byte> content)
            {
                using var part = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
                part.Write(content);
            }

            Add("xl/workbook.xml", "<workbook><sheet name='A' id='1'/></workbook>"u8);
            Add("xl/_rels/workbook.xml.rels", "<all><Relationship Id='1' Target='sheet.xml'/></all>"u8);
            Add("xl/sharedStrings.xml", "<sst><si><t>a</t></si><si><t> </t></si></sst>"u8);
            Add("xl/styles.xml", "<all><cellXfs><xf/><xf numFmtId='9'/><xf numFmtId='14'/><xf numFmtId='46'/></cellXfs></all>"u8);
            Add(Part, sheet);
        }

        return bytes.ToArray();
    }
}
