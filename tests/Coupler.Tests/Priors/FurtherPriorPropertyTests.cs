using System.Text.Json.Nodes;
using ClassCoupler.Envelopes;
using ClassCoupler.Envelopes.Tiles;
using ClassCoupler.Numerics;
using ClassCoupler.Questions;
using ClassCoupler.Streams;

namespace ClassCoupler.Tests.Priors;

/// <summary>Properties of separate variances, interval nulls, informed priors and log odds, over the whole range of inputs.</summary>
public sealed class FurtherPriorPropertyTests
{
    private static readonly double[] Uniforms = [1e-16, 0.2, 0.5, 0.8, 0.9999, 1 - 1e-16];

    public static TheoryData<string> Kinds => [.. RandomRequests.FurtherKinds];

    [Theory]
    [InlineData("informed")]
    [InlineData("interval")]
    public void Every_piece_lies_above_the_density_and_its_squeeze_below(string kind) => RandomRequests.ForAll(kind, (json, _) =>
    {
        var envelopes = ((TunedCandidates)Posterior(json).Tuned(Within.Both)).Envelopes.Where(envelope => envelope != Envelope.None);

        Assert.NotEmpty(envelopes);
        foreach (var (envelope, piece) in envelopes.SelectMany(envelope => envelope.Pieces, (envelope, piece) => (envelope, piece)))
            Assert.All(Uniforms, u => Assert.InRange(envelope.LogRatio(piece, piece.Ramp.Point(u)), Math.Log(piece.Squeeze), 0));
    });

