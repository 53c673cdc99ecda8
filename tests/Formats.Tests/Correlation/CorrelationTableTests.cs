using ClassCoupler.Models.Correlation;
using ClassCoupler.Requests;
using ClassCoupler.Runs;

namespace ClassCoupler.Tests.Correlation;

public sealed class CorrelationTableTests
{
    private const string Model = "correlation";

    /// <summary>The pairs (1, 2), (2, 1), (3, 4) and (4, 3) have r = 0.6.</summary>
    [Theory]
    [InlineData("a,b|1,2|2,1|3,4|4,3", "", 4, "")]
    [InlineData("name,a,b|p,1,2|q,2,1|r,3,4|s,4,3", "", 4, "")]
    [InlineData("b,c,a|2,7,1|1,7,2|4,8,3|3,NA,4", "'columns': ['a', 'b']", 4, "")]
    [InlineData("a,b|1,2|2,1|9,|3,4|NA,0|4,3", "", 4, "Left out 2 pairs with a missing value (the first in row 4).")]
    [InlineData("a,b,n|1,2,3|2,1,3|7,9,0|3,4,3|4,3,3", "'count': 'n'", 12, "")]
    [InlineData("a,b,n|1,2,1e9|2,1,1e9|1e90,9,0|3,4,1e9|4,3,1e9", "'count': 'n'", 4e9, "")]
    public void A_row_is_a_pair(string csv, string fields, double n, string warning)
    {
        var request = TableRequest.Read(Model, csv, fields);
        var sample = ((CorrelationQuestion)request.Question).Sample;

        Assert.Equal(["a", "b"], sample.Names ?? []);
        Assert.Equal(n, sample.N);
        Assert.Equal(0.6, sample.R, 1e-15);
        Assert.Equal(warning, string.Concat(request.Notes.Warnings));
        Assert.Empty(request.Notes.Cautions);
    }

    [Theory]
    [InlineData("a,b,c|1,2,3|2,1,5|3,4,4", "", "name the two columns to correlate")]
    [InlineData("id,b|1,2|2,1|3,4", "", "name the two columns to correlate")]
    [InlineData("a,b,c|1,2,3|2,1,5|3,4,4", "'columns': ['a', 'b', 'c']", "expected two columns")]
    [InlineData("a,b|1,2|2,|3,4", "", "at least 3 with both values, and the data have 2")]
    [InlineData("a,b|1,2|2,2|3,2", "", "\"b\" is 2 in every pair")]
    [InlineData("a,b|1,2|2,x|3,4|5,1", "", "row 3, column \"b\"")]
    public void What_is_in_doubt_is_refused(string csv, string fields, string message) =>
        Assert.Contains(message, TableRequest.Refusal(Model, csv, fields));

    [Fact]
    public void A_code_is_named_with_its_row_and_column() => Assert.Contains(
        "999 in row 6 of \"b\". If that is a code for a missing value, try",
        Assert.Single(TableRequest.Read(Model, "a,b|1,2|2,|2,1|3,4|5,999|4,3|6,5|3,3").Notes.Cautions).Message);

    [Fact]
    public void Each_of_many_columns_is_held_against_one_as_it_would_be_alone()
    {
        var cars = Reading.Sample("mtcars.csv");
        var terms = Conclude(TableRequest.Read(Model, cars, "'columns': ['qsec'], 'each': ['drat', 'wt']")).Terms ?? [];

        Assert.Equal(["drat", "wt"], terms.Select(term => term.Name));
        Assert.All(terms, term => Assert.Equal(
            Conclude(TableRequest.Read(Model, cars, $"'columns': ['qsec', '{term.Name}']")).LogBayesFactor, term.LogBayesFactor));
    }

    private static Results.Result Conclude(Request request) =>
        new LocalRun(Experiment.Prepare(request with { Draws = 100 })).Run(TestContext.Current.CancellationToken);
}
