using System.Text;
using System.Text.Json.Nodes;
using ClassCoupler.Formats.Reports;
using ClassCoupler.Formats.Tables;
using ClassCoupler.Models.Regression;
using ClassCoupler.Requests;
using ClassCoupler.Results;
using ClassCoupler.Runs;

namespace ClassCoupler.Tests.Regression;

public sealed class RegressionTableTests
{
    private const string Staff = """
        ,name,user_id,site,age,acid,blank,pay
        1,Ann,11,north,31,4,,52
        2,Bob,12,south,45,9,,61
        3,Cy,12,east,28,2,,47
        4,Di,14,north,52,7,,70
        5,Ed,15,south,39,1,,55
        6,Flo,16,east,61,8,,66
        7,Gus,17,west,NA,3,,58
        8,Hal,18,north,24,6,,41
        9,Ida,19,,48,5,,64
        10,Jo,20,south,35,12,,59
        """;

    [Fact]
    public void By_default_all_columns_but_identifiers_predict_and_incomplete_rows_are_left_out()
    {
        var request = Read(Staff, "pay");
        var data = ((RegressionQuestion)request.Question).Data;

        // "west" is only in a row that is left out.
        Assert.Equal(["site=south", "site=east", "age", "acid", "pay"], data.ColumnNames);
        Assert.Equal((8, "north"), (data.Statistics.Count, data.Terms[0].Baseline));
        Assert.Equal([0.375, 0.25, 39.375, 6.125, 56.375], data.Statistics.Means, (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal(
            [
                "Left out of the predictors as row names or identifiers: \"column 1\", \"name\", \"user_id\".",
                "Left out of the predictors as empty: \"blank\".",
                "Left out 2 rows with a missing value in \"age\", \"site\" (the first in row 8).",
            ],
            request.Notes.Warnings);
    }

    [Theory]
    [InlineData("age,height", "", "", "table.predictors: there is no column \"height\"")]
    [InlineData("age,pay", "", "", "\"pay\" is the response")]
    [InlineData("age,age:acid", "", "", "the interaction \"age:acid\" needs \"acid\" in this list too")]
    [InlineData("age,acid", "age,age:acid", "", "table.always: the interaction \"age:acid\" needs \"acid\"")]
    [InlineData("age,acid,age:acid,acid:age", "", "", "are the same term")]
    [InlineData("age,age:age", "", "", "names a column twice")]
    [InlineData("age", "", "acid", "table.factors: \"acid\" is not among the predictors")]
    [InlineData("age,blank", "", "", "no row has a value in all the columns")]
    [InlineData("name", "", "", "too many predictors for 10 complete rows")]
    public void Terms_that_cannot_be_used_are_refused_by_name(string predictors, string always, string factors, string message) =>
        Assert.Contains(message, Assert.Throws<RefusalException>(() => Read(Staff, "pay", predictors, always, factors)).Message);

    [Fact]
    public void A_level_with_one_row_among_many_is_pointed_out()
    {
        var request = Read(Reading.Sample("ToothGrowth.csv") + "20.1,JO,1\n", "len");

        Assert.StartsWith("The column \"supp\" has only one row for \"JO\".", Assert.Single(request.Notes.Warnings));
    }

    [Fact]
    public void A_bad_cell_among_numbers_is_refused_and_makes_no_category() => Assert.Matches(
        "(?s)row 5, column \"age\": \"5z\" is not a number.*if \"age\" holds categories",
        Assert.Throws<RefusalException>(() => Read(Staff.Replace("north,52", "north,5z"), "pay")).Message);

    [Theory]
    [InlineData(1)]
    [InlineData(100_000)]
    public void A_row_with_a_count_stands_for_that_many(int times)
    {
        (int Price, string Kind, int Sold, int Count)[] rows =
            [(1, "a", 5, 2), (2, "c", 9, 0), (4, "b", 3, 3), (3, "a", 4, 1), (6, "b", 7, 4)];
        var csv = "price,kind,sold,days\n" + string.Concat(rows.Select(row => $"${row.Price},{row.Kind},{row.Sold},{row.Count * times}\n"));

        var data = ((RegressionQuestion)Read(csv, "sold", count: "days").Question).Data;

        // Over the ten rows the price has the mean 4.1, and the sum of squares 34.9 about it.
        Assert.Equal(["price", "kind=b", "sold"], data.ColumnNames);
        Assert.Equal(10 * times, data.Statistics.Count);
        Assert.Equal(4.1, data.Statistics.Means[0], 1e-12);
        Assert.Equal(Math.Sqrt(34.9 * times), data.Statistics.Root[0, 0], 1e-9);
    }

    /// <summary>With g huge the posterior means are those of R's lm(len ~ supp * factor(dose)), with VC as the first level.</summary>
    [Fact]
    public void Categories_and_interactions_have_the_coefficients_of_least_squares()
    {
        var prior = """{"coefficients": {"family": "zellner", "g": 1e8}, "inclusion": {"family": "fixed", "value": 0.999999999999999}}""";
        var result = Run(Read(Reading.Sample("ToothGrowth.csv"), "len", "supp:dose,dose,supp", factors: "dose", prior: prior));

        Assert.Equal(["dose", "supp", "supp:dose"], result.Terms!.Select(term => term.Name));
        double[] expected = [7.98, 8.79, 18.16, 5.25, 0.68, -5.33];
        Assert.All(result.Parameters.Values.Take(6), (of, j) => Assert.Equal(expected[j], of.Mean, 5 * of.StandardError));
    }

    [Fact]
    public void An_interaction_is_in_only_with_its_parts_and_the_other_subsets_share_the_prior()
    {
        var prior = """{"inclusion": {"family": "fixed", "value": 0.5}}""";
        var result = Run(Read(Reading.Sample("mtcars.csv"), "qsec", "am,drat,am:drat", prior: prior));
        var subsets = RegressionFields.BestSubsets.In(result.ToAnswer())!;

        // Five subsets are allowed, so the interaction's prior odds are 1 to 4, and the null's too.
        Assert.Equal(["", "am", "am drat", "am drat am:drat", "drat"], subsets.Select(of => string.Join(' ', of.Terms)).Order());
        Assert.Equal(1, subsets.Sum(of => of.Probability), 1e-12);
        Assert.Equal(
            Math.Log(4 * result.Terms![2].Probability / (1 - result.Terms[2].Probability)), result.Terms[2].LogBayesFactor!.Value, 1e-9);
        Assert.Equal(Math.Log((1 - result.NullProbability) / result.NullProbability / 4), result.LogBayesFactor, 1e-9);
    }

    [Fact]
    public void A_forced_term_is_in_the_null_and_the_summary_leads_with_the_terms()
    {
        var result = Run(Read(Reading.Sample("mtcars.csv"), "mpg", "am,qsec,drat", always: "wt"));
        var summary = TextSummary.Of(Result.FromJson(result.ToJson()));

        // R's BayesFactor gives these through regressionBF's factors for the eight subsets with wt.
        Assert.Equal(1.6395448, result.LogBayesFactor, 1e-5);
        Assert.Equal([1, 0.485478, 0.931354, 0.279465], result.Terms!.Select(term => term.Probability), (a, b) => Math.Abs(a - b) < 1e-5);
        Assert.Equal(0, result.Parameters["beta[1]"].Histogram.Atom);
        Assert.All(result.Parameters["size"].Quantiles.Values, quantile => Assert.True(double.IsInteger(quantile)));
        Assert.StartsWith("Which further terms have an effect on \"mpg\"?", summary);
        Assert.Matches(@"(?s)wt +always in +-4\.\d+ .*qsec +93\.1% +13\.6 .*most probable subsets.*Number of terms", summary);
    }

    [Fact]
    public void Where_the_null_has_draws_the_report_says_what_each_estimate_is_given()
    {
        var result = Run(Read(Reading.Sample("mtcars.csv"), "qsec", "drat,am,gear"));

        var report = Encoding.UTF8.GetString(new Report(result, Catalog.BuiltIn).ToHtml(TestContext.Current.CancellationToken));

        // Under the uniform prior the sizes 0 to 3 are equally likely.
        Assert.Contains("probability 0.25 that no term has an effect", report);
        Assert.Contains("draws); each coefficient is also given that its own term is in", report);
    }

    [Fact]
    public void Improbable_terms_among_many_are_folded_away_but_the_report_has_each()
    {
        var random = new Random(1);
        int[][] rows = [.. Enumerable.Range(0, 400).Select(_ => Enumerable.Range(0, 33).Select(_ => random.Next(50)).ToArray())];
        var csv = string.Join(',', Enumerable.Range(1, 32).Select(j => $"x{j}")) + ",y\n"
            + string.Concat(rows.Select(row => $"{string.Join(',', row[..^1])},{row[^1] + row[30]}\n"));
        var result = Run(Read(csv, "y"));

        var summary = TextSummary.Of(result);
        var report = Encoding.UTF8.GetString(new Report(result, Catalog.BuiltIn).ToHtml(TestContext.Current.CancellationToken));

        Assert.Matches(@"95% interval\n  x31 +over 99\.9%.*\n(  x\d+ .*\n){19}  12 more terms, none above \d", summary);
        Assert.Equal(3, report.Split("<summary>12 more terms").Length - 1);
        Assert.All(result.Terms!, term => Assert.Contains($"<th scope=\"row\">{term.Name}</th>", report));
        Assert.All(result.Terms!, term => Assert.Contains($"<h3>{term.Name}</h3>", report));
    }

    private static Request Read(
        string csv, string value, string predictors = "", string always = "", string factors = "", string prior = "{}",
        string? count = null)
    {
        var table = new JsonObject { ["content"] = Convert.ToBase64String(Encoding.UTF8.GetBytes(csv)), ["value"] = value };
        table["count"] = count;
        foreach (var (field, names) in ((string, string)[])[("predictors", predictors), ("always", always), ("factors", factors)])
            table[field] = names.Length == 0 ? null : new JsonArray([.. names.Split(',').Select(name => (JsonNode)name)]);
        var request = new JsonObject { ["model"] = "regression", ["table"] = table, ["prior"] = JsonNode.Parse(prior), ["seed"] = 1 };
        return RequestReader.Read(Encoding.UTF8.GetBytes(request.ToJsonString()), new TableReader());
    }

    private static Result Run(Request request) => new LocalRun(Experiment.Prepare(request with { Draws = 20_000 })) { Threads = 1 }.Run();
}
