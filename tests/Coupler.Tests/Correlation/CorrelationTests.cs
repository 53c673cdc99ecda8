using System.Text.Json.Nodes;
using ClassCoupler.Envelopes;
using ClassCoupler.Models.Correlation;
using ClassCoupler.Numerics;
using ClassCoupler.Questions;
using MathNet.Numerics.Distributions;
using Hypergeometric = ClassCoupler.Models.Correlation.Hypergeometric;

namespace ClassCoupler.Tests.Correlation;

public sealed class CorrelationTests
{
    [Fact]
    public void Every_piece_lies_above_the_density_and_its_squeeze_below() => ForAll(5, json =>
    {
        var candidates = (TunedCandidates)Run.Read(json).Question.Integrate(new SetUp(default)).Tuned(Within.Both);
        var envelope = Assert.Single(candidates.Envelopes, envelope => envelope != Envelope.None);

        foreach (var piece in envelope.Pieces)
        {
            foreach (var u in (double[])[1e-16, 0.1, 0.3, 0.5, 0.7, 0.9, 0.9999, 1 - 1e-16])
                Assert.InRange(envelope.LogRatio(piece, piece.Ramp.Point(u)), Math.Log(piece.Squeeze), 0);
        }

        // The evidence comes from a rougher envelope than the draws do.
        Assert.InRange(candidates.LogMeanWeights[0], -0.01, 1e-4);
    });

    [Fact]
    public void Draws_are_cheap_finite_and_on_the_allowed_side() => ForAll(2, json =>
    {
        var run = Run.Of(json.ToJsonString(), 2_000);
        var side = CorrelationSettings.SideOf(json.At("alternative").ToString());

        Assert.True(run.Result.Check.Passed);
        Assert.InRange(run.Result.CouplingTime.Mean, 1, 1.1);
        Assert.NotEmpty(run.Result.ToJson()); // It would throw on NaN or an infinity.
        Assert.All(run["rho"], rho => Assert.InRange(rho, side > 0 ? 0 : -1, side < 0 ? 0 : 1));
    });

    [Fact]
    public void One_sided_Bayes_factors_average_to_the_two_sided_one() => ForAll(5, json =>
    {
        double Under(string alternative)
        {
            json["alternative"] = alternative;
            return Run.LogBayesFactor(json);
        }

        var whole = Under("twoSided");
        Assert.Equal(whole, LogMath.LogSumExp([Under("greater"), Under("less")]) - Math.Log(2), Math.Max(1e-5, 1e-13 * Math.Abs(whole)));
    });

