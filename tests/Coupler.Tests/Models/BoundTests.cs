using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ClassCoupler.Envelopes;
using ClassCoupler.Models.Groups;
using ClassCoupler.Questions;
using ClassCoupler.Streams;

namespace ClassCoupler.Tests.Models;

/// <summary>Properties of tuned candidates over the whole range of inputs.</summary>
public sealed class BoundTests
{
    /// <summary>Known variances and other counts are conjugate, and have no envelope. Student-t errors have tests of their own.</summary>
    public static TheoryData<string> EnvelopedKinds =>
    [
        .. RandomRequests.NormalKinds.Except(["known"]), "defaultMost", "commonMost", "binomialOrdered", "poissonOrdered",
        "defaultApart", "commonApart",
    ];

    public static TheoryData<string> Kinds =>
    [
        .. RandomRequests.NormalKinds, "binomial", "binomialMany", "poisson", "poissonMany", "studentT",
        "defaultMost", "knownMost", "commonMost", "binomialMost", "poissonMost",
        "defaultApart", "knownApart", "commonApart", "binomialApart", "poissonApart",
    ];

    /// <summary>Draws would hardly ever visit the light pieces and the far tails, so this looks at each.</summary>
    [Theory]
    [MemberData(nameof(EnvelopedKinds))]
    public void Every_piece_lies_above_the_density_and_its_squeeze_below(string kind) => ForAll(kind, json =>
    {
        var model = Run.Read(json).Model;
        var candidates = (TunedCandidates)new GroupQuestion(model, 0.5).Integrate(new SetUp(default)).Tuned(Within.Both);
        var envelopes = candidates.Envelopes.Where(envelope => envelope != Envelope.None).ToList();

        Assert.NotEmpty(envelopes);
        foreach (var envelope in envelopes)
        {
            foreach (var piece in envelope.Pieces)
            {
                foreach (var u in (double[])[1e-16, 0.1, 0.3, 0.5, 0.7, 0.9, 0.9999, 1 - 1e-16])
                    Assert.InRange(envelope.LogRatio(piece, piece.Ramp.Point(u)), Math.Log(piece.Squeeze), 0);
            }
        }
    });

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Draws_are_cheap_finite_and_on_the_allowed_side(string kind) => ForAll(kind, json =>
    {
        var request = Run.Read(json);
        var run = Run.Of(request, 2_000);

        Assert.True(run.Result.Check.Passed);
        Assert.InRange(run.Result.CouplingTime.Mean, 1, kind == "studentT" ? 3 : 1.1);
        Assert.Equal(1, run.Result.Classes.Sum(of => of.Probability), 1e-12);
        Assert.NotEmpty(run.Result.ToJson()); // It would throw on NaN or an infinity.
        var hypothesis = request.Model.Hypothesis;
        var contrasts = run[hypothesis.GroupCount == 2 ? "difference" : run.Experiment.Columns[0]];
        var rounding = kind is "binomial" or "poisson" ? 1e-13 * hypothesis.NullValue : 0;
        Assert.DoesNotContain(contrasts, contrast => hypothesis.Side * (contrast - hypothesis.NullValue) < -rounding);
    });

    /// <summary>The mean weight of a class's candidates is its mass over its bound, however good the quadrature is.</summary>
    [Fact]
    public void Student_t_quadrature_agrees_with_importance_sampling() => RandomRequests.ForAll(
        "studentT",
        (json, _) =>
        {
            var posterior = Run.Read(json).Model.Integrate(new SetUp(default));
            foreach (var logPriors in (double[][])[[0, double.NegativeInfinity], [double.NegativeInfinity, 0]])
            {
                var candidates = posterior.Tuned(logPriors);
                var deviates = new Deviates(StreamKey.Of(1));
                var logWeights = Rows.Of(1);
                List<double> weights = [];
                for (var draw = 0; draw < 30; draw++)
                {
                    deviates.MoveToSteps(draw, [.. Enumerable.Range(1, Deviates.Capacity)]);
                    candidates.Weigh(deviates, logWeights);
                    weights.AddRange(logWeights[0].Select(Math.Exp));
                }

                Statistically.HasMean(weights, Math.Exp(candidates.LogMeanWeights[0]));
            }
        },
        share: 4);

    /// <summary>The two halves of a symmetric slab, and their draws, make up the whole.</summary>
    [Theory]
    [InlineData("default")]
    [InlineData("binomial")]
    [InlineData("poisson")]
    public void One_sided_Bayes_factors_average_to_the_two_sided_one(string kind) => RandomRequests.ForAll(kind, (json, _) =>
    {
        if (kind != "default" && json.ContainsKey("nullValue"))
            return;

        double Under(string alternative)
        {
            json["alternative"] = alternative;
            return Run.LogBayesFactor(json);
        }

        var whole = Under("twoSided");
        Assert.Equal(whole, ClassCoupler.Numerics.LogMath.LogSumExp([Under("greater"), Under("less")]) - Math.Log(2),
            Math.Max(1e-5, 1e-13 * Math.Abs(whole)));
    });

    /// <summary>Requests with 5 to 8 groups have up to 4,140 classes, and others 50 columns, so there are fewer of them.</summary>
    private static void ForAll(string kind, Action<JsonObject> property) =>
        RandomRequests.ForAll(kind, (json, _) => property(json), share: Regex.IsMatch(kind, "(Most|Apart)$") ? 5 : 1);
}
