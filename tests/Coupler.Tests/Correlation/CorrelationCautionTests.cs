using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using static ClassCoupler.Tests.Correlation.CorrelationTests;

namespace ClassCoupler.Tests.Correlation;

public sealed class CorrelationCautionTests
{
    private static readonly double[] Steps = [10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5];

    /// <summary>Anscombe (1973), The American Statistician 27, 17–21: four sets with one correlation, and only the first fits.</summary>
    [Fact]
    public void Anscombes_four_sets_are_told_apart()
    {
        Assert.Equal("", Codes(Pairs(Steps, [8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68])));
        Assert.Equal("curved", Codes(Pairs(Steps, [9.14, 8.14, 8.74, 8.77, 9.26, 8.1, 6.13, 3.1, 9.13, 7.26, 4.74])));
        Assert.Equal("outliers", Codes(Pairs(Steps, [7.46, 6.77, 12.74, 7.11, 7.81, 8.84, 6.08, 5.39, 8.15, 6.42, 5.73])));
        Assert.Equal(
            "outliers",
            Codes(Pairs([8, 8, 8, 8, 8, 8, 8, 19, 8, 8, 8], [6.58, 5.76, 7.71, 8.84, 8.47, 7.04, 5.25, 12.5, 5.56, 7.91, 6.89])));
    }

    [Fact]
    public void Two_unrelated_random_walks_are_not_taken_for_independent_pairs()
    {
        var random = new Random(1);
        double[] Walk()
        {
            var place = 0d;
            return [.. Enumerable.Range(0, 200).Select(_ => place += Normal.Sample(random, 0, 1))];
        }

        Assert.Contains("dependent-rows", Codes(Pairs(Walk(), Walk())));
    }

    /// <summary>Half of the tables are sorted by one column, which is no dependence.</summary>
    [Fact]
    public void On_data_that_obey_the_model_under_3_percent_of_runs_get_any()
    {
        const int Runs = 2000;
        var random = new Random(1);
        bool GetsAny(int run)
        {
            var rho = random.Pick(0, 2 * random.NextDouble() - 1);
            double[] x = [.. Enumerable.Range(0, (int)random.LogUniform(3, 300)).Select(_ => Normal.Sample(random, 0, 1))];
            if (run % 2 == 0)
                Array.Sort(x);
            return Codes(Pairs(x, x.Select(value => rho * value + Math.Sqrt(1 - rho * rho) * Normal.Sample(random, 0, 1)))) != "";
        }

        var share = Enumerable.Range(0, Runs).Count(GetsAny) / (double)Runs;

        Assert.InRange(share + 5 * Math.Sqrt(share * (1 - share) / Runs), 0, 0.03);
    }

    [Theory]
    [InlineData(""" "data": {"n": 50, "r": -0.6}, "alternative": "greater" """, "wrong-side")]
    [InlineData(""" "data": {"n": 1e6, "r": 0.0032} """, "wide-prior")]
    public void The_setting_that_a_caution_suggests_changes_the_verdict(string fields, string code)
    {
        var json = JsonNode.Parse($$"""{"model": "correlation", {{fields}} }""")!.AsObject();
        var result = Run.Of(json.ToJsonString(), 100).Result;
        var caution = Assert.Single(result.Cautions, caution => caution.Code == code);
        foreach (var field in caution.Parts.First(part => part.Example is not null).Example!.Value.EnumerateObject())
            json[field.Name] = JsonNode.Parse(field.Value.GetRawText());

        Assert.True(result.LogBayesFactor < 0 && Run.LogBayesFactor(json) > Math.Log(3));
    }

    private static string Codes(JsonObject request) => string.Join(' ', Run.Read(request).Notes.Cautions.Select(caution => caution.Code));
}