    /// <summary>Euler's integral, by the midpoint rule: F is the mean of (1 − y·sin²θ)^(−½) under the weight cos^(2n − 3) θ.</summary>
    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(29)]
    [InlineData(30)]
    [InlineData(500)]
    public void The_hypergeometric_factor_matches_its_integral(int n)
    {
        var angles = Enumerable.Range(0, 100_000).Select(i => (i + 0.5) * Math.PI / 200_000).ToList();
        var weights = angles.ConvertAll(angle => Math.Pow(Math.Cos(angle), 2 * n - 3));
        foreach (var y in (double[])[0, 0.2, 0.5, 0.5000001, 0.9, 0.999999, 1])
        {
            var sum = angles.Zip(weights, (angle, weight) => weight / Math.Sqrt(1 - y * Math.Pow(Math.Sin(angle), 2))).Sum();
            Assert.Equal(Math.Log(sum / weights.Sum()), Hypergeometric.Log(n, y), 1e-12);
        }
    }

    [Theory]
    [InlineData(3, 1, "twoSided")]
    [InlineData(5, 2, "less")]
    [InlineData(40, 0.1, "greater")]
    public void Ranks_are_uniform(int n, double width, string alternative) =>
        Assert.Empty(Calibration.SkewedRanks(random => Simulate(random, n, width, alternative, copies: 1), 800));

    [Fact]
    public void Ranks_are_not_uniform_when_each_pair_is_counted_twice() =>
        Assert.NotEmpty(Calibration.SkewedRanks(random => Simulate(random, 10, 1, "twoSided", copies: 2), 800));

    [Fact]
    public void No_origin_or_unit_changes_the_correlation()
    {
        double[] x = [1, 2, 4, 8, 9], y = [3, 1, 6, 7, 12];
        static double R(IEnumerable<double> x, IEnumerable<double> y) => ((CorrelationQuestion)Run.Read(Pairs(x, y)).Question).Sample.R;

        Assert.Equal(MathNet.Numerics.Statistics.Correlation.Pearson(x, y), R(x, y), 1e-15);
        Assert.Equal(R(x, y), -R(x.Select(value => 1e15 - value), y.Select(value => Math.ScaleB(value, -900))), 1e-15);
    }

    [Theory]
    [InlineData("""{"x": [1, 2], "y": [2, 1]}""", "data: too few pairs")]
    [InlineData("""{"x": [1, 2, 3], "y": [5, 5, 5], "names": ["a", "b"]}""", "\"b\" is 5 in every pair")]
    [InlineData("""{"x": [0.1, 0.2, 0.7], "y": [-0.3, -0.6, -2.1]}""", "x and y lie on a straight line")]
    [InlineData("""{"x": [1, 2, 3], "y": [1, 2]}""", "x and y must be equally long")]
    [InlineData("""{"x": [1, 2, 3], "y": [1, 3, 2], "n": 3}""", "data.n: 3 is not allowed here")]
    [InlineData("""{"n": 30, "r": 1}""", "give more of its digits")]
    [InlineData("""{"n": 2, "r": 0.5}""", "data.n: 2 is not allowed")]
    [InlineData("""{"n": 9}""", "data.r: missing")]
    [InlineData("""{"n": 9, "r": 0, "names": ["a"]}""", "a list of two names")]
    public void A_fault_is_named(string data, string message) => Assert.Contains(
        message, Assert.Throws<RefusalException>(() => Run.Read($$"""{"model": "correlation", "data": {{data}} }""")).Message);

    internal static JsonObject Pairs(IEnumerable<double> x, IEnumerable<double> y) =>
        new() { ["model"] = "correlation", ["data"] = new JsonObject { ["x"] = x.ToJson(), ["y"] = y.ToJson() } };

    private static JsonObject WithPrior(JsonObject request, double width, string alternative)
    {
        request["alternative"] = alternative;
        request["prior"] = new JsonObject { ["correlation"] = new JsonObject { ["family"] = "stretchedBeta", ["width"] = width } };
        return request;
    }

    private static (JsonObject, Dictionary<string, double>) Simulate(Random random, int n, double width, string alternative, int copies)
    {
        var side = CorrelationSettings.SideOf(alternative);
        var slab = 2 * Beta.Sample(random, 1 / width, 1 / width) - 1;
        var rho = random.NextDouble() < 0.5 ? 0 : side == 0 ? slab : side * Math.Abs(slab);
        double[] x = [.. Enumerable.Range(0, n).Select(_ => Normal.Sample(random, 0, 1))];
        double[] y = [.. x.Select(value => rho * value + Math.Sqrt(1 - rho * rho) * Normal.Sample(random, 0, 1))];
        IEnumerable<double> Repeated(double[] values) => Enumerable.Repeat(values, copies).SelectMany(copy => copy);
        return (WithPrior(Pairs(Repeated(x), Repeated(y)), width, alternative), new() { ["rho"] = rho });
    }

    /// <summary>Over the whole range of sizes, correlations and priors. A case is cheap, so there are more than of other models.</summary>
    private static void ForAll(int times, Action<JsonObject> property) => Assert.All(
        Enumerable.Range(0, times * RandomRequests.Cases).Select(seed => Request(new Random(seed)).ToJsonString()),
        json => property(JsonNode.Parse(json)!.AsObject()));

    private static JsonObject Request(Random random)
    {
        var n = Math.Round(random.Pick(3, 1e9, random.LogUniform(3, 60), random.LogUniform(3, 1e10)));
        var size = random.Pick(
            0, 0.999999, random.NextDouble(), Math.Tanh(4 * random.NextDouble() / Math.Sqrt(n)), 1 - random.LogUniform(2e-12, 1));
        var data = new JsonObject { ["n"] = n, ["r"] = random.Pick(size, -size) };
        var request = new JsonObject { ["model"] = "correlation", ["data"] = data };
        var width = random.Pick(1, Math.Max(1e-10, 2 / n), random.LogUniform(1e-10, 1e3));
        return WithPrior(request, width, random.Pick("twoSided", "greater", "less"));
    }
}
