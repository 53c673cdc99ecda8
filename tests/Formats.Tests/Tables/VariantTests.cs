using System.Globalization;
using System.Text;
using ClosedXML.Excel;

namespace ClassCoupler.Tests.Tables;

/// <summary>The sample tables as people save them. Each variant must give the clean file's groups, and no warning.</summary>
public sealed class VariantTests
{
    private static readonly Dictionary<string, (string Value, string? Group)> Samples = new()
    {
        ["ToothGrowth.csv"] = ("len", "supp"),
        ["sleep.csv"] = ("extra", "group"),
        ["morley.csv"] = ("Speed", "Expt"),
        ["PlantGrowth.csv"] = ("weight", "group"),
        ["mtcars.csv"] = ("wt", "am"),
        ["newcomb.csv"] = ("newcomb", null),
    };

    private static readonly Dictionary<string, Func<string[][], byte[]>> Variants = new()
    {
        ["clean"] = rows => Csv(rows),
        ["byte-order mark"] = rows => Marked(Encoding.UTF8, Text(rows)),
        ["UTF-16"] = rows => Marked(Encoding.Unicode, Text(rows, "\t", "\r\n")),
        ["UTF-16, big end first"] = rows => Marked(Encoding.BigEndianUnicode, Text(rows)),
        ["UTF-16 with no mark"] = rows => Encoding.Unicode.GetBytes(Text(rows)),
        ["Windows-1252"] = rows => Encoding.Latin1.GetBytes(Text([["Größe in µm"], [], .. rows])),
        ["Windows line ends"] = rows => Csv(rows, end: "\r\n"),
        ["old Mac line ends"] = rows => Csv(rows, end: "\r"),
        ["mixed line ends"] = rows => [.. Csv(rows[..5], end: "\r\n"), .. Csv(rows[5..])],
        ["no last line end"] = rows => Csv(rows)[..^1],
        ["tabs"] = rows => Csv(rows, "\t"),
        ["bars"] = rows => Csv(rows, "|"),
        ["semicolons"] = rows => Csv(rows, ";"),
        ["semicolons and decimal commas"] = rows => Csv(Cells(rows, cell => cell.Replace('.', ',')), ";"),
        ["tabs and decimal commas"] = rows => Csv(Cells(rows, cell => cell.Replace('.', ',')), "\t"),
        ["quoted decimal commas"] = rows => Csv(Cells(rows, cell => $"\"{cell.Replace('.', ',')}\"")),
        ["a title with commas over decimal commas"] = rows =>
            Csv([["Trial 3, June, final"], [], .. Cells(rows, cell => cell.Replace('.', ','))], ";"),
        ["sep= line"] = rows => Csv([["sep=;"], .. rows], ";"),
        ["title and empty row"] = rows => Csv([["Results of 2024"], [], .. rows]),
        ["title alone"] = rows => Csv([["Results"], .. rows]),
        ["title padded with separators"] = rows =>
            Csv([["Results", .. rows[0][1..].Select(_ => "")], [.. rows[0].Select(_ => "")], .. rows]),
        ["comment lines"] = rows => Csv([["# exported 2024-06-01"], ["# by the lab"], .. rows]),
        ["empty rows at the end"] = rows => Csv([.. rows, [], [" "], [.. rows[0].Select(_ => "")]]),
        ["empty row below the header"] = rows => Csv([rows[0], [], .. rows[1..]]),
        ["row numbers from pandas"] = rows => Csv([.. rows.Select((row, i) => (string[])[i == 0 ? "" : $"{i - 1}", .. row])]),
        ["row names from R's write.csv"] = rows =>
            Csv([.. rows.Select((row, i) => (string[])[i == 0 ? "\"\"" : $"\"{i}\"", .. row])]),
        ["row names from R's write.table"] = rows =>
            Csv([rows[0], .. rows[1..].Select((row, i) => (string[])[$"r{i}", .. row])], "\t"),
        ["stray spaces"] = rows => Csv(Cells(rows, cell => $" {cell}\u00A0")),
        ["spaces before quotes"] = rows => Csv(Cells(rows, cell => $"\"{cell}\""), ", "),
        ["header in capitals"] = rows => Csv([[.. rows[0].Select(name => name.ToUpperInvariant())], .. rows[1..]]),
        ["separator at each line's end"] = rows => Csv(rows, end: ",\n"),
        ["notes with separators and line breaks"] = rows =>
            Csv([.. rows.Select((row, i) => (string[])[.. row, i == 0 ? "note" : "\"a, b;\n\"\"c\"\"\""])]),
        ["notes with inches"] = rows => Csv([.. rows.Select((row, i) => (string[])[i == 0 ? "pot" : "5\" wide", .. row])]),
        ["columns reversed"] = rows => Csv([.. rows.Select(row => row.Reverse().ToArray())]),
        ["Unicode minus"] = rows => Csv(Cells(rows, cell => cell.Replace('-', '−'))),
        ["exponents"] = rows => Csv(Cells(rows, cell => cell.Contains('.') ? cell + "E+00" : cell)),
        ["xlsx"] = rows => Xlsx(rows, asText: false),
        ["xlsx with numbers as text"] = rows => Xlsx(rows, asText: true),
        ["xlsx with a title, away from the corner"] = rows =>
            Xlsx([[], ["Results"], [], .. rows.Select(row => (string[])["", .. row])], asText: false),
    };

