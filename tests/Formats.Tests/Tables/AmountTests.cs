namespace ClassCoupler.Tests.Tables;

/// <summary>Percentages and sums of money, and the choice of a column where some do not parse.</summary>
public sealed class AmountTests
{
    [Theory]
    [InlineData("4.2%;11.5 %;-0.7%;0", "0.042 0.115 -0.007 0")]
    [InlineData("4,2\u00A0%;%11,5;７％", "0.042 0.115 0.07")]
    [InlineData("$4.20;-$1,234.50;$-3;($2.50);$ .50;7", "4.2 -1234.5 -3 -2.5 0.5 7")]
    [InlineData("$987;$1,234", "987 1234")]
    [InlineData("4,20 €;1.234,50 €;-1 234,50 €;€ 1.200", "4.2 1234.5 -1234.5 1200")]
    [InlineData("R$ 4,20;R$ 1.200", "4.2 1200")]
    [InlineData("CHF 1'234.50;12 CHF", "1234.5 12")]
    [InlineData("4,20 zł;12 zł", "4.2 12")]
    [InlineData("￥1,200;¥300", "1200 300")]
    public void Text_is_read_as_a_workbook_would_store_it(string cells, string values) =>
        Assert.Equal($"x: {values}", Reading.Of("x\tg\n" + string.Concat(cells.Split(';').Select(cell => $"{cell}\ta\n"))).Text);

    [Fact]
    public void A_warning_gives_the_scale_of_percentages() =>
        Reading.Of("x\n4,2%\n5%\n").Gave("x: 0.042 0.05", "The percentages in \"x\" were read as fractions: 4,2% is 0.042.");

    [Theory]
    [InlineData("4.2%;5.1", "\"5.1\" has no percent sign")]
    [InlineData("$4;€5", "\"€5\" has another unit than \"$4\"")]
    [InlineData("1.200 €;987 €", "\"1.200 €\" is ambiguous")]
    [InlineData("$4;$5k", "\"$5k\" is not a number")]
    [InlineData("$4;$4-$5", "\"$4-$5\" is not a number")]
    [InlineData("4%;<5%", "\"<5%\" is not a number")]
    [InlineData("$4;-$-5", "\"-$-5\" is not a number")]
    public void Amounts_that_could_be_misread_are_refused(string cells, string message) =>
        Reading.Of("x,g\n" + string.Concat(cells.Split(';').Select(cell => $"{cell},a\n"))).WasRefused(message);

    [Fact]
    public void Percent_text_may_stand_among_cells_that_are_formatted_so()
    {
        const string Table = "x\n0.042\n5%";

        Assert.Equal("x: 0.042 0.05", Reading.Of(Excel.Of(Table, sheet => sheet.Cell("A2").Style.NumberFormat.Format = "0.0%")).Text);
        Reading.Of(Excel.Of(Table, _ => { })).WasRefused("has no percent sign");
    }

    [Theory]
    [InlineData("4.2%", "11.5%", "7.3%")]
    [InlineData("$4", "$11", "$7")]
    [InlineData("4.2 mm", "11.5 mm", "7.3 mm")]
    [InlineData("1 234", "2 345", "3 210")]
    [InlineData("ca. 4.2", "ca. 5.1", "ca. 7.3")]
    [InlineData("0:45", "1:02", "0:58")]
    [InlineData("#REF!", "#REF!", "#REF!")]
    public void A_column_is_not_chosen_because_another_does_not_parse(string first, string second, string third)
    {
        Reading.Of($"week,size\n3,{first}\n1,{second}\n8,{third}\n").WasRefused("several columns hold numbers: \"week\", \"size\"");
        Reading.Of($"id,a,b\n3,1,{first}\n1,5,{second}\n8,2,{third}\n", paired: true).WasRefused("\"id\", \"a\", \"b\"");
    }

    [Theory]
    [InlineData("5 mg", "10 mg")]
    [InlineData("5%", "10%")]
    [InlineData("2024-01-31", "2024-02-01")]
    [InlineData("31.01.2024", "01.02.2024")]
    [InlineData("s1", "s2")]
    public void Doses_dates_and_names_are_no_rivals(string first, string second) =>
        Reading.Of($"x,other\n4.2,{first}\n1.5,{first}\n7.3,{second}\n2.6,{second}\n").Gave("x: 4.2 1.5 7.3 2.6");

    [Fact]
    public void Row_numbers_are_tested_only_with_a_warning() =>
        Reading.Of("id,grade\n1,A\n2,C\n3,B\n4,A\n5,B\n").GaveWithWarning("id: 1 2 3 4 5", "seems just to number the rows");
}
