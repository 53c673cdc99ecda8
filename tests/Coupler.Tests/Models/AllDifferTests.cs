using System.Text.Json.Nodes;
using ClassCoupler.Models.Groups;
using MathNet.Numerics.Distributions;

namespace ClassCoupler.Tests.Models;

public sealed class AllDifferTests
{
    /// <summary>The default prior is improper, so it has no calibration. But its patterns are drawn by other code.</summary>
    [Fact]
    public void It_is_the_null_and_the_finest_of_all_patterns()
    {
        const string Groups = """
            "groups": [{"n": 3, "mean": 1000, "sd": 1}, {"n": 40, "mean": 1001, "sd": 2},
                       {"n": 1, "mean": 997}, {"n": 9, "mean": 1002, "sd": 1}]
            """;
        var patterns = Run.Of($$"""{{{Groups}}}""", 200_000);
        var ends = Run.Of($$"""{{{Groups}}, "alternative": "allDiffer"}""", 40_000, seed: 2);

        var classes = patterns.Result.Classes;
        Assert.Equal(Math.Log((classes.Count - 1) * classes[^1].Probability / classes[0].Probability), ends.Result.LogBayesFactor, 1e-6);
        foreach (var column in ends.Experiment.Columns)
        {
            Statistically.AreAlike(In(patterns, 0, column), In(ends, 0, column), column + " under the null");
            Statistically.AreAlike(In(patterns, classes.Count - 1, column), In(ends, 1, column), column);
        }

        static List<double> Contrast(Run run, int j) => [.. In(run, j, "mu[1]").Zip(In(run, j, "mu[3]"), (first, third) => first - third)];
        Statistically.AreAlike(Contrast(patterns, classes.Count - 1), Contrast(ends, 1), "a contrast");
        Assert.All(Contrast(ends, 0), difference => Assert.Equal(0, difference));
    }

    /// <summary>The priors have shapes from 1, with which rates are drawn directly. The first group's count is 0.</summary>
    [Theory]
    [InlineData("binomial", "successes", "trials", """{"family": "beta", "alpha": 1, "beta": 1}""")]
    [InlineData("poisson", "events", "exposure", """{"family": "gamma", "shape": 1, "rate": 1}""")]
    public void Rates_have_their_conjugate_posteriors_in_both_classes(string model, string count, string size, string prior)
    {
        (int Count, int Size)[] data = [(0, 5), (4, 6), (3, 9)];
        var groups = string.Join(',', data.Select(group => $$"""{"{{count}}": {{group.Count}}, "{{size}}": {{group.Size}}}"""));
        var run = Run.Of(
            $$"""{"model": "{{model}}", "alternative": "allDiffer", "groups": [{{groups}}], "prior": {"rate": {{prior}} } }""", 60_000);
        Func<double, double> Posterior(int k, int n) =>
            rate => model == "binomial" ? Beta.CDF(1 + k, 1 + n - k, rate) : Gamma.CDF(1 + k, 1 + n, rate);

        foreach (var (i, group) in data.Index())
        {
            Statistically.Follows(In(run, 1, $"rate[{i + 1}]"), Posterior(group.Count, group.Size), $"group {i + 1}");
            Assert.Equal(In(run, 0, "rate[1]"), In(run, 0, $"rate[{i + 1}]"));
        }

        Statistically.Follows(In(run, 0, "rate[1]"), Posterior(7, 20), "the null");
        List<bool> IsHigh(string rate) => In(run, 1, rate).ConvertAll(value => value > 0.4);
        Statistically.AreUncorrelated(IsHigh("rate[2]"), IsHigh("rate[3]"));
    }

    [Fact]
    public void For_two_groups_it_is_the_two_sided_test()
    {
        var json = Groups(2, "allDiffer");

        Assert.Equal(Run.Of(Groups(2, "twoSided").ToJsonString(), 100).Result.ToJson(), Run.Of(json.ToJsonString(), 100).Result.ToJson());
    }

    [Theory]
    [InlineData(1, "allDiffer", "one group or pairs; use \"alternative\": \"twoSided\"")]
    [InlineData(9, "twoSided", "limit of 8 groups. Up to 50 can be compared with \"alternative\": \"allDiffer\"")]
    [InlineData(51, "allDiffer", "51 groups are over the limit of 50 groups.")]
    public void A_number_of_groups_that_does_not_fit_is_refused(int count, string alternative, string message) =>
        Assert.Contains(message, Assert.Throws<RefusalException>(() => Run.Read(Groups(count, alternative))).Message);

    [Theory]
    [InlineData(3, "twoSided")]
    [InlineData(8, "twoSided")]
    [InlineData(11, "allDiffer")]
    [InlineData(50, "allDiffer")]
    public void The_probability_of_being_highest_shares_each_draw_among_its_highest_groups(int count, string alternative)
    {
        var json = Groups(count, alternative);
        json["prior"] = new JsonObject { ["nullProbability"] = 0.1 };
        var run = Run.Of(json.ToJsonString(), 1_003);
        var means = run.Experiment.Columns.Take(count).Select(column => run[column]).ToList();
        var expected = new double[count];
        for (var draw = 0; draw < 1_003; draw++)
        {
            var top = means.Max(column => column[draw]);
            var highest = Enumerable.Range(0, count).Where(group => means[group][draw] == top).ToList();
            highest.ForEach(group => expected[group] += 1d / highest.Count / 1_003);
        }

        Assert.InRange(run.Result.Classes[0].Draws, 1, 1_002);
        Assert.Equal(expected, RankedPosterior.Best.In(run.Result.ToAnswer()), (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal(alternative == "twoSided", run.Result.Details.ContainsKey("pairs"));
    }

    [Fact]
    public void The_probability_of_being_highest_averages_over_both_hypotheses()
    {
        var run = Run.Of(
            """
            {"model": "binomial", "alternative": "allDiffer",
             "groups": [{"successes": 1, "trials": 1}, {"successes": 0, "trials": 1}, {"successes": 0, "trials": 1}]}
            """,
            100_000);

        // The marginal likelihoods are B(2, 3) = 1/12 and (1/2)³. If they differ, the first is highest with ∫ 2p·(2p − p²)² = 11/15.
        var expected = 0.4 / 3 + 0.6 * 11 / 15;
        Assert.Equal(0.4, run.Result.NullProbability, 1e-12);
        var best = RankedPosterior.Best.In(run.Result.ToAnswer()) ?? [];
        Assert.True(Statistically.IsPlausible((long)(100_000 * best[0]), 100_000, expected));
    }

    private static List<double> In(Run run, int classIndex, string column) =>
        [.. run[column].Where((_, i) => run.Classes[i] == classIndex)];

    private static JsonObject Groups(int count, string alternative) => new()
    {
        ["alternative"] = alternative,
        ["groups"] = new JsonArray(
            [.. Enumerable.Range(0, count).Select(i => new JsonObject { ["n"] = 5 + i % 7, ["mean"] = i % 4 * 0.35, ["sd"] = 1 })]),
    };
}
