using System.Text.Json;
using System.Text.Json.Nodes;
using ClassCoupler.Questions;
using ClassCoupler.Requests;
using MathNet.Numerics.Distributions;

namespace ClassCoupler.Tests.Models;

/// <summary>Requests here are written with single quotes.</summary>
public sealed class CautionTests
{
    private const string Gamma = "'model': 'poisson', 'prior': {'rate': {'family': 'gamma', 'shape': 1, 'rate': 0.1}}";
    private const string Vague =
        "'prior': {'mean': {'family': 'normal', 'mean': 0, 'variance': 1e8}, "
        + "'variance': {'family': 'inverseGamma', 'shape': 1, 'scale': 1}}";

    private const string UnequalSpreads = "'groups': [{'n': 10, 'mean': 14, 'sd': 10}, {'n': 100, 'mean': 10, 'sd': 1}]";
    private const string Lower =
        "'groups': [{'n': 2000, 'mean': 9.7, 'sd': 1}, {'n': 2000, 'mean': 10, 'sd': 1}], 'alternative': 'greater'";
    private const string Rare = "'model': 'binomial', 'groups': [{'successes': 20, 'trials': 2e6}, {'successes': 60, 'trials': 2e6}]";

    [Theory]
    [InlineData(UnequalSpreads, "unequal-variances", "is 10 in \"group 1\" and 1 in \"group 2\"")]
    [InlineData(
        "'groups': [{'n': 30, 'mean': 0, 'sd': 1}, {'n': 30, 'mean': 0, 'sd': 1}, {'n': 30, 'mean': 0, 'sd': 3}]",
        "unequal-variances", "two groups at a time")]
    [InlineData("'groups': [{'values': [31, 28, 35, 30, 999]}], 'nullValue': 30", "outliers", "999 at place 5")]
    [InlineData("'groups': [{'values': [4, 5, -99, 3, 4, 2, -99, 5, 4, 3, -99, 4, 4]}]", "outliers", "3 values lie")]
    [InlineData("'groups': [{'values': [4, 999, 5, 999, 3, 999, 4]}]", "outliers", "3 values lie")]
    [InlineData("'groups': [{'values': [1e9, 1.0000001e9, 1.0000003e9, 1.0000002e9, 1e9, 0]}]", "outliers", "0 at place 6")]
    [InlineData(Gamma + ", 'groups': [{'values': [0, 1, 2, 40, 2, 15]}, {'values': [1, 0, 3, 6]}]", "overdispersed", "times their mean")]
    [InlineData(Lower, "wrong-side", "the Bayes factor is 6.5e+17")]
    [InlineData(
        "'model': 'binomial', 'groups': [{'successes': 80, 'trials': 100}], 'nullValue': 0.5, 'alternative': 'less'",
        "wrong-side", "higher than 0.5")]
    [InlineData(Rare, "wide-prior", "excludes 0, yet the Bayes factor is only 0.342")]
    [InlineData(
        "'model': 'binomial', "
        + "'groups': [{'successes': 20, 'trials': 2e6}, {'successes': 60, 'trials': 2e6}, {'successes': 30, 'trials': 2e6}]",
        "wide-prior",
        "further from the null than chance")]
    [InlineData("'groups': [{'n': 1e8, 'mean': 0.0004, 'sd': 1}]", "wide-prior", "effectSize")]
    [InlineData("'groups': [{'n': 50, 'mean': 500.8, 'sd': 1}, {'n': 50, 'mean': 500, 'sd': 1}], " + Vague, "wide-prior", "\"mean\": 500")]
    [InlineData(
        "'model': 'studentT', 'groups': [{'values': [1.1, 0.4, 2, 1.4, 0.2, 0.9, 1.6, 0.7, 1.2]}], " + Vague, "wide-prior", "excludes 0")]
    public void A_verdict_that_would_mislead_gets_a_caution_that_says_what_was_seen(string fields, string code, string seen)
    {
        var result = Run.Of(Parse(fields).ToJsonString(), 500).Result;

        var caution = Assert.Single(result.Cautions);
        Assert.Equal(code, caution.Code);
        Assert.Contains(seen, caution.Message);
        Assert.Contains(caution.Message, result.Warnings);
    }

    [Theory]
    [InlineData("'groups': [{'values': [4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 4, 5]}]")]
    [InlineData("'groups': [{'values': [1, 1.1, 0.9, 1, 9, 9.1, 8.9, 1.2]}]")]
    [InlineData("'groups': [{'n': 1e6, 'mean': 0, 'sd': 1}, {'n': 1e6, 'mean': 0, 'sd': 1.05}]")]
    [InlineData("'groups': [{'values': [99, 102, 99, 103, 102, 99]}], 'nullValue': 100")]
    [InlineData("'groups': [{'values': [3, 3, 3]}, {'values': [1, 4, 6]}]")]
    [InlineData("'groups': [{'n': 30, 'mean': -0.3, 'sd': 1}], 'alternative': 'greater'")]
    [InlineData("'groups': [{'n': 100, 'mean': 0.5, 'sd': 1}], 'prior': {'effectSize': {'family': 'cauchy', 'scale': 1e-9}}")]
    [InlineData(Gamma + ", 'groups': [{'values': [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3]}], 'nullValue': 0.2")]
    public void Coarse_small_or_mild_departures_get_none(string fields) =>
        Assert.Empty(Run.Of(Parse(fields).ToJsonString(), 500).Result.Cautions);

