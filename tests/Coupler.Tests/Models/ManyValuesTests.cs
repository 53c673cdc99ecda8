using System.Text.Json.Nodes;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fit;
using ClassCoupler.Runs;

namespace ClassCoupler.Tests.Models;

/// <summary>Whole runs with Student-t errors, on both sides of the size from which values are summed by clusters.</summary>
public sealed class ManyValuesTests
{
    /// <summary>From references/many_values.R. Under the alternative, the moments of the last group's mean and of log v.</summary>
    [Theory]
    [InlineData("one", -2.96441952, 0.00999979438, 0.00453449194, 0.424018269, 0.00623986003)]
    [InlineData("two", 0.218728623, 0.0299984579, 0.00716962445, 0.4240345, 0.00657740834)]
    [InlineData("split", 90.4509356, 0, 278.529816, 11.9661014, 0.469270479)]
    public void The_posterior_is_that_of_an_independent_quadrature(
        string name, double logBayesFactor, double mean, double sdOfMean, double logVariance, double sdOfLogVariance)
    {
        var request = Request(name);
        request["prior"]!["nullProbability"] = 0.01;

        var run = Run.Of(request.ToJsonString(), 20_000);

        Assert.Equal(logBayesFactor, run.Result.LogBayesFactor, 1e-4);
        Assert.True(run.Result.Check.Passed);
        Assert.InRange(run.Result.CouplingTime.Mean, 1, 1.2);
        HasMoments(run[name == "two" ? "mu[2]" : "mu"], mean, sdOfMean);
        HasMoments(run["variance"].Select(v => Math.Log(v)), logVariance, sdOfLogVariance);

        void HasMoments(IEnumerable<double> draws, double expected, double sd)
        {
            var ofAlternative = draws.Where((_, i) => run.Classes[i] == 1).ToList();
            Statistically.HasMean(ofAlternative, expected);
            Statistically.HasMean(ofAlternative.ConvertAll(draw => Math.Pow(draw - expected, 2)), sd * sd);
        }
    }

    /// <summary>Up to 10,000 values these are the draws that a pass over the values for every weight gives.</summary>
    [Theory]
    [InlineData("most in a pass", "6a730959b5f63d46")]
    [InlineData("nearly normal", "553c23af342ac37c")]
    [InlineData("rounded pairs", "00896c9ca8d7d713")]
    [InlineData("small split", "c1a34cf98b51f673")]
    public void A_seed_keeps_its_draws(string name, string digest)
    {
        var run = Run.Of(Request(name).ToJsonString(), 2000);

        Assert.Equal(digest, run.Digest());
    }

    /// <summary>Under this name it runs on each vector width too.</summary>
    [Fact]
    public void Seeded_draws_are_pinned_with_clusters() =>
        Assert.Equal("361077f25180f400", Run.Of(Request("fewest by clusters").ToJsonString(), 2000).Digest());

    /// <summary>The Bayes factor is that of the quadrature with every point integrated, and the draws are the same as with that.</summary>
    [Fact]
    public void A_likelihood_that_is_flat_in_the_scale_is_interpolated_between_its_knots()
    {
        var run = Run.Of(Of(freedom: 1, priorVariance: 1e12, [.. Quantiles(50, -5e5), .. Quantiles(50, 5e5)]).ToJsonString(), 2000);

        Assert.Equal(9.370429634, run.Result.LogBayesFactor, 1e-6);
        Assert.Equal("f0984bc8f7e746d4", run.Digest());
    }

    [Fact]
    public void A_Bayes_factor_for_show_is_that_of_a_run_to_six_digits()
    {
        var question = Run.Read(Request("nearly normal")).Question;
        var ofARun = question.Integrate(new SetUp(default)).Evidence.LogBayesFactor;

        Assert.Equal(ofARun, question.TryLogBayesFactor(CancellationToken.None) ?? double.NaN, 1e-6);
    }

    [Fact]
    public void Threads_change_no_byte()
    {
        var request = Run.Read(Request("fewest by clusters")) with { Draws = 500, Seed = 1 };
        byte[] ResultWith(int threads) =>
            new LocalRun(Experiment.Prepare(request, new SetUp(default) { Threads = threads })).Run().ToJson();

        Assert.Equal(ResultWith(1), ResultWith(3));
    }

    /// <summary>The search for the scale starts at the bulk's, where the outliers make the room for rounding vast.</summary>
    [Fact]
    public void A_knot_far_from_the_posterior_does_not_slow_the_draws()
    {
        var request = Of(freedom: 1e15, priorVariance: 1e12, [.. Quantiles(11_000).Select((value, i) => i % 4 == 0 ? 1e6 * value : value)]);

        Assert.InRange(Run.Of(request.ToJsonString(), 2000).Result.CouplingTime.Mean, 1, 1.2);
    }

    private static JsonObject Request(string name)
    {
        var request = name switch
        {
            "one" => Of(freedom: 4, priorVariance: 1, Quantiles(100_000, 0.01)),
            "two" => Of(freedom: 4, priorVariance: 1, Quantiles(50_000), Quantiles(40_000, 0.03)),
            "split" => Of(freedom: 1, priorVariance: 1e6, [.. Enumerable.Repeat(Split(20), 2500).SelectMany(values => values)]),
            "most in a pass" => Of(freedom: 4, priorVariance: 1, Rounded(Quantiles(10_000, 0.025), digits: 2)),
            "fewest by clusters" => Of(freedom: 4, priorVariance: 1, Quantiles(5000), Quantiles(5001, 0.05)),
            "nearly normal" => Of(freedom: 1e15, priorVariance: 1, Quantiles(600), Quantiles(450, 0.2)),
            "rounded pairs" => Of(freedom: 2.5, priorVariance: 1, Rounded(Quantiles(900, 0.1), digits: 1), new double[900]),
            _ => Of(freedom: 1, priorVariance: 1e6, Split(50)),
        };
        request["paired"] = name == "rounded pairs";
        if (name == "split")
            request["nullValue"] = 499;
        return request;
    }

    /// <summary>Those of Student's t with 2 degrees of freedom.</summary>
    private static double[] Quantiles(int count, double shift = 0) =>
        [.. Enumerable.Range(0, count).Select(i => (i + 0.5) / count).Select(p => shift + (2 * p - 1) / Math.Sqrt(2 * p * (1 - p)))];

    private static double[] Rounded(double[] values, int digits) => Array.ConvertAll(values, value => Math.Round(value, digits));

    private static double[] Split(int half) => [.. Quantiles(half, -500), .. Quantiles(half, 500)];

    private static JsonObject Of(double freedom, double priorVariance, params double[][] groups) => new()
    {
        ["model"] = "studentT",
        ["degreesOfFreedom"] = freedom,
        ["groups"] = new JsonArray(
            [.. groups.Select(values => new JsonObject { ["values"] = new JsonArray([.. values.Select(value => (JsonNode)value)]) })]),
        ["prior"] = new JsonObject
        {
            ["mean"] = RandomRequests.NormalPrior(0, priorVariance),
            ["variance"] = RandomRequests.InverseGammaPrior(1, 1),
        },
    };
}
