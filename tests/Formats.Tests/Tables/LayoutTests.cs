using System.Text.Json;
using ClassCoupler.Formats.Tables;
using ClassCoupler.Requests;

namespace ClassCoupler.Tests.Tables;

public sealed class LayoutTests
{
    private const string Long = "x,g,id\n1,b,p\n2,a,q\n3,b,q\n4,a,p\n";

    [Theory]
    [InlineData("1.5\n2\n3", "", "1.5 2 3", "")]
    [InlineData("NA\n2\n\n3\n\n", "", "2 3", "Left out 2 missing values (the first in row 1).")]
    [InlineData("4.2kg\n2\n3\n", "", "4.2kg: 2 3", "\"4.2kg\" in row 1 was taken as the column's name, not as a value.")]
    [InlineData("# by the lab\n# in 2024\nx1\n2\n3\n", "", "x1: 2 3", "")]
    [InlineData(
        "Passage times\nx\n2\n3\n",
        "",
        "x: 2 3",
        "\"x\" in row 2 was taken as the column's name, and the text above it as a title.")]
    [InlineData(
        "a,1\nb,2\n",
        "value=column_2 group=column_1",
        "a: 1 | b: 2",
        "The table seems to have no header, so row 1 was read as data.")]
    [InlineData(
        "Rows,2\nBy,lab\n\nid,x,g\np,1,a\nq,2,a\n",
        "",
        "x: 1 2",
        "Row 4 was taken as the header, and the numbers above it were left out.")]
    [InlineData(Long, "group=g", "b: 1 3 | a: 2 4", "")]
    [InlineData(Long, "group=g levels=[A,B]", "a: 2 4 | b: 1 3", "")]
    [InlineData(Long, "group=g levels=[a]", "a: 2 4", "")]
    [InlineData("x,g\n1,0.50\n2,1.0\n", "value=x group=g levels=[1,0.5]", "1.0: 2 | 0.50: 1", "")]
    [InlineData(
        "x,g\n1,AA\n2,Aa\n3,aa\n",
        "group=g levels=[aa,AA]",
        "aa: 3 | AA: 1",
        "Left out the rows of \"Aa\" (from row 3), spelled nearly as a chosen group is.")]
    [InlineData(
        "x,g\n1,EU\n2,NA\n3,US\n", "group=g", "EU: 1 | US: 3", "Left out 1 row with nothing in the column \"g\" (row 3).")]
    [InlineData("x,g\n1,EU\n2,NA\n", "group=g levels=[EU,NA]", "EU: 1 | NA: 2", "")]
    [InlineData("x,g\n1,a\n\nNA,a\n2,b\n", "group=g", "a: 1 | b: 2", "Left out 1 missing value of \"a\" (row 4).")]
    [InlineData("a,b\n1,5\n2,6\n3,\n4\n", "columns=[b,a]", "b: 5 6 | a: 1 2 3 4", "")]
    [InlineData("a,b\n1,5\n,6\n3,NA\n", "columns=[a,b]", "a: 1 3 | b: 5 6", "Left out 2 missing values (the first in row 3).")]
    [InlineData("2023,2024\n1,5\n2,6\n", "columns=[2024,2023]", "2024: 5 6 | 2023: 1 2", "")]
    [InlineData(
        "x,g,z\n1,a,0\n2,b\n", "value=x group=g", "a: 1 | b: 2", "Included 1 row with fewer cells than the header (row 3).")]
    [InlineData(
        "x\n1\n2\n3\n4\n10\n",
        "",
        "x: 1 2 3 4 10",
        "The last value of \"x\" is the sum of the others. If it is a total, remove it.")]
    [InlineData(
        "id,x\np,1\nq,3\nMean,7\n",
        "",
        "x: 1 3 7",
        "Row 4 is labelled \"Mean\" and was read as data. If it sums up the other rows, remove it.")]
    [InlineData("g,x\ntotal,1\npart,2\ntotal,3\n", "group=g", "total: 1 3 | part: 2", "")]
    [InlineData("arm,N,Mean,SD\na,10,1.5,2\nb,1,3,\n", "", "a: n=10 mean=1.5 sd=2 | b: n=1 mean=3", "")]
    public void Groups_are_found_in_each_layout(string table, string fields, string groups, string warning) =>
        Reading.Of(table, fields).Gave(groups, warning);

