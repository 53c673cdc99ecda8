using System.Globalization;
using System.Text;
using ClassCoupler.Data;

namespace ClassCoupler.Tests.Tables;

public sealed class CellTests
{
    [Theory]
    [InlineData("x\n4,2\n11,5\n10\n", "", "x: 4.2 11.5 10")]
    [InlineData("4,2\n11,5\n", "decimal=comma", "4.2 11.5")]
    [InlineData("x;g\n1,234;a\n2,5;a\n", "", "x: 1.234 2.5")]
    [InlineData("x;y\n1,234;0,5\n2,345;7\n", "value=x", "x: 1.234 2.345")]
    [InlineData("x,g\n\"1,234\",a\n\"2,345.5\",a\n987,a\n", "", "x: 1234 2345.5 987")]
    [InlineData("x;g\n1.234;a\n2.345,5;a\n", "", "x: 1234 2345.5")]
    [InlineData("x;g\n1\u00A0234,5;a\n1'000;a\n", "", "x: 1234.5 1000")]
    [InlineData("x,g\n1.234,a\n987,a\n", "", "x: 1.234 987")]
    [InlineData("x\n1.234\n2.345\n", "", "x: 1.234 2.345")]
    [InlineData("x,g\n\"1,234\",a\n5,a\n", "decimal=point", "x: 1234 5")]
    [InlineData("x,g\n\"1,234\",a\n5,a\n", "decimal=comma", "x: 1.234 5")]
    [InlineData("x;g\n-1.001;a\n5;a\n", "decimal=comma", "x: -1001 5")]
    [InlineData("x\n+1e3\n−.5\n５．５\n-0\n1000000000.58\n", "", "x: 1000 -0.5 5.5 0 1000000000.58")]
    public void Marks_are_read_as_the_table_or_the_request_proves(string table, string fields, string groups) =>
        Reading.Of(table, fields).Gave(groups);

    [Theory]
    [InlineData("x,g\n5,a\n\"1,234\",a\n", "", "row 3, column \"x\": \"1,234\" is ambiguous")]
    [InlineData("x,g\n5.5,a\n\"1,234\",a\n", "", "row 3, column \"x\": \"1,234\" is ambiguous")]
    [InlineData("x\n987\n1,234\n", "", "row 3, column \"x\": \"1,234\" is ambiguous")]
    [InlineData("x;g\n1.234;a\n5;a\n", "", "row 2, column \"x\": \"1.234\" is ambiguous")]
    [InlineData("x\tg\n1.234\ta\n2,5\ta\n", "", "row 2, column \"x\": \"1.234\" is ambiguous")]
    [InlineData("x\tg\n987\ta\n1.234\ta\n", "", "row 3, column \"x\": \"1.234\" is ambiguous")]
    [InlineData("x;g\n1.5;a\n2,5;a\n", "", "row 2, column \"x\": \"1.5\" has a decimal point, but row 3")]
    [InlineData("x;g\n1.5;a\n", "decimal=comma", "row 2, column \"x\": \"1.5\" is not a number with a decimal comma")]
    [InlineData("4,2\n11,5\n", "", "If the commas mark decimals")]
    [InlineData("x,g\n4,2,a\n11,5,b\n", "value=x", "row 2 has 3 cells, but the header in row 1 has 2")]
    [InlineData("g,x\na,1,200\nb,1,500\n", "value=x", "row 2 has 3 cells")]
    public void Marks_that_can_be_read_in_two_ways_are_refused(string table, string fields, string message) =>
        Reading.Of(table, fields).WasRefused(message);

    [Theory]
    [InlineData("about 4")]
    [InlineData("4 mm")]
    [InlineData("<0.1")]
    [InlineData("(3)")]
    [InlineData("3-")]
    [InlineData("-")]
    [InlineData("..")]
    [InlineData("1.2.3")]
    [InlineData("1,23,4")]
    [InlineData("1 234")]
    [InlineData("0x10")]
    [InlineData("2024-05-04")]
    [InlineData("#DIV/0!")]
    [InlineData("yes")]
    [InlineData("Inf")]
    [InlineData("-Infinity")]
    [InlineData("1e999")]
    [InlineData("1e200")]
    public void A_cell_that_is_no_usable_number_is_refused_with_its_place(string cell)
    {
        Reading.Of($"g;x\na;{cell}\na;2\na;3\na;4\n").WasRefused($"row 2, column \"x\": \"{cell}\" is ");
        Reading.Of($"x\n1\n2\n3\n{cell}\n", "value=x").WasRefused("row 5");
    }

    [Fact]
    public void Missing_values_are_left_out_and_counted() =>
        Reading.Of("x,g\n1,a\n,a\nNA,a\nnan,a\n#N/A,a\nn/a,a\n2,a\n")
            .Gave("x: 1 2", "Left out 5 missing values (the first in row 3).");

    [Theory]
    [InlineData("x,g\n1,\"a\n2,b\n3,b\n")]
    [InlineData("x,g\n1,5\" pot\n2,\"b\"\n3,6\" pot\n4,b\n")]
    public void A_quote_that_would_swallow_rows_is_refused(string table) =>
        Reading.Of(table, "value=x").WasRefused("row 2, column 2", "double quote that is not closed");

