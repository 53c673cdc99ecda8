using System.Text.Json.Nodes;
using ClassCoupler.Coupling;
using ClassCoupler.Questions;
using ClassCoupler.Streams;
using MathNet.Numerics.Distributions;

namespace ClassCoupler.Tests.Priors;

/// <summary>
/// Simulation-based calibration, as in <see cref="Models.CalibrationTests"/>. The priors of the normal models' level and scale are
/// improper, but invariant, so ranks are uniform at any fixed values of those.
/// </summary>
public sealed class FurtherPriorCalibrationTests
{
    private const int Draws = 19;
    private const double NullProbability = 0.4, Level = 3, Variance = 2;

    [Theory]
    [InlineData("shifted", 1, "twoSided")]
    [InlineData("normal", 2, "less")]
    [InlineData("interval", 2, "twoSided")]
    [InlineData("interval", 1, "greater")]
    [InlineData("open", 2, "twoSided")]
    [InlineData("separate", 2, "twoSided")]
    [InlineData("separate", 2, "greater")]
    [InlineData("logOdds", 2, "twoSided")]
    [InlineData("logOdds", 2, "less")]
    public void Ranks_are_uniform(string kind, int groups, string alternative) =>
        Assert.Empty(SkewedRanks(kind, groups, alternative, trueShift: 0));

    [Theory]
    [InlineData("normal")]
    [InlineData("logOdds")]
    public void Ranks_are_not_uniform_when_the_effects_come_from_another_prior(string kind) =>
        Assert.NotEmpty(SkewedRanks(kind, 2, "twoSided", trueShift: -1.5));

    private static List<string> SkewedRanks(string kind, int groups, string alternative, double trueShift)
    {
        var random = new Random(1);
        var replicates = trueShift != 0 ? 150 : kind is "separate" or "logOdds" ? 250 : 500;
        Dictionary<string, List<int>> ranks = [];
        for (var replicate = 0; replicate < replicates; replicate++)
        {
            var effect = Effect(kind, alternative, () => trueShift + Slab(kind, random), random);
            var (json, truth) = kind == "logOdds" ? Proportions(effect, random) : Means(kind, groups, effect, random);
            json["alternative"] = alternative;
            json.At("prior")["nullProbability"] = NullProbability;
            var posterior = Run.Read(json).Question.Integrate(new SetUp(CancellationToken.None));
            var candidates = posterior.Tuned(Within.Both);
            var chunk = new ChunkSampler(
                candidates, new DrawChunk(posterior.Parameters.Count), CouplingRule.Staggered, StreamKey.Of(replicate),
                Cost.OfOneClass(candidates))
                .Draw(0, Draws, CancellationToken.None);
            foreach (var (column, parameter) in posterior.Parameters.Index())
            {
                var (draws, value) = (chunk.Values[column][..Draws], truth[parameter.Name]);
                ranks.TryAdd(parameter.Name, []);
                ranks[parameter.Name].Add(draws.Count(x => x < value) + random.Next(draws.Count(x => x == value) + 1));
            }
        }

        return
        [
            .. from parameter in ranks
               from top in Enumerable.Range(0, Draws)
               where !Statistically.IsPlausible(parameter.Value.Count(rank => rank <= top), replicates, (top + 1d) / (Draws + 1))
               select $"{parameter.Key} up to rank {top}",
        ];
    }

    private static double Slab(string kind, Random random) => kind switch
    {
        "shifted" or "open" => StudentT.Sample(random, 0.6, 0.4, 2.5),
        "normal" or "logOdds" => Normal.Sample(random, 0.5, 1),
        _ => Cauchy.Sample(random, 0, 0.8),
    };

    private static JsonObject Prior(string kind) => kind switch
    {
        "shifted" or "open" => new() { ["family"] = "studentT", ["location"] = 0.6, ["scale"] = 0.4, ["degreesOfFreedom"] = 2.5 },
        "normal" or "logOdds" => RandomRequests.NormalPrior(0.5, 1),
        _ => new() { ["family"] = "cauchy", ["scale"] = 0.8 },
    };

    private static (double Low, double High) NullOf(string kind) =>
        kind switch { "interval" => (-0.3, 0.5), "open" => (double.NegativeInfinity, 0.2), _ => (0, 0) };

    private static double Effect(string kind, string alternative, Func<double> slab, Random random)
    {
        var (low, high) = NullOf(kind);
        var isNull = random.NextDouble() < NullProbability;
        if (isNull && low == high)
            return 0;

        while (true)
        {
            var effect = slab();
            var isBeyond = (alternative != "greater" && effect < low) || (alternative != "less" && effect > high);
            if (isNull ? effect >= low && effect <= high : isBeyond)
                return effect;
        }
    }

    private static (JsonObject, Dictionary<string, double>) Means(string kind, int groups, double effect, Random random)
    {
        var share = kind == "separate" ? Beta.Sample(random, 1.5, 1.5) : 0.5;
        double[] variances = [2 * share * Variance, 2 * (1 - share) * Variance];
        double[] means = [Level + effect * Math.Sqrt(Variance), Level];
        JsonNode Value(int i) => Normal.Sample(random, means[i], Math.Sqrt(variances[i]));
        JsonNode Group(int i) => new JsonObject { ["values"] = new JsonArray([.. new int[3 + 4 * i].Select(_ => Value(i))]) };

        var (low, high) = NullOf(kind);
        var request = new JsonObject
        {
            ["groups"] = new JsonArray([.. Enumerable.Range(0, groups).Select(Group)]),
            ["nullValue"] = groups == 1 ? Level : null,
            ["nullInterval"] = low == high ? null : new JsonArray(double.IsFinite(low) ? low : null, high),
            ["variances"] = kind == "separate" ? "separate" : null,
            ["prior"] = new JsonObject { ["effectSize"] = Prior(kind) },
        };
        return (request, new()
        {
            ["mu"] = means[0],
            ["mu[1]"] = means[0],
            ["mu[2]"] = means[1],
            ["difference"] = means[0] - means[1],
            ["variance"] = Variance,
            ["variance[1]"] = variances[0],
            ["variance[2]"] = variances[1],
            ["effectSize"] = effect,
        });
    }

    private static (JsonObject, Dictionary<string, double>) Proportions(double effect, Random random)
    {
        var level = Normal.Sample(random, -1, 1.5);
        double[] rates = [1 / (1 + Math.Exp(-level - effect / 2)), 1 / (1 + Math.Exp(-level + effect / 2))];
        JsonNode Group(double rate, int i) =>
            new JsonObject { ["successes"] = Binomial.Sample(random, rate, 8 + 20 * i), ["trials"] = 8 + 20 * i };

        var request = new JsonObject
        {
            ["model"] = "binomial",
            ["groups"] = new JsonArray([.. rates.Select(Group)]),
            ["prior"] = new JsonObject { ["logOddsRatio"] = Prior("logOdds"), ["logOdds"] = RandomRequests.NormalPrior(-1, 2.25) },
        };
        return (request, new()
        {
            ["rate[1]"] = rates[0],
            ["rate[2]"] = rates[1],
            ["difference"] = rates[0] - rates[1],
            ["lift"] = rates[0] / rates[1] - 1,
            ["logOddsRatio"] = effect,
        });
    }
}