    [Theory]
    [InlineData(Long, "group=g", "b: 1 3 | a: 2 4", "")]
    [InlineData(Long, "group=g pairBy=id", "b: 1 3 | a: 4 2", "")]
    [InlineData(
        "x,g\n1,a\nNA,a\n3,a\n4,b\n5,b\n6,b\n", "group=g", "a: 1 3 | b: 4 6", "Left out 1 pair with a missing value (row 3).")]
    [InlineData(
        Long + "5,a,r\n6,b,s\n7,b,t\n,a,t\n",
        "group=g pairBy=id",
        "b: 1 3 | a: 4 2",
        "Left out 3 pairs with a missing value (the first in row 6).")]
    [InlineData(
        "before,after\n1,2\n3,\n,4\n5,7\n",
        "",
        "before: 1 5 | after: 2 7",
        "Left out 2 pairs with a missing value (the first in row 3).")]
    public void Pairs_stay_whole(string table, string fields, string groups, string warning) =>
        Reading.Of(table, fields, paired: true).Gave(groups, warning);

    [Fact]
    public void A_stray_label_among_large_groups_is_pointed_out() => Assert.StartsWith(
        "The group \"CV\" has only one value.", Assert.Single(
            Reading.Of(Reading.Sample("ToothGrowth.csv") + "5,CV,1\n", "value=len group=supp").Warnings));

    [Fact]
    public void Many_pairs_in_any_order_find_their_partners()
    {
        string[] rows = [.. Enumerable.Range(0, 80_000).Select(i => $"{i},{"ab"[i % 2]},ü{i / 2}\n")];
        new Random(4).Shuffle(rows);

        var groups = Reading.Of("x,g,id\n" + string.Concat(rows), "group=g pairBy=id levels=[a,b]", paired: true).Groups!;

        Assert.Equal(
            Enumerable.Range(0, 40_000).Select(i => (2d * i, 2d * i + 1)), groups[0].Values!.Zip(groups[1].Values!).Order());
    }

    [Theory]
    [InlineData("binomial", "g,won\na,Yes\na,no\nb,TRUE\nb,0\n", "group=g", "a: 1 0 | b: 1 0")]
    [InlineData("binomial", "won\ntrue\nfalse\n", "", "won: 1 0")]
    [InlineData("binomial", "yes\nno\n", "", "1 0")]
    [InlineData("binomial", "page,trials,successes\na,10,3\nb,20,0\n", "", "a: successes=3 trials=10 | b: successes=0 trials=20")]
    [InlineData(
        "binomial",
        "page,visits,sales\na,10,3\nb,20,4\nc,30,9\n",
        "totals=[sales,visits] levels=[b,a]",
        "b: successes=4 trials=20 | a: successes=3 trials=10")]
    [InlineData("poisson", "events,exposure\n3,1.5\n4,2\n", "", "events=3 exposure=1.5 | events=4 exposure=2")]
    [InlineData("poisson", "count,spray\n3,A\n0,B\n", "group=spray", "A: 3 | B: 0")]
    public void Counts_come_as_a_row_for_each_unit_or_for_each_group(string model, string table, string fields, string groups) =>
        Reading.Of(table, fields, model).Gave(groups);

