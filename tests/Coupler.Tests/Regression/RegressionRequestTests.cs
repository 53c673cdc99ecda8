using System.Text.Json.Nodes;

namespace ClassCoupler.Tests.Regression;

public sealed class RegressionRequestTests
{
    private const string Rows = "[[1, 2, 3], [2, 1, 5], [3, 7, 4], [4, 3, 9], [5, 5, 6], [7, 1, 1]]";

    [Theory]
    [InlineData("""{"terms": [], "rows": ROWS}""", "data.terms: [] is not allowed")]
    [InlineData("""{"terms": [{"name": "a"}], "rows": ROWS}""", "data.rows[0]: [1, 2, 3] is not allowed; expected a list of 2 numbers")]
    [InlineData("""{"terms": [{"name": "a"}, {"name": "a"}], "rows": ROWS}""", "another term has this name")]
    [InlineData("""{"terms": [{"name": "a", "needs": ["b"]}, {"name": "b"}], "rows": ROWS}""", "only terms that come before it")]
    [InlineData("""{"terms": [{"name": "a"}, {"name": "b", "needs": ["a"], "always": true}], "rows": ROWS}""", "must always be in too")]
    [InlineData("""{"terms": [{"name": "a", "columns": ["a1", "a2"], "always": true}], "rows": ROWS}""", "nothing to decide")]
    [InlineData("""{"terms": [{"name": "a"}, {"name": "b"}], "rows": ROWS, "n": 6}""", "give either rows, or n")]
    [InlineData("""{"terms": [{"name": "a"}], "rows": []}""", "with 1 column at least 4 rows are needed")]
    [InlineData("""{"terms": [{"name": "a"}], "n": 9, "means": [0, 0], "root": [[1, 2]]}""", "data.root: ")]
    [InlineData("""{"terms": [{"name": "a"}], "n": 9, "means": [0, 0], "root": [[1e300, 2], [1]]}""", "Change its units")]
    [InlineData("null", "data: ")]
    public void Wrong_data_are_refused_by_their_field(string data, string message) =>
        Assert.Contains(message, Refusal($$"""{"model": "regression", "data": {{data.Replace("ROWS", Rows)}} }""").Message);

    [Theory]
    [InlineData(3, "the predictor \"x4\" is collinear with \"x1\", \"x3\":")]
    [InlineData(5, "the response \"y\" is a perfect fit of \"x1\", \"x3\",")]
    public void A_column_that_others_determine_is_refused_with_their_names(int column, string message)
    {
        foreach (var offset in (double[])[0, 1e12])
        {
            var design = Simulated.Of(1, 30, Simulated.Numeric(5));
            foreach (var row in design.Rows)
                row[column] = offset + 0.1 * row[0] - 3 * row[2];

            Assert.Contains(message, Refusal(design.ToJson().ToJsonString()).Message);
        }
    }

    [Fact]
    public void Constant_columns_are_all_named()
    {
        var design = Simulated.Of(1, 30, Simulated.Numeric(3));
        foreach (var (i, row) in design.Rows.Index())
        {
            row[0] = 0;
            row[2] = i % 2 == 0 ? 0.3 : 0.1 + 0.2;
            row[3] = 1e9 + 0.1;
        }

        Assert.Matches(
            "(?s)\"x1\" is constant.*\"x3\" is constant.*response \"y\" is constant", Refusal(design.ToJson().ToJsonString()).Message);
    }

    [Fact]
    public void The_limits_are_refused_by_name()
    {
        var tied = Simulated.Of(1, 40, Simulated.Numeric(21)).ToJson();
        tied["data"]!["terms"]![20]!["needs"] = new JsonArray("x1", "x2");
        (JsonObject Request, string Message)[] cases =
        [
            (Simulated.Of(1, 12, Simulated.Numeric(10)).ToJson(), "with 10 columns at least 13 rows are needed"),
            (Simulated.Of(1, 5, [150, 51]).ToJson(), "the limit is 200 columns"),
            (tied, "with interactions the limit is 20 terms"),
        ];

        Assert.All(cases, of =>
        {
            var refusal = Refusal(of.Request.ToJsonString());
            Assert.Equal("over-limit", refusal.Code);
            Assert.Contains(of.Message, refusal.Message);
        });
    }

    [Fact]
    public void Candidates_from_the_improper_prior_are_refused() =>
        Assert.Contains("improper", Refusal(Run.Example("longley").Replace("\"seed\"", "\"candidates\": \"prior\", \"seed\"")).Message);

    private static RefusalException Refusal(string json) => Assert.Throws<RefusalException>(() => Run.Read(json));
}
