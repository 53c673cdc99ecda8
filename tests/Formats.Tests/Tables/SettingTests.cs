namespace ClassCoupler.Tests.Tables;

/// <summary>The settings that choose rows and say what cells mean.</summary>
public sealed class SettingTests
{
    private const string Doses =
        "x,g,dose,day\n1,a,0.5,2024-01-31\n2,b,1.0,2024-02-01 09:30\n4,a,2,2024-02-29\n8,b,10,2024-03-01\n16,A b,,\n";

    [Theory]
    [InlineData("dose<2", "1 2")]
    [InlineData("dose<=2", "1 2 4")]
    [InlineData("dose>2", "8")]
    [InlineData("Dose>=0,5", "1 2 4 8")]
    [InlineData("dose=1", "2")]
    [InlineData("dose==1", "2")]
    [InlineData("dose!=1", "1 4 8 16")]
    [InlineData("dose=", "16")]
    [InlineData("dose!=NA", "1 2 4 8")]
    [InlineData("g=a", "1 4")]
    [InlineData("g='B'", "2 8")]
    [InlineData("g=a_b", "16")]
    [InlineData("day>2024-02-01", "4 8")]
    [InlineData("day<=2024-02", "1 2 4")]
    public void A_condition_keeps_the_rows_for_which_it_holds(string condition, string values) =>
        Reading.Of(Doses, "value=x", where: [condition]).GaveWithWarning($"x: {values}", $"Kept {values.Split(' ').Length} of 5 rows");

    [Fact]
    public void All_conditions_must_hold_and_the_rest_is_not_read() => Reading
        .Of("x,g,site\n1,a,p\nbad,c,q\n2,b,p\n4,a,p\n3,b,p\n", "value=x group=g", where: ["site = p", "g != c"])
        .Gave("a: 1 4 | b: 2 3", "Kept 4 of 5 rows, where \"site = p\" and \"g != c\".");

    [Theory]
    [InlineData("x;d\n1;1.200\n2;950\n3;2.400,5\n", "d>1000", "1 3")]
    [InlineData("x,d\n1,4%\n2,6%\n3,11%\n", "d>5%", "2 3")]
    [InlineData("x,age>=65\n1,yes\n2,no\n", "age>=65=no", "2")]
    [InlineData("x,id\n1,12345678901234567890\n2,12345678901234567891\n", "id=12345678901234567891", "2")]
    [InlineData("x,region\n1,NA\n2,\n3,EU\n", "region=NA", "1")]
    [InlineData("x,type\n1,AA\n2,Aa\n3,aa\n", "type=Aa", "2")]
    public void A_condition_reads_cells_as_values_are_read(string table, string condition, string values) =>
        Assert.Equal($"x: {values}", Reading.Of(table, "value=x", where: [condition]).Text);

    [Theory]
    [InlineData("dose", "is no condition")]
    [InlineData("size>1", "table.where: there is no column \"size\"")]
    [InlineData("dose=>1", "unknown sign")]
    [InlineData("dose<>1", "unknown sign")]
    [InlineData("g>a", "needs a number, or a date")]
    [InlineData("g>1", "row 2, column \"g\": \"a\" is not a number, so \"g>1\" cannot be checked")]
    [InlineData("g=c", "no row has \"c\" in the column \"g\", which holds \"a\", \"b\", \"A b\"")]
    [InlineData("dose>1,000", "\"1,000\" is ambiguous")]
    [InlineData("dose>99", "no row meets \"dose>99\"")]
    public void A_condition_that_cannot_be_meant_is_refused(string condition, string message) =>
        Reading.Of(Doses, "value=x", where: [condition]).WasRefused(message);

    [Fact]
    public void A_condition_that_leaves_nothing_out_says_so() =>
        Reading.Of(Doses, "value=x", where: ["g!=c"]).GaveWithWarning("x: 1 2 4 8 16", "No row has \"c\"");

    [Fact]
    public void A_condition_must_not_shift_pairs()
    {
        const string Table = "x,t,site\n1,pre,p\n99,pre,q\n3,pre,p\n4,post,p\n5,post,q\n98,post,p\n";

        Reading.Of(Table, "value=x group=t", paired: true, where: ["x<90"]).WasRefused("cannot be paired in their order");
        Assert.Equal("pre: 1 3 | post: 4 98", Reading.Of(Table, "value=x group=t", paired: true, where: ["site=p"]).Text);
    }

    [Theory]
    [InlineData("x,g\n1,a\n999.0,a\n-99,a\nn.d.,a\nN.D.,a\n2,a\n", "missing=[999,-99,n.d.]", "x: 1 2", "4 missing values")]
    [InlineData("x,g\n1,a\n.,a\n.a,a\n.Z,a\n#NULL!,a\n2,a\n", "", "x: 1 2", "4 missing values")]
    [InlineData("x,g\n1,1\n5,9\n2,2\n", "value=x group=g missing=[9]", "1: 1 | 2: 2", "1 row with nothing in the column \"g\"")]
    [InlineData("id,x\n1,3.1\n2,999\n3,5.2\n4,4.3\nMean,4.2\n", "value=x missing=[999]", "x: 3.1 5.2 4.3", "1 row of statistics")]
    [InlineData("id,x\n1,3.1\n2,999\n3,5.2\n4,4.3\nMean,252.9\n", "value=x missing=[999]", "x: 3.1 5.2 4.3", "1 row of statistics")]
    public void Codes_stand_for_missing_values(string table, string fields, string groups, string warning) =>
        Reading.Of(table, fields).GaveWithWarning(groups, warning);

