using System.Text.Json.Nodes;
using ClassCoupler.Models.Groups;
using MathNet.Numerics.Distributions;

namespace ClassCoupler.Tests.Models;

/// <summary>
/// Simulation-based calibration (Talts and others, 2018): parameters drawn from the prior, with MathNet's samplers, have
/// uniform ranks among the posterior draws for data drawn from them.
/// </summary>
public sealed class CalibrationTests
{
    private const double NullProbability = 0.4, NullValue = 0.3;

    [Theory]
    [InlineData("known", 1, "twoSided")]
    [InlineData("known", 2, "less")]
    [InlineData("known", 3, "twoSided")]
    [InlineData("common", 1, "twoSided")]
    [InlineData("common", 1, "greater")]
    [InlineData("common", 2, "twoSided")]
    [InlineData("common", 2, "less")]
    [InlineData("common", 3, "twoSided")]
    [InlineData("common", 12, "allDiffer")]
    [InlineData("separate", 2, "twoSided")]
    [InlineData("binomial", 1, "less")]
    [InlineData("binomial", 2, "twoSided")]
    [InlineData("binomial", 2, "greater")]
    [InlineData("binomial", 4, "twoSided")]
    [InlineData("binomial", 11, "allDiffer")]
    [InlineData("poisson", 1, "twoSided")]
    [InlineData("poisson", 2, "less")]
    [InlineData("poisson", 3, "twoSided")]
    [InlineData("poisson", 9, "allDiffer")]
    [InlineData("studentT", 1, "twoSided")]
    [InlineData("studentT", 2, "twoSided")]
    public void Ranks_are_uniform(string kind, int groups, string alternative) =>
        Assert.Empty(SkewedRanks(kind, groups, alternative, trueSpread: 1));

    [Fact]
    public void Ranks_are_not_uniform_when_the_data_come_from_another_model() =>
        Assert.NotEmpty(SkewedRanks("common", 2, "twoSided", trueSpread: 1.4));

    private static List<string> SkewedRanks(string kind, int groups, string alternative, double trueSpread) => Calibration.SkewedRanks(
        random => Simulate(kind, groups, alternative, trueSpread, random), replicates: kind == "studentT" ? 300 : 800, parameters: groups);

    private static (JsonObject Request, Dictionary<string, double> Truth) Simulate(
        string kind, int groups, string alternative, double spread, Random random)
    {
        var isCount = kind is "binomial" or "poisson";
        var locations = Locations(groups, alternative, random, () => kind switch
        {
            "binomial" => Beta.Sample(random, 0.7, 2),
            "poisson" => Gamma.Sample(random, 1.5, 2),
            _ => Normal.Sample(random, 0.5, 1.5),
        });
        double[] variances =
            [.. Enumerable.Range(0, kind == "separate" ? 2 : 1).Select(_ => kind == "known" ? 2 : 1 / Gamma.Sample(random, 2, 3))];

        var name = isCount ? "rate" : "mu";
        var truth = locations.Index().ToDictionary(at => groups == 1 ? name : $"{name}[{at.Index + 1}]", at => at.Item);
        truth["difference"] = locations[0] - (groups == 1 ? NullValue : locations[1]);
        truth["effectSize"] = truth["difference"] / Math.Sqrt(variances[0]);
        (truth["variance"], truth["variance[1]"], truth["variance[2]"]) = (variances[0], variances[0], variances[^1]);
        truth["lift"] = locations[0] / locations[^1] - 1;

        JsonNode Group(double location, int i) => kind switch
        {
            "binomial" => new JsonObject { ["successes"] = Binomial.Sample(random, location, 12 + i), ["trials"] = 12 + i },
            "poisson" => new JsonObject { ["events"] = Poisson.Sample(random, location * (4.5 + i)), ["exposure"] = 4.5 + i },
            _ => new JsonObject { ["values"] = new JsonArray([.. new int[4 + i].Select(_ => (JsonNode)(location + Error(i)))]) },
        };
        double Error(int group) => spread * Math.Sqrt(variances[Math.Min(group, variances.Length - 1)])
            * (kind == "studentT" ? StudentT.Sample(random, 0, 1, 4) : Normal.Sample(random, 0, 1));

        var request = new JsonObject
        {
            ["model"] = isCount || kind == "studentT" ? kind : "normal",
            ["groups"] = new JsonArray([.. locations.Select(Group)]),
            ["alternative"] = alternative,
            ["nullValue"] = groups == 1 ? NullValue : null,
            ["prior"] = Prior(kind),
        };
        request.At("prior")["nullProbability"] = NullProbability;
        return (request, truth);
    }

    private static double[] Locations(int groups, string alternative, Random random, Func<double> slab)
    {
        if (random.NextDouble() < NullProbability)
            return [.. Enumerable.Repeat(groups == 1 ? NullValue : slab(), groups)];
        if (alternative == "allDiffer")
            return [.. Enumerable.Range(0, groups).Select(_ => slab())];

        var partition = Partition.All(groups)[random.Next(1, Partition.All(groups).Count)];
        while (true)
        {
            var blocks = Array.ConvertAll(partition.Blocks, _ => slab());
            var contrast = blocks[0] - (groups == 1 ? NullValue : blocks[1]);
            if (alternative == "twoSided" || (contrast > 0) == (alternative == "greater"))
                return Array.ConvertAll(partition.BlockOf, block => blocks[block]);
        }
    }

    private static JsonObject Prior(string kind) => kind switch
    {
        "binomial" => new() { ["rate"] = new JsonObject { ["family"] = "beta", ["alpha"] = 0.7, ["beta"] = 2 } },
        "poisson" => new() { ["rate"] = new JsonObject { ["family"] = "gamma", ["shape"] = 1.5, ["rate"] = 2 } },
        _ => new()
        {
            ["mean"] = RandomRequests.NormalPrior(0.5, 2.25),
            ["variance"] = kind switch
            {
                "known" => new JsonObject { ["family"] = "fixed", ["value"] = 2 },
                "separate" => new JsonArray(RandomRequests.InverseGammaPrior(2, 3), RandomRequests.InverseGammaPrior(2, 3)),
                _ => RandomRequests.InverseGammaPrior(2, 3),
            },
        },
    };
}