    public static MatrixTheoryData<string, string> Corpus => new(Samples.Keys, Variants.Keys);

    [Theory]
    [MemberData(nameof(Corpus))]
    public void A_variant_gives_the_clean_groups(string sample, string variant)
    {
        var (value, group) = Samples[sample];
        var rows = Rows(sample);
        var expected = rows[1..]
            .GroupBy(row => group is null ? value : row[Array.IndexOf(rows[0], group)], row => row[Array.IndexOf(rows[0], value)])
            .Select(values => $"{values.Key}: {string.Join(' ', values)}");

        var reading = Reading.Of(Variants[variant](rows), $"value={value}" + (group is null ? "" : $" group={group}"));

        reading.Gave(string.Join(" | ", expected));
    }

    [Theory]
    [MemberData(nameof(VariantNames))]
    public void The_only_column_of_numbers_needs_no_name(string variant)
    {
        var rows = Rows("PlantGrowth.csv");

        var reading = Reading.Of(Variants[variant](rows));

        Assert.Equal($"weight: {string.Join(' ', rows[1..].Select(row => row[0]))}", reading.Text, ignoreCase: true);
        Assert.Empty(reading.Warnings);
    }

    public static TheoryData<string> VariantNames => [.. Variants.Keys];

    private static string[][] Rows(string sample) =>
        [.. Reading.Sample(sample).TrimEnd().Split('\n').Select(line => line.Split(','))];

    private static string[][] Cells(string[][] rows, Func<string, string> change) =>
        [.. rows.Select(row => row.Select(change).ToArray())];

    private static string Text(string[][] rows, string separator = ",", string end = "\n") =>
        string.Concat(rows.Select(row => string.Join(separator, row) + end));

    private static byte[] Csv(string[][] rows, string separator = ",", string end = "\n") =>
        Encoding.UTF8.GetBytes(Text(rows, separator, end));

    private static byte[] Marked(Encoding encoding, string text) => [.. encoding.Preamble, .. encoding.GetBytes(text)];

    private static byte[] Xlsx(string[][] rows, bool asText) =>
        Excel.Bytes(workbook => workbook.Sheet("Data", [.. rows.Select(row => Array.ConvertAll(row, cell =>
        cell.Length == 0
            ? Blank.Value
            : !asText && double.TryParse(cell, CultureInfo.InvariantCulture, out var number) ? number : (XLCellValue)cell))]));
}