    [Fact]
    public void A_code_is_found_among_stored_numbers_and_not_among_keys()
    {
        Reading.Of(Excel.Of("x\n1\n999\n2", _ => { }), "missing=[999]").GaveWithWarning("x: 1 2", "1 missing value");
        Reading.Of("id,t,x\n999,a,1\n999,b,2\n", "value=x group=t pairBy=id missing=[999]", paired: true).Gave("a: 1 | b: 2");
    }

    [Theory]
    [InlineData("won\nY\nN\ny\nn\n", "", "won: 1 0 1 0")]
    [InlineData("x,y\na,y\na,n\nb,y\nb,y\n", "group=x", "a: 1 0 | b: 1 1")]
    [InlineData("y\nyes\nno\n", "", "y: 1 0")]
    [InlineData("id,answer\n1,Right\n2,wrong\n3,right\n", "success=right", "answer: 1 0 1")]
    [InlineData(",answer\n1,Right\n2,wrong\n3,right\n", "success=right", "answer: 1 0 1")]
    [InlineData("Right\nwrong\nRight\n", "success=Right", "1 0 1")]
    [InlineData("x\n1\n2\n2.0\n", "success=2", "x: 0 1 1")]
    [InlineData("x\nno\nyes\nN\n", "success=no", "x: 1 0 1")]
    [InlineData("a,b\n+,-\n-,-\n+,\n", "columns=[a,b] success=+", "a: 1 0 1 | b: 0 0")]
    [InlineData("treated,successes,trials\nY,3,10\nN,4,20\n", "", "Y: successes=3 trials=10 | N: successes=4 trials=20")]
    [InlineData("discount,successes,trials\n5%,3,10\n10%,4,20\n", "", "5%: successes=3 trials=10 | 10%: successes=4 trials=20")]
    public void Outcomes_may_be_letters_or_any_two_labels(string table, string fields, string groups) =>
        Reading.Of(table, fields, "binomial").Gave(groups);

    [Theory]
    [InlineData("id,answer\n1,Right\n2,Off\n3,Right\n", "", "table.success: missing; the column \"answer\" has the labels")]
    [InlineData("answer\nRight\nOff\n", "value=answer", "table.success")]
    [InlineData("male,ok\n1,ja\n0,nein\n1,ja\n", "", "\"male\", \"ok\"")]
    [InlineData("x\na\nb\nc\n", "success=a", "row 4, column \"x\": \"c\" is a third label")]
    [InlineData("x\na\nb\n", "success=c", "no value is \"c\"")]
    public void Outcomes_that_are_unclear_are_refused(string table, string fields, string message) =>
        Reading.Of(table, fields, "binomial").WasRefused(message);

    [Fact]
    public void A_success_is_refused_where_there_are_no_outcomes() =>
        Reading.Of("x\n1\n2\n", "success=1").WasRefused("table.success: this is for a column of successes and failures");

    [Theory]
    [InlineData("normal", "x,n\n1,2\n7,0\n3,1\n", "", "x: 1 1 3")]
    [InlineData("studentT", "g,x,n\na,1,2\nc,7,0\nb,3,1\n", "group=g", "a: 1 1 | b: 3")]
    [InlineData("normal", "x,n\n1,3000000000\n3,3000000000\n", "", "x: n=6000000000 mean=2 sd=1.0000000000833333")]
    [InlineData("poisson", "x,n\n0,2000000\n2,30\n", "", "x: events=60 exposure=2000030")]
    [InlineData(
        "binomial",
        "g,x,n\na,yes,20\na,no,1999980\nb,yes,60\nb,no,2e7\n",
        "group=g",
        "a: successes=20 trials=2000000 | b: successes=60 trials=20000060")]
    public void A_count_repeats_its_row(string model, string table, string fields, string groups) =>
        Reading.Of(table, fields + " count=n", model).Gave(groups);

    [Fact]
    public void A_count_repeats_a_pair() =>
        Reading.Of("a,b,n\n1,2,2\n3,5,1\n", "count=n", paired: true).Gave("a: 1 1 3 | b: 2 2 5");

    [Theory]
    [InlineData("x,n\n1,2\n2,1.5\n", "", "row 3, column \"n\": \"1.5\" is not allowed; expected a whole number from 0")]
    [InlineData("x,n\n1,2\n2,\n", "", "row 3, column \"n\": the cell is missing")]
    [InlineData("x,n\n1,0\n2,0\n", "", "counts no row at all")]
    [InlineData("x,n\n1,2\n2,5\n", "value=n", "already in use")]
    [InlineData("x,n\n1,90000\n2,90000\n", "", "the counts add up to 180,000 rows, and this question needs each of them")]
    public void A_count_that_cannot_be_used_is_refused(string table, string fields, string message) =>
        Reading.Of(table, fields + " count=n", "studentT").WasRefused(message);
}
