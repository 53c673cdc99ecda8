using System.IO.Compression;
using ClassCoupler.Formats.Tables;
using ClosedXML.Excel;

namespace ClassCoupler.Tests.Tables;

public sealed class WorkbookTests
{
    private static readonly byte[] FourSheets = Excel.Bytes(workbook =>
    {
        workbook.Sheet("Notes", ["Measured in June"]);
        workbook.Sheet("Old", ["x"], [7], [8]).Hide();
        workbook.Sheet("First", ["x"], [1], [2]);
        workbook.Sheet("Second", ["y"], [3], [4]);
    });

    [Theory]
    [InlineData("", "x: 1 2", "The sheet \"First\" was read. These have data too: \"Second\".")]
    [InlineData("value=y", "y: 3 4", "")]
    [InlineData("sheet=second", "y: 3 4", "")]
    [InlineData("sheet=2", "x: 7 8", "")]
    public void The_sheet_is_the_one_named_or_the_first_that_fits(string fields, string groups, string warning) =>
        Reading.Of(FourSheets, fields).Gave(groups, warning);

    [Fact]
    public void An_unknown_sheet_is_refused_with_those_found() =>
        Reading.Of(FourSheets, "sheet=Third").WasRefused("table.sheet", "\"Notes\", \"Old\", \"First\", \"Second\"");

    [Fact]
    public void Stored_numbers_are_never_ambiguous() =>
        Reading.Of(Excel.Bytes(book => book.Sheet("A", ["x"], [1.234], [987], ["2,5"], [0.1 + 0.2])))
            .Gave("x: 1.234 987 2.5 0.3");

    [Fact]
    public void Not_available_is_a_missing_value() => Reading
        .Of(Excel.Bytes(book => book.Sheet("A", ["x"], [1], [XLError.NoValueAvailable], [2])))
        .Gave("x: 1 2", "Left out 1 missing value (row 3).");

    [Fact]
    public void Errors_dates_and_formulas_with_no_value_are_refused_by_place()
    {
        var bytes = Excel.Bytes(book => book
            .Sheet(
                "A",
                ["id", "x"],
                ["a", 1],
                ["b", XLError.DivisionByZero],
                ["c", new DateTime(2024, 5, 4)],
                ["d"],
                ["e", 2],
                ["f", 3],
                ["g", 4])
            .Cell(5, 2).FormulaA1 = "B2*2");

        Reading.Of(bytes, "value=x").WasRefused(
            "row 3, column \"x\": \"#DIV/0!\" is not a number",
            "row 4, column \"x\": \"2024-05-04\"",
            "row 5, column \"x\": \"=formula saved without");
    }

    [Fact]
    public void Text_in_several_fonts_is_one_name_and_a_date_names_a_group() => Reading
        .Of(
            Excel.Bytes(book => book.Sheet("A", ["g", "x"], [Blank.Value, 1], [new DateTime(2024, 5, 4, 9, 30, 0), 2])
                .Cell("A2").CreateRichText().AddText("CO").AddText("2").SetBold()),
            "group=g")
        .Gave("CO2: 1 | 2024-05-04 09:30:00: 2");

    [Fact]
    public void The_last_of_many_sheets_is_found() => Reading
        .Of(Excel.Bytes(book => Enumerable.Range(1, 300).ToList().ForEach(i => book.Sheet($"S{i}", [$"x{i}"], [i], [1]))), "value=x300")
        .Gave("x300: 300 1");

    [Fact]
    public void A_merged_label_covers_its_rows() => Reading
        .Of(
            Excel.Bytes(book =>
                book.Sheet("A", ["g", "x"], ["a", 1], [Blank.Value, 2], ["b", 3], ["b", 4]).Range("A2:A3").Merge()),
            "group=g")
        .Gave("a: 1 2 | b: 3 4");

    [Fact]
    public void Hidden_rows_are_read_with_a_warning() => Reading
        .Of(Excel.Bytes(book => book.Sheet("A", ["x"], [1], [2], [4]).Row(3).Hide()))
        .Gave("x: 1 2 4", "Included 1 hidden row (row 3).");

    [Fact]
    public void Truth_values_are_successes() =>
        Reading.Of(Excel.Bytes(book => book.Sheet("A", ["won"], [true], [false])), model: "binomial").Gave("won: 1 0");

    [Fact]
    public void A_workbook_that_unzips_beyond_the_limit_is_refused()
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        using (var part = archive.CreateEntry("xl/workbook.xml", CompressionLevel.Fastest).Open())
        {
            var megabyte = new byte[1 << 20];
            for (long written = 0; written <= TableReader.MostBytes; written += megabyte.Length)
                part.Write(megabyte);
        }

        var reading = Reading.Of(bytes.ToArray());

        reading.WasRefused("limit of 200 MB once unzipped");
        Assert.Equal("over-limit", reading.Refusal.Code);
    }

    [Fact]
    public void A_damaged_workbook_is_refused()
    {
        Reading.Of(FourSheets[..^100]).WasRefused("the workbook is damaged");
        Reading.Of([0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1]).WasRefused("the workbook is damaged");
    }
}
