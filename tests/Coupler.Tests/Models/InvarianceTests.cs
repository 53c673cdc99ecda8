using System.Text.Json.Nodes;

namespace ClassCoupler.Tests.Models;

public sealed class InvarianceTests
{
    private static readonly string[] Locations = ["mean", "nullValue", "values"];

    public static TheoryData<string> LocationKinds => [.. RandomRequests.NormalKinds, "studentT", "defaultApart"];

    public static TheoryData<string> Kinds =>
        [.. RandomRequests.NormalKinds, "binomial", "binomialMany", "poisson", "poissonMany", "studentT", "defaultApart", "binomialApart"];

    [Theory]
    [MemberData(nameof(LocationKinds))]
    public void Shifting_and_scaling_everything_leaves_the_Bayes_factor(string kind) => RandomRequests.ForAll(
        kind,
        (json, random) =>
        {
            // On a grid of powers of two, a shift and a scaling round nothing, so the answer has no excuse to move.
            var largest = Numbers(json).Where(n => Locations.Contains(n.Name)).Max(n => Math.Abs(n.Value));
            var grid = Math.ScaleB(1, (largest == 0 ? -300 : Math.ILogB(largest)) - 44);
            Map(json, (name, x) => Locations.Contains(name) ? Math.Round(x / grid) * grid : x);
            var before = Run.LogBayesFactor(json);

            double shift = grid * random.NextInt64(-1L << 51, 1L << 51), factor = Math.ScaleB(1, random.Next(-40, 40));
            Map(json, (name, x) => name switch
            {
                _ when Locations.Contains(name) => (x + shift) * factor,
                "sd" => x * factor,
                "variance" or "value" or "scale" when !kind.StartsWith("default", StringComparison.Ordinal) => x * factor * factor,
                _ => x,
            });

            Assert.Equal(before, Run.LogBayesFactor(json), Tolerance(kind, before));
        },
        share: kind == "studentT" ? 4 : 1);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Reversing_the_groups_leaves_the_Bayes_factor(string kind) => RandomRequests.ForAll(
        kind,
        (json, _) =>
        {
            if (json.ContainsKey("nullValue"))
                return;

            var before = Run.LogBayesFactor(json);
            foreach (var list in new[] { json["groups"], json.At("prior")["mean"], json.At("prior")["variance"] }.OfType<JsonArray>())
                list.ReplaceWith(new JsonArray([.. list.Reverse().Select(item => item?.DeepClone())]));
            json["alternative"] = json["alternative"]?.ToString() switch { "greater" => "less", "less" => "greater", var same => same };

            Assert.Equal(before, Run.LogBayesFactor(json), Tolerance(kind, before));
        },
        share: kind == "studentT" ? 4 : 1);

    [Fact]
    public void A_change_of_units_carries_each_draw_along()
    {
        var near = Run.Of("""{"groups": [{"n": 5, "mean": 1.5, "sd": 2}, {"n": 9, "mean": 0.25, "sd": 1}]}""", 1_000);
        var far = Run.Of(
            """{"groups": [{"n": 5, "mean": 1000000001500, "sd": 2000}, {"n": 9, "mean": 1000000000250, "sd": 1000}]}""", 1_000);

        Assert.Equal(near.Classes, far.Classes);
        Assert.All(near["mu[2]"].Zip(far["mu[2]"]), pair => Assert.Equal(1e12 + 1000 * pair.First, pair.Second, 1e-3));
        Assert.All(near["effectSize"].Zip(far["effectSize"]), pair => Assert.Equal(pair.First, pair.Second, 1e-9));
    }

    [Fact]
    public void A_mean_held_by_its_prior_keeps_its_digits_however_far_the_data_lie()
    {
        var run = Run.Of(
            """
            {"groups": [{"n": 5, "mean": 3e60, "sd": 1e60}, {"n": 5, "mean": 4e60, "sd": 1e60}],
             "prior": {"mean": {"family": "normal", "mean": 7, "variance": 4},
                 "variance": {"family": "inverseGamma", "shape": 1, "scale": 1}}}
            """,
            20_000);

        Statistically.Follows(run["mu[1]"], x => MathNet.Numerics.Distributions.Normal.CDF(7, 2, x));
    }

    private static double Tolerance(string kind, double logBayesFactor) =>
        kind == "studentT" ? 2e-3 : Math.Max(5e-5, 1e-12 * Math.Abs(logBayesFactor));

    private static List<(string Name, double Value, JsonNode Node)> Numbers(JsonNode node, string name = "") => node switch
    {
        JsonObject fields => [.. fields.SelectMany(field => field.Value is null ? [] : Numbers(field.Value, field.Key))],
        JsonArray items => [.. items.Items().SelectMany(item => Numbers(item, name))],
        _ => node.GetValueKind() == System.Text.Json.JsonValueKind.Number ? [(name, node.Number(), node)] : [],
    };

    private static void Map(JsonObject json, Func<string, double, double> change)
    {
        foreach (var (name, value, node) in Numbers(json))
            node.ReplaceWith(change(name, value));
    }
}