    [Theory]
    [InlineData("", "", "the table is empty")]
    [InlineData("x,g\n", "", "a header but no rows")]
    [InlineData("a,b\np,q\n", "", "no column holds numbers. The columns are \"a\", \"b\"")]
    [InlineData("a,b,c\n1,2,p\n", "", "table.value: several columns hold numbers: \"a\", \"b\".")]
    [InlineData(Long, "value=y", "table.value: there is no column \"y\". The columns are \"x\", \"g\", \"id\".")]
    [InlineData("x,x\n1,2\n", "value=x", "could be column 1 or 2")]
    [InlineData(Long, "value=x group=x", "already in use")]
    [InlineData(Long, "value=x columns=[x]", "table.value: \"x\" is not allowed here")]
    [InlineData(Long, "group=g levels=[a,c]", "table.levels: there is no group \"c\". The groups are \"b\", \"a\".")]
    [InlineData(Long, "levels=[a]", "table.group: missing")]
    [InlineData(Long, "group=g pairBy=id", "set paired to true")]
    [InlineData(Long, "sheet=1", "has no sheets")]
    [InlineData(Long, "encoding=klingon colour=red", "table.encoding: \"klingon\" is not allowed")]
    [InlineData("x,g\n1,VC\n2,vc.\n", "group=g", "row 3, column \"g\": \"vc.\" is nearly the group \"VC\" of row 2")]
    [InlineData("x,g\n1,a\nNA,b\n", "group=g", "the group \"b\" has no values")]
    [InlineData("x,g\n1,a\n2,b\n3,c\n4,d\n5,e\n6,f\n7,g\n8,h\n9,i\n", "group=g", "more than the limit of 8 groups")]
    [InlineData("x\nmm\n1\n2\n", "", "row 2, column \"x\": \"mm\" is not a number. If this row holds units")]
    [InlineData("passage time\nabout 1\n2\n3\n", "", "row 2, column \"passage time\": \"about 1\" is not a number")]
    [InlineData("x\n1\n2\nx\n3\n", "value=x", "row 4, column \"x\": \"x\" is not a number")]
    [InlineData("id,x\np,1\nq,2\nTotal:,9\n", "", "row 4 is labelled \"Total:\"")]
    [InlineData("g,n,mean,sd\na,2.5,,1\n", "", "column \"n\": \"2.5\" is not allowed; expected a whole number")]
    [InlineData("g,n,mean,sd\na,2,,1\n", "", "column \"mean\": the cell is missing")]
    public void What_is_unclear_is_refused_by_name(string table, string fields, string message) =>
        Reading.Of(table, fields).WasRefused(message);

    [Theory]
    [InlineData(Long + "5,a,r\n", "group=g", "\"b\" has 2 rows and \"a\" has 3 rows")]
    [InlineData(Long + "5,a,p\n", "group=g pairBy=id", "row 6, column \"id\": \"p\" appears twice")]
    [InlineData(Long + "5,,r\n", "group=g", "row 6, column \"g\": the cell names no group")]
    [InlineData(Long + "5,c,p\n", "group=g pairBy=id", "exactly two groups")]
    [InlineData(Long, "value=x", "table.group: missing; pairs need")]
    public void Pairs_that_are_unclear_are_refused(string table, string fields, string message) =>
        Reading.Of(table, fields, paired: true).WasRefused(message);

    [Theory]
    [InlineData("binomial", "x\n1\n2\n", "row 3, column \"x\": \"2\" is not allowed; expected 0 or 1")]
    [InlineData("poisson", "x\n1\n-1\n", "row 3, column \"x\": \"-1\" is not allowed; expected a whole number from 0")]
    public void Values_outside_the_model_are_refused(string model, string table, string message) =>
        Reading.Of(table, "", model).WasRefused(message);

    [Fact]
    public void Reading_stops_at_the_limit_on_values() =>
        Reading.Of(string.Concat(Enumerable.Repeat("1\n", 100_001)), model: "studentT").WasRefused("limit of 100,000 values");

    [Theory]
    [InlineData("""{"file": "data.csv"}""", "table.file: \"data.csv\" is not allowed here: the service reads no files")]
    [InlineData("""{"content": "not base64"}""", "table.content: \"not base64\" is not allowed")]
    [InlineData("""{"content": "MQ==", "blob": "a.csv"}""", "table: expected exactly one of content or blob")]
    [InlineData("7", "table: 7 is not allowed")]
    public void A_table_needs_one_source_that_may_be_read(string table, string message) => Assert.StartsWith(
        message, Assert.Throws<RefusalException>(() =>
            RequestReader.Read(JsonElement.Parse($$"""{"table": {{table}}}"""), new TableReader())).Message);
}