    [Theory]
    [InlineData(UnequalSpreads, 0.1, 1)]
    [InlineData(UnequalSpreads + ", 'alternative': 'greater'", 1.4, 1.5)]
    [InlineData(Lower, 6.45e17, 6.55e17)]
    [InlineData(Rare, 5040, 5140)]
    public void What_a_caution_suggests_runs_and_mends_the_verdict(string fields, double leastFactor, double mostFactor)
    {
        var request = Parse(fields);
        var suggested = Run.Of(request.ToJsonString(), 500).Result.Cautions.Single().Parts.Last(part => part.Example is not null).Example;
        foreach (var field in suggested.GetValueOrDefault().EnumerateObject())
            request[field.Name] = JsonNode.Parse(field.Value.GetRawText());

        var result = Run.Of(request.ToJsonString(), 500).Result;

        Assert.Empty(result.Cautions);
        Assert.InRange(Math.Exp(result.LogBayesFactor), leastFactor, mostFactor);
    }

    [Fact]
    public void A_code_among_counts_is_named_beside_the_spread_that_it_causes() =>
        Assert.Equal(["outliers", "overdispersed"], Codes(Parse(Gamma + ", 'groups': [{'values': [2, 0, 99, 3]}], 'nullValue': 2")));

    [Fact]
    public void Heavy_tailed_groups_get_a_caution_for_unequal_spreads()
    {
        var random = new Random(1);
        var request = Parse("'model': 'studentT', " + Vague);
        request["groups"] = new JsonArray(
            Group(60, () => StudentT.Sample(random, 0, 1, 4)), Group(60, () => StudentT.Sample(random, 0, 4, 4)));

        Assert.Equal(["unequal-variances"], Codes(request));
    }

    [Fact]
    public void Notes_carry_the_cautions_that_totals_could_not_show()
    {
        var request = Run.Read(Parse("'groups': [{'values': [31, 28, 35, 30, 999]}]"));
        byte[] ResultOf(byte[] sent) => Run.Of(RequestReader.Read(sent), 100).Result.ToJson();

        Assert.Equal(Run.Of(request, 100).Result.ToJson(), ResultOf(request.ToJsonWithNotes()));
        Assert.Equal(0, JsonElement.Parse(ResultOf(request.ToJson())).GetProperty("cautions").GetArrayLength());
    }

    /// <summary>Half the runs have no effect, and half one from the default prior, on the side that the test allows.</summary>
    [Theory]
    [InlineData("normal", 1, 4, 12)]
    [InlineData("normal", 2, 4, 12)]
    [InlineData("normal", 2, 10, 1000)]
    [InlineData("normal", 3, 3, 100)]
    [InlineData("rounded", 2, 5, 200)]
    [InlineData("poisson", 2, 3, 300)]
    [InlineData("binomial", 2, 10, 1_000_000)]
    public void On_data_that_obey_the_model_under_3_percent_of_runs_get_any(string kind, int groups, int fewest, int most)
    {
        const int Runs = 3000;
        var random = new Random(1);

        var share = Enumerable.Range(0, Runs).Count(_ => Codes(Simulate(kind, groups, fewest, most, random)).Length > 0) / (double)Runs;

        Assert.InRange(share + 5 * Math.Sqrt(share * (1 - share) / Runs), 0, 0.03);
    }

    private static JsonObject Parse(string fields) => JsonNode.Parse($"{{{fields.Replace('\'', '"')}}}")!.AsObject();

    /// <summary>Which cautions are raised depends on no draw.</summary>
    private static string[] Codes(JsonObject json)
    {
        var request = Run.Read(json);
        var answer = new Answer(request.Question.LogBayesFactor, [], [], [], new Dictionary<string, JsonElement>());
        var ofAnswer = request.Question.Cautions(answer, CancellationToken.None);
        return [.. request.Notes.Cautions.Concat(ofAnswer).Select(caution => caution.Code)];
    }

    private static JsonObject Group(int size, Func<double> next) =>
        new() { ["values"] = new JsonArray([.. Enumerable.Range(0, size).Select(_ => (JsonNode)next())]) };

    private static JsonObject Simulate(string kind, int groups, int fewest, int most, Random random)
    {
        var hasEffect = random.Next(2) == 0;
        var isOneSided = groups <= 2 && random.Next(2) == 0;
        double Level() => kind switch
        {
            "poisson" => Exponential.Sample(random, 0.1),
            "binomial" => random.NextDouble(),
            _ => Cauchy.Sample(random, 0, 0.5),
        };
        var common = groups == 1 ? 0 : Level();
        var levels = Enumerable.Range(0, groups).Select(_ => hasEffect ? Level() : common).OrderDescending();

        JsonNode Data(double level)
        {
            var size = (int)(fewest * Math.Pow((double)most / fewest, random.NextDouble()));
            return kind switch
            {
                "poisson" => Group(size, () => Poisson.Sample(random, level)),
                "binomial" => new JsonObject { ["successes"] = Successes(size, level, random), ["trials"] = size },
                "rounded" => Group(size, () => Math.Round(2 * Normal.Sample(random, level, 1))),
                _ => Group(size, () => Normal.Sample(random, groups == 1 ? Math.Abs(level) : level, 1)),
            };
        }

        var request = Parse(kind switch { "poisson" => Gamma, "binomial" => "'model': 'binomial'", _ => "" });
        request["groups"] = new JsonArray([.. levels.Select(Data)]);
        request["alternative"] = isOneSided ? "greater" : "twoSided";
        return request;
    }

    /// <summary>By halving the trials at the median of their uniforms, since the library would draw each of them.</summary>
    private static int Successes(int trials, double rate, Random random)
    {
        if (trials < 50)
            return Binomial.Sample(random, rate, trials);

        var rank = trials / 2;
        var middle = Beta.Sample(random, rank, trials + 1 - rank);
        return middle < rate
            ? rank + Successes(trials - rank, (rate - middle) / (1 - middle), random)
            : Successes(rank - 1, rate / middle, random);
    }
}