    [Theory]
    [InlineData(1252, "größe", "Café", "")]
    [InlineData(1251, "длина", "контроль", "")]
    [InlineData(932, "長さ", "表示", "")]
    [InlineData(1251, "x", "контроль", "encoding=windows-1251")]
    [InlineData(1250, "x", "Łódź", "encoding=cp1250")]
    public void A_code_page_is_found_from_the_names_or_given(int page, string column, string label, string fields) => Reading
        .Of(
            CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes($"{column},g\n1,{label}\n2,b\n"),
            $"value={column} group=g {fields}")
        .Gave($"{label}: 1 | b: 2");

    [Fact]
    public void A_code_page_that_cannot_be_told_keeps_the_numbers_and_warns()
    {
        var reading = Reading.Of(
            CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes("x,g\n1,один\n2,два\n3,один\n"), "group=g");

        Assert.Equal([[1, 3], [2]], reading.Groups!.Select(group => group.Values!));
        Assert.Contains("names may be garbled", Assert.Single(reading.Warnings));
    }

    [Theory]
    [InlineData("", "names may be garbled")]
    [InlineData("encoding=utf-8", "names may be garbled")]
    [InlineData("levels=[a,один]", null)]
    public void A_code_page_that_shows_only_far_down_is_treated_alike(string fields, string? warning)
    {
        var text = "x,g\n" + string.Concat(Enumerable.Repeat("1,a\n", 50_000)) + "2,один\n3,один\n";

        var reading = Reading.Of(CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes(text), $"group=g {fields}");

        Assert.Equal([2, 3], reading.Groups![1].Values!);
        Assert.Equal(warning is null ? 0 : 1, reading.Warnings.Count(given => given.Contains(warning ?? "")));
    }

    [Fact]
    public void A_name_cannot_reorder_the_line_that_quotes_it() =>
        Reading.Of("x\u202Ey\u2066\n1\n", "value=z").WasRefused("The columns are \"xy\".");

    [Fact]
    public void Labels_that_look_the_same_are_one_group() => Reading
        .Of([.. "x,g\n1,Café au\n2,Cafe\u0301\u00A0 au\n3,b\n4,Caf"u8, 0xE9, .. " au\n"u8], "group=g")
        .Gave("Café au: 1 2 4 | b: 3");

    [Fact]
    public void Characters_and_numbers_survive_the_seams_of_a_long_file()
    {
        var random = new Random(1);
        double[] values = [.. Enumerable.Range(0, 60_000)
            .Select(_ => Math.ScaleB(random.NextDouble() - 0.5, random.Next(-40, 40)))];
        var text = "x,g\r\n" + string.Concat(values.Select((value, i) => $"{value},{(i % 2 == 0 ? "é表😀" : "b")}\r\n"));

        var groups = Reading.Of(text, "group=g").Groups!;

        Assert.Equal(["é表😀", "b"], groups.Select(group => group.Name));
        Assert.Equal(values, groups[0].Values!.Zip(groups[1].Values!).SelectMany(pair => (double[])[pair.First, pair.Second]));
    }

    [Fact]
    public void Short_numbers_are_rounded_as_the_runtime_rounds_them()
    {
        var random = new Random(3);
        for (var round = 0; round < 200_000; round++)
        {
            var digits = random.GetString("0123456789", random.Next(1, 19));
            var text = (random.Next(2) == 0 ? "-" : "") + digits.Insert(random.Next(digits.Length + 1), ".");

            Assert.True(NumberText.TryParse(round % 2 == 0 ? text : text.Replace('.', ','), out var value, out _));
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture) + 0d, value + 0d);
        }
    }

    [Fact]
    public void Mangled_text_gives_groups_or_a_refusal_and_never_a_crash()
    {
        var (random, alphabet) = (new Random(2), ",;\t\"\r\n\n0123.-eNAx \0"u8.ToArray());
        string[] choices = [
            "", "group=g", "value=x group=g pairBy=id", "columns=[x,id]", "totals=[id,x]", "group=g levels=[b,a]"];
        for (var round = 0; round < 3000; round++)
        {
            var bytes = "g,x,id\na,1.5,1\nb,2,1\na,3,2\nb,4.25,2\n"u8.ToArray()[..random.Next(37)];
            for (var changes = bytes.Length == 0 ? 0 : random.Next(8); changes > 0; changes--)
            {
                bytes[random.Next(bytes.Length)] = random.Next(10) == 0
                    ? (byte)random.Next(256)
                    : alphabet[random.Next(alphabet.Length)];
            }

            var reading = Reading.Of(bytes, choices[round % choices.Length], paired: random.Next(3) == 0);

            Assert.Equal(reading.Groups is null, reading.Refusal.Faults.Count > 0);
            Assert.All(
                reading.Groups ?? [],
                group =>
                    Assert.True(group.Values?.All(double.IsFinite) ?? group.Totals.All(total => double.IsFinite(total.Value))));
        }
    }
}
