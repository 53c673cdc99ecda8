namespace ClassCoupler.Tests.Tables;

/// <summary>The cautions that take a table's unused columns to see.</summary>
public sealed class TableCautionTests
{
    [Theory]
    [InlineData("binomial", "g,x,Count\na,yes,60\na,no,40\nb,yes,30\nb,no,70\n", "group=g")]
    [InlineData("binomial", "g,x,Patienten\na,1,60\na,0,40\nb,1,30\nb,0,70\n", "group=g")]
    [InlineData("binomial", "x,people\nyes,60\nno,40\n", "")]
    [InlineData("binomial", ",g,sex,x,Freq\n1,a,f,1,6\n2,a,m,1,4\n3,b,f,1,3\n4,b,m,0,7\n5,a,f,0,9\n", "group=g")]
    [InlineData("poisson", "x,n\n0,109\n1,65\n2,22\n3,3\n4,1\n", "")]
    [InlineData("normal", "x,Anzahl,percent\n150,2,10.0\n160,9,45.0\n170,7,35.0\n180,2,10.0\n", "")]
    [InlineData("normal", "g,x,pupils\na,1,4\na,2,9\na,3,5\nb,1,2\nb,2,6\nb,3,11\n", "group=g")]
    public void A_column_of_frequencies_is_pointed_out(string model, string table, string fields)
    {
        var caution = Assert.Single(Reading.Of(table, $"value=x {fields}", model).Cautions);

        Assert.Equal("count-column", caution.Code);
        Assert.Contains("\"table\": {\"count\": ", caution.Message);
    }

    [Theory]
    [InlineData("binomial", "g,x,Count\na,yes,60\na,no,40\nb,yes,30\nb,no,70\n", "value=x group=g count=Count")]
    [InlineData("binomial", "id,g,x\n11,a,1\n17,a,0\n23,b,1\n40,b,0\n", "value=x group=g")]
    [InlineData("binomial", "n,g,x\n1,a,1\n2,a,0\n3,b,1\n4,b,0\n", "value=x group=g")]
    [InlineData("binomial", "age,g,x\n61,a,1\n47,a,0\n53,b,1\n70,b,0\n", "value=x group=g")]
    [InlineData("binomial", "mg,g,x\n10,a,1\n10,a,0\n20,b,1\n20,b,0\n", "value=x group=g")]
    [InlineData("binomial", "g,x,count\na,1,6\na,1,4\na,0,3\nb,1,3\nb,0,7\n", "value=x group=g")]
    [InlineData("normal", "x,count\n4.2,6\n11.5,4\n7.3,9\n5.8,3\n", "value=x")]
    [InlineData("normal", "x,y\n1,6\n2,4\n3,9\n4,3\n", "value=x")]
    [InlineData("binomial", "g,successes,trials,n\na,1,20,7\nb,3,30,9\n", "")]
    public void Other_whole_numbers_are_no_frequencies(string model, string table, string fields)
    {
        var reading = Reading.Of(table, fields, model);

        Assert.NotNull(reading.Groups);
        Assert.Empty(reading.Cautions);
    }

    [Theory]
    [InlineData("id", "1 2 3", "2 3 1")]
    [InlineData("Tier", "Ada Bo Cy Di", "Bo Ada Cy Di")]
    [InlineData("subject", "s1 s2 s3 s4", "s1 s3 s4 s5")]
    [InlineData("k", "1 2 3 4 5", "5 4 3 2 1")]
    public void A_key_that_pairs_the_rows_otherwise_is_pointed_out(string name, string first, string second)
    {
        var caution = Assert.Single(Paired(name, first.Split(' '), second.Split(' ')).Cautions);

        Assert.Equal("pairs-disagree", caution.Code);
        Assert.Contains($"\"table\": {{\"pairBy\": \"{name}\"}}", caution.Message);
    }

    [Theory]
    [InlineData("id", "3 1 2", "3 1 2")]
    [InlineData("id", "1 2 3", "4 5 6")]
    [InlineData("rating", "2 5 3", "3 2 5")]
    [InlineData("age", "31 45 27 52 38 60 29 41 33", "32 46 28 53 39 61 30 42 34")]
    [InlineData("site", "p p q q", "q p q p")]
    public void A_column_that_agrees_or_is_no_key_is_not(string name, string first, string second) =>
        Assert.Empty(Paired(name, first.Split(' '), second.Split(' ')).Cautions);

    [Fact]
    public void Keys_are_followed_through_a_long_table()
    {
        string[] keys = [.. Enumerable.Range(0, 50_000).Select(i => $"{i}")];

        Assert.Empty(Paired("id", keys, keys).Cautions);
        Assert.Single(Paired("id", keys, [.. keys[..45_000], .. keys[45_000..].Reverse()]).Cautions);
    }

    private static Reading Paired(string name, string[] first, string[] second)
    {
        var rows = first.Select(key => $"{key},pre").Concat(second.Select(key => $"{key},post"))
            .Select((row, i) => $"{row},{i * 7 % 11}.5\n");
        var reading = Reading.Of($"{name},t,x\n" + string.Concat(rows), "value=x group=t", paired: true);
        Assert.NotNull(reading.Groups);
        return reading;
    }
}
