namespace ClassCoupler.Tests.Tables;

public sealed class HeaderTests
{
    private const string Rows = "a,4.2,5.1\nb,11.5,12.5\na,7.3,9.3\nb,5.8,7.8\n";
    private const string Regions = "north,4.2,5.1\nsouth,11.5,12.5\neast,7.3,9.3\nwest,5.8,7.8\n";
    private const string First = "4.2 11.5 7.3 5.8";
    private const string Second = "5.1 12.5 9.3 7.8";

    [Theory]
    [InlineData("group,Weight,\n,before,after\n", "before")]
    [InlineData("group,Weight,\n,before,after\n", "Weight_before")]
    [InlineData("group,Weight,Weight\ngroup,before,after\n", "before")]
    [InlineData(",Gewicht,\ngroup,vorher,nachher\n", "vorher")]
    [InlineData("Trial 3\n\ngroup,Weight,\n,before,after\n,kg,kg\n", "before")]
    [InlineData("group,weight,height\n,kg,cm\n", "weight")]
    [InlineData("group,weight,height\n,(kg),\n", "weight")]
    [InlineData("group,Q1,Q2\nCondition,How much?,And now?\n", "Q1")]
    [InlineData("group,Dose,\n,10 mg,20 mg\n", "10_mg")]
    [InlineData("group,Trial,\n,1,2\n", "Trial_1")]
    [InlineData("group,Sales,\n,2023,2024\n", "2023")]
    [InlineData("group,Sales,Cost\n,2023,2023\n", "Sales")]
    [InlineData("group,2023,2024\n,kg,kg\n", "2023")]
    [InlineData("group,Q1,Q2\ngroup,1. Age,2. Pay\n\"{\"\"ImportId\"\":\"\"g\"\"}\",,\n", "Q1")]
    public void A_column_is_found_under_any_of_its_headings(string header, string name) =>
        Assert.Equal("a: 4.2 7.3 | b: 11.5 5.8", Reading.Of(header + Rows, $"group=group value={name}").Text);

    [Fact]
    public void A_heading_that_recurs_is_joined_to_the_one_above()
    {
        const string Table = "Weight,,Height,\npre,post,pre,post\n1,2,3,4\n5,6,7,9\n";

        Assert.Equal("Height_pre: 3 7", Reading.Of(Table, "value=Height_pre").Text);
        Reading.Of(Table, "value=pre").WasRefused("\"Weight pre\" or \"Height pre\"");
    }

    [Theory]
    [InlineData("Region,2023,2024\n" + Regions, "2023", "2024")]
    [InlineData("Sales by region\nRegion,2010,2020\n" + Regions, "2010", "2020")]
    [InlineData(",2024,2023\n" + Regions, "2024", "2023")]
    [InlineData("Region,Sales,\n,2023,2024\n" + Regions, "2023", "2024")]
    [InlineData("2023,2024\n4.2,5.1\n11.5,12.5\n7.3,9.3\n5.8,7.8\n", "2023", "2024")]
    [InlineData("5%,10%\n4.2,5.1\n11.5,12.5\n7.3,9.3\n5.8,7.8\n", "5%", "10%")]
    public void Years_head_their_columns_unasked(string table, string first, string second) =>
        Assert.Equal($"{first}: {First} | {second}: {Second}", Reading.Of(table, paired: true).Text);

    [Fact]
    public void Numbers_under_a_heading_are_headings_where_their_row_shows_it()
    {
        Assert.Equal("Sales: 420 1150 730", Reading.Of("Region,Sales\n,2023\nn,420\ns,1150\ne,730\n").Text);
        Reading.Of("Dose,,\n0,10,20\n4.2,5.1,6\n11.5,12.5,3\n", "value=Dose").WasRefused("\"0\", \"10\" or \"20\"");
    }

    [Fact]
    public void A_lone_year_far_from_the_values_is_their_heading() =>
        Reading.Of("2024\n4.2\n11.5\n7.3\n")
            .Gave("2024: 4.2 11.5 7.3", "\"2024\" in row 1 was taken as the column's name, not as a value.");

    [Theory]
    [InlineData("2010\n1987\n2003\n", "", "2010 1987 2003")]
    [InlineData("2000\n350\n780\n1200\n", "", "2000 350 780 1200")]
    [InlineData("x\n2024\n4.2\n5.1\n", "", "x: 2024 4.2 5.1")]
    [InlineData("from,to\n2001,2002\n1995,1999\n2010,2011\n", "value=to", "to: 2002 1999 2011")]
    [InlineData("before,after\n2000,2001\n1500,1610\n2600,2550\n", "value=after", "after: 2001 1610 2550")]
    [InlineData("g,x,\na,1,checked\nb,2,\n", "value=x", "x: 1 2")]
    [InlineData("g,x,\n,1,7\na,2,\nb,4,\n", "value=x", "x: 1 2 4")]
    public void Values_that_look_like_headings_stay_values(string table, string fields, string groups) =>
        Assert.Equal(groups, Reading.Of(table, fields).Text);

    [Theory]
    [InlineData("g,x,y\na,4.2x,5.1\n" + Rows)]
    [InlineData("g,x,y\na,four,five\n" + Rows)]
    [InlineData("g,x,y\nA,four,five\n" + Rows)]
    [InlineData("g,x,y\n,4.2kg,5.1kg\n" + Rows)]
    [InlineData("g,x,y\nc,O.5,l.2\n" + Rows)]
    [InlineData("g,x,y\ncentre,lost,lost\n" + Regions)]
    [InlineData("x,y\nn.d.,n.d.\n1,2\n3,5\n")]
    [InlineData("x,y\n-,?\n1,2\n3,5\n")]
    [InlineData("x,y\nfour,\n1,2\n3,5\n")]
    [InlineData("id,x\ns0,four\ns1,1\ns2,3\n")]
    [InlineData("x\nfour\n1\n3\n")]
    public void A_mistyped_first_value_is_refused(string table) =>
        Reading.Of(table, "value=x").WasRefused("row 2, column \"x\"", "is not a number");
}