    /// <summary>Tiles are many, so each gets one point, and those outside the rectangle, which have no squeeze, get all.</summary>
    [Theory]
    [InlineData("defaultSeparate")]
    [InlineData("logOdds")]
    public void Every_tile_lies_above_the_density_and_its_squeeze_below(string kind) => RandomRequests.ForAll(kind, (json, random) =>
    {
        foreach (var tiling in ((TiledCandidates)Posterior(json).Tuned(Within.Both)).Tilings)
        {
            Assert.NotEmpty(tiling.Tiles);
            foreach (var tile in tiling.Tiles)
            {
                double[] Some() => tile.Squeeze == 0 ? Uniforms : [Uniforms[random.Next(Uniforms.Length)]];
                foreach (var (u, v) in Some().SelectMany(_ => Some(), (u, v) => (u, v)))
                    Assert.InRange(tiling.LogRatio(tile, tile.X.Point(u), tile.Y.Point(v)), Math.Log(tile.Squeeze), 0);
            }
        }
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Draws_are_cheap_finite_and_within_their_hypothesis(string kind) => RandomRequests.ForAll(kind, (json, _) =>
    {
        var request = Run.Read(json);
        var run = Run.Of(request, 2_000);

        Assert.True(run.Result.Check.Passed);
        Assert.InRange(run.Result.CouplingTime.Mean, 1, 1.1);
        Assert.NotEmpty(run.Result.ToJson()); // It would throw on NaN or an infinity.
        var hypothesis = request.Model.Hypothesis;
        var ofNull = hypothesis.NullInterval ?? new Interval(0, 0);
        foreach (var (drawn, effect) in run.Classes.Zip(run[kind == "logOdds" ? "logOddsRatio" : "effectSize"]))
        {
            var isBeyond = (hypothesis.Side <= 0 && effect <= ofNull.Low) || (hypothesis.Side >= 0 && effect >= ofNull.High);
            Assert.True(drawn == 0 ? ofNull.Nearest(effect) == effect : drawn == 1 && isBeyond, $"{effect} in class {drawn}");
        }
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Both_rules_give_the_same_draws(string kind) => RandomRequests.ForAll(
        kind,
        (json, _) =>
        {
            var request = Run.Read(json);
            var staggered = Run.Of(request with { Coupling = CouplingRule.Staggered }, 2_000);
            var simultaneous = Run.Of(request with { Coupling = CouplingRule.Simultaneous }, 2_000);

            Assert.Equal(staggered.Classes, simultaneous.Classes);
            Assert.All(staggered.Experiment.Columns, column => Assert.Equal(staggered[column], simultaneous[column]));
        },
        share: 8);

    /// <summary>The evidence comes from a rough cover, and the candidates from a tight one. Their mean weight ties the two.</summary>
    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_evidence_agrees_with_importance_sampling(string kind) => RandomRequests.ForAll(
        kind,
        (json, _) =>
        {
            var posterior = Posterior(json);
            foreach (var within in (Within[])[Within.Null, Within.Alternative])
            {
                var candidates = posterior.Tuned(within);
                var deviates = new Deviates(StreamKey.Of(1));
                var logWeights = Rows.Of(1);
                List<double> weights = [];
                for (var draw = 0; draw < 20; draw++)
                {
                    deviates.MoveToSteps(draw, [.. Enumerable.Range(1, Deviates.Capacity)]);
                    candidates.Weigh(deviates, logWeights);
                    weights.AddRange(logWeights[0].Select(Math.Exp));
                }

                // Light pieces with low weights are too rare to show in the standard error, and move the mean by less than this.
                var (mean, expected) = (weights.Average(), Math.Exp(candidates.LogMeanWeights[0]));
                var standardError = Math.Sqrt(weights.Average(weight => Math.Pow(weight - mean, 2)) / weights.Count);
                Assert.Equal(expected, mean, 5 * standardError + 3d / weights.Count);
            }
        },
        share: 4);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Reversing_the_groups_and_the_effects_leaves_the_Bayes_factor(string kind) => RandomRequests.ForAll(kind, (json, _) =>
    {
        if (json.ContainsKey("nullValue"))
            return;

        var before = Run.LogBayesFactor(json);
        json["groups"] = new JsonArray([.. json.At("groups").Items().Reverse().Select(group => group.DeepClone())]);
        json["alternative"] = json.At("alternative").ToString() switch { "greater" => "less", "less" => "greater", _ => "twoSided" };
        if (json["nullInterval"] is JsonArray ends)
            json["nullInterval"] = new JsonArray([.. ends.Reverse().Select(end => end is null ? null : (JsonNode)(-end.Number()))]);
        var prior = json.At("prior").At(kind == "logOdds" ? "logOddsRatio" : "effectSize");
        if ((prior["mean"] ?? prior["location"]) is { } location)
            location.ReplaceWith(-location.Number());

        AssertAlike(before, Run.LogBayesFactor(json));
    });

    [Theory]
    [InlineData("informed")]
    [InlineData("interval")]
    [InlineData("defaultSeparate")]
    public void A_change_of_unit_leaves_the_Bayes_factor(string kind) => RandomRequests.ForAll(kind, (json, random) =>
    {
        var before = Run.LogBayesFactor(json);
        var factor = Math.ScaleB(1, random.Next(-40, 40));
        var measures = json.At("groups").Items().SelectMany(group => new[] { group["mean"], group["sd"] }).Append(json["nullValue"]);
        foreach (var measure in measures.OfType<JsonNode>().ToList())
            measure.ReplaceWith(measure.Number() * factor);

        AssertAlike(before, Run.LogBayesFactor(json));
    });

    [Fact]
    public void Exchanging_successes_and_failures_mirrors_the_log_odds() => RandomRequests.ForAll("logOdds", (json, _) =>
    {
        var before = Run.LogBayesFactor(json);
        foreach (var group in json.At("groups").Items())
            group["successes"] = group["trials"].Number() - group["successes"].Number();
        foreach (var (_, prior) in json.At("prior").AsObject())
            prior?["mean"] = -prior["mean"].Number();
        json["alternative"] = json.At("alternative").ToString() switch { "greater" => "less", "less" => "greater", _ => "twoSided" };

        AssertAlike(before, Run.LogBayesFactor(json));
    });

    /// <summary>The default prior is integrated over g, and an informed one over the effect size, so they share no formula.</summary>
    [Fact]
    public void A_centred_t_prior_with_one_degree_of_freedom_is_the_default() => RandomRequests.ForAll("default", (json, _) =>
    {
        var ofCauchy = Run.LogBayesFactor(json);
        json.At("prior").At("effectSize")["family"] = "studentT";

        AssertAlike(ofCauchy, Run.LogBayesFactor(json));
    });

    [Theory]
    [InlineData("defaultSeparate")]
    [InlineData("logOdds")]
    public void One_sided_Bayes_factors_average_to_the_two_sided_one(string kind) => RandomRequests.ForAll(kind, (json, _) =>
    {
        json.At("prior")["logOddsRatio"]?["mean"] = 0;
        double Under(string alternative)
        {
            json["alternative"] = alternative;
            return Run.LogBayesFactor(json);
        }

        AssertAlike(Under("twoSided"), LogMath.LogSumExp([Under("greater"), Under("less")]) - Math.Log(2));
    });

    private static IPosterior Posterior(JsonObject json) => Run.Read(json).Question.Integrate(new SetUp(CancellationToken.None));

    private static void AssertAlike(double expected, double found) =>
        Assert.Equal(expected, found, Math.Max(2e-5, 1e-13 * Math.Abs(expected)));
}
