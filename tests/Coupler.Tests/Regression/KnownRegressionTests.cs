using System.Text.Json.Nodes;
using ClassCoupler.Models.Regression;
using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Models.Regression.Subsets;

namespace ClassCoupler.Tests.Regression;

/// <summary>Against R's BayesFactor and BMS, by known-regressions.R, and against what must not change.</summary>
public sealed class KnownRegressionTests
{
    private static readonly JsonNode Known =
        JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Regression", "known-regressions.json")))!;

    [Theory]
    [InlineData("longley")]
    [InlineData("stackloss")]
    [InlineData("attitude")]
    public void The_evidence_is_that_of_BayesFactor(string name)
    {
        var result = Run.Of(Run.Read(Known[name]!["request"]!), 20_000).Result;

        // BayesFactor integrates to about five digits.
        Assert.Equal((double)Known[name]!["logBayesFactor"]!, result.LogBayesFactor, 1e-5);
        Assert.All(result.Terms!, (term, j) => Assert.Equal(Numbers(name, "probabilities")[j], term.Probability, 1e-5));
        Assert.True(result.Check.Passed);
        Assert.Null(result.LogBayesFactorError);
    }

    [Theory]
    [InlineData("longley-fixed-g")]
    [InlineData("swiss-fixed-g")]
    public void The_coefficients_are_those_of_BMS(string name)
    {
        var run = Run.Of(Run.Read(Known[name]!["request"]!), 100_000);

        Statistically.HasMean(run["intercept"], (double)Known[name]!["intercept"]!);
        foreach (var (j, term) in run.Result.Terms!.Index())
        {
            var (draws, mean, sd) = (run[$"beta[{j + 1}]"], Numbers(name, "means")[j], Numbers(name, "sds")[j]);
            Assert.Equal(Numbers(name, "probabilities")[j], term.Probability, 1e-8);
            Statistically.HasShare(draws, beta => beta != 0, term.Probability, term.Name);
            Statistically.HasMean(draws, mean, term.Name);
            Statistically.HasMean(draws.ConvertAll(beta => (beta - mean) * (beta - mean)), sd * sd, term.Name);
        }
    }

    [Fact]
    public void Both_ways_of_fitting_agree_on_every_subset()
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var weights = Simulated.Awkward(seed, freeTerms: 6).Question.Weights();
            var byRotations = new Enumeration(weights, TestContext.Current.CancellationToken).LogWeights;

            Assert.All(byRotations, (log, bits) => Assert.Equal(log, weights.LogWeight(Enumeration.SubsetOf(bits)), 1e-7));
        }
    }

    [Fact]
    public void They_agree_too_where_a_nearly_perfect_fit_rests_on_a_tiny_difference_of_columns()
    {
        var design = Simulated.Of(3, 400, Simulated.Numeric(6));
        foreach (var row in design.Rows)
        {
            row[^1] = row[1] + 1e-4 * row[^1];
            row[1] = row[0] + 1e-5 * row[1];
        }

        var weights = design.Question.Weights();
        var byRotations = new Enumeration(weights, TestContext.Current.CancellationToken).LogWeights;

        Assert.All(byRotations, (log, bits) => Assert.Equal(log, weights.LogWeight(Enumeration.SubsetOf(bits)), 1e-4));
    }

    [Fact]
    public void Huge_offsets_and_other_units_change_nothing()
    {
        // On a grid of 2⁻¹⁰ the offsets are added without rounding.
        var plain = Simulated.Of(5, 60, Simulated.Numeric(6));
        plain = plain with { Rows = [.. plain.Rows.Select(row => Array.ConvertAll(row, x => Math.Round(x * 1024) / 1024))] };
        double[] units = [1, Math.ScaleB(1, -200), Math.ScaleB(1, 200), 1, 1, 1, 4];
        var moved = plain with { Rows = [.. plain.Rows.Select(row => row.Select((x, j) => (x + 1e11 * (j - 2)) * units[j]).ToArray())] };

        Run before = Run.Of(plain.Request, 500), after = Run.Of(moved.Request, 500);

        Assert.Equal(before.Result.LogBayesFactor, after.Result.LogBayesFactor, 1e-11);
        for (var j = 0; j < 6; j++)
            Assert.All(after[$"beta[{j + 1}]"], (beta, i) => Assert.Equal(before[$"beta[{j + 1}]"][i], beta * units[j] / units[6], 1e-10));
        Assert.All(after["variance"], (variance, i) => Assert.Equal(before["variance"][i], variance / 16, 1e-10));
    }

    [Fact]
    public void A_million_rows_give_what_their_counts_give()
    {
        const int Different = 50, Times = 20_000;
        var small = Simulated.Of(8, Different, Simulated.Numeric(4), correlation: 0.9999);
        var question = small.Question;
        double LogBayesFactor(int rows, int times)
        {
            var statistics = SufficientStatistics.Of(rows, 5, (row, columns) =>
            {
                for (var j = 0; j < 5; j++)
                    columns[j] = small.Rows[row % Different][j] + 1e6;
                return times;
            });
            Assert.Equal(Different * Times, statistics.Count);
            return (question with { Data = question.Data with { Statistics = statistics } }).LogBayesFactor;
        }

        var counted = LogBayesFactor(Different, Times);

        Assert.True(counted > 1e4);
        Assert.Equal(counted, LogBayesFactor(Different * Times, 1), 1e-10 * counted);
    }

    [Fact]
    public void A_wider_slab_is_a_larger_scale_or_g()
    {
        var design = Simulated.Of(2, 30, Simulated.Numeric(3));
        RegressionQuestion With(string family) => (design with { Prior = $$"""{"coefficients": {"family": {{family}} } }""" }).Question;

        Assert.Equal(With("\"zellner\", \"g\": 40").LogBayesFactor, With("\"zellner\", \"g\": 10").WithSlabWidth(2).LogBayesFactor);
        Assert.Equal(
            With("\"zellnerSiow\", \"scale\": 1").LogBayesFactor, With("\"zellnerSiow\", \"scale\": 0.5").WithSlabWidth(2).LogBayesFactor);
    }

    private static double[] Numbers(string name, string field) => [.. Known[name]![field]!.AsArray().Select(number => (double)number!)];
}
