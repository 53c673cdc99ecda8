using System.Text.Json.Nodes;
using ClassCoupler.Requests;
using ClassCoupler.Runs;

namespace ClassCoupler.Tests.Requests;

/// <summary>Requests here are written with single quotes, and with short names for parts that recur.</summary>
public sealed class RequestTests
{
    private static readonly (string Name, string Json)[] Parts =
    [
        ("ONE", "'groups': [{'values': [1, 2, 4]}]"),
        ("TWO", "'groups': [{'values': [1, 2, 4]}, {'values': [3, 1, 9]}]"),
        ("THREE", "'groups': [{'values': [1, 2]}, {'values': [3, 1]}, {'values': [0]}]"),
        ("PROPER", "'prior': {'mean': MEAN, 'variance': GAMMA}"),
        ("MEAN", "{'family': 'normal', 'mean': 0, 'variance': 100}"),
        ("GAMMA", "{'family': 'inverseGamma', 'shape': 1, 'scale': 1}"),
        ("FIXED", "{'family': 'fixed', 'value': 1}"),
    ];

    [Theory]
    [InlineData("", "It is empty")]
    [InlineData("{ONE", "not valid JSON at line 1")]
    [InlineData("[1]", "must be a JSON object")]
    [InlineData("{}", "groups: missing")]
    [InlineData("{ONE, 'draw': 5}", "draw: unknown field; expected model, groups")]
    [InlineData("{ONE, 'seed': 1, 'seed': 2}", "seed: given more than once")]
    [InlineData("{ONE, 'seed': 9007199254740992}",
        "seed: 9007199254740992 is not allowed; expected a whole number from 0 to 9,007,199,254,740,991")]
    [InlineData("{ONE, 'draws': 1.5}", "draws: 1.5 is not allowed")]
    [InlineData("{ONE, 'draws': '10'}", "draws: \"10\" is not allowed")]
    [InlineData(
        "{ONE, 'model': 'Normal'}", "model: \"Normal\" is not allowed; expected \"normal\", \"studentT\", \"binomial\", \"poisson\"")]
    [InlineData("{ONE, 'alternative': 1}", "alternative: 1 is not allowed; expected \"twoSided\", \"greater\", \"less\" or \"allDiffer\"")]
    [InlineData("{ONE, 'keepDraws': 'yes'}", "keepDraws: \"yes\" is not allowed; expected true or false")]
    [InlineData("{ONE, 'degreesOfFreedom': 4}", "degreesOfFreedom: unknown field")]
    [InlineData("{ONE, 'table': {}}", "table: give either groups or table")]
    [InlineData(
        "{ONE, 'prior': {'nullProbability': 1}}", "prior.nullProbability: 1 is not allowed; expected a number strictly between 0 and 1")]
    [InlineData("{ONE, 'prior': {'mean': MEAN}}", "prior.variance: missing")]
    [InlineData("{ONE, 'prior': {'mean': GAMMA, 'variance': GAMMA}}", "prior.mean.family: \"inverseGamma\" is not allowed")]
    [InlineData("{ONE, 'prior': {'mean': [MEAN, MEAN], 'variance': GAMMA}}", "for two groups a list of two")]
    [InlineData("{ONE, 'prior': {'mean': MEAN, 'commonMean': MEAN, 'variance': GAMMA}}", "prior.commonMean: ")]
    [InlineData("{ONE, 'prior': {'mean': MEAN, 'variance': GAMMA, 'effectSize': {}}}", "give either prior.effectSize, or prior.mean")]
    [InlineData("{ONE, 'candidates': 'prior'}", "the default prior is improper")]
    [InlineData("{ONE, 'paired': true}", "pairs need exactly two groups")]
    [InlineData("{TWO, 'nullValue': 3}", "nullValue: 3 is not allowed here")]
    [InlineData("{TWO, 'prior': {'mean': [MEAN, MEAN], 'variance': GAMMA}}", "prior.commonMean: missing")]
    [InlineData("{TWO, 'prior': {'mean': MEAN, 'variance': [GAMMA, FIXED]}}", "not one of each")]
    [InlineData(
        "{TWO, 'alternative': 'less', 'prior': {'mean': MEAN, 'variance': [GAMMA, GAMMA]}}", "not offered with separate unknown variances")]
    [InlineData("{THREE, 'alternative': 'less'}", "needs one or two groups")]
    [InlineData("{'groups': [{'values': [1, 2]}, {'values': [1]}], 'paired': true}", "these have 2 and 1 values")]
    [InlineData("{'groups': [{'values': [1, null, 1e999]}]}", "groups[0].values[2]: 1e999 is not allowed")]
    [InlineData("{'groups': [{'values': []}]}", "groups[0].values: [] is not allowed")]
    [InlineData("{'groups': [{'values': [1, 2], 'n': 2}]}", "groups[0].n: 2 is not allowed here")]
    [InlineData("{'groups': [{'name': '\\ud800', 'values': [1, 2]}]}", "groups[0].name: ")]
    [InlineData("{'groups': [{'\\ud800': 1, 'values': [1, 2]}]}", "unknown field")]
    [InlineData("{'groups': [{'n': 5, 'mean': 1}]}", "groups[0].sd: missing")]
    [InlineData("{'groups': [{'n': 1, 'mean': 1, 'sd': 2}]}", "a single value has no standard deviation")]
    [InlineData("{'groups': [{'values': [3]}]}", "too few values")]
    [InlineData("{'groups': [{'values': [0.1, 0.1, 0.1]}]}", "no spread")]
    [InlineData("{'groups': [{'values': [1.1, 2.2, 3.3]}, {'values': [0.1, 1.2, 2.3]}], 'paired': true}", "almost no spread")]
    [InlineData("{'groups': [{'values': [2, 2]}], 'candidates': 'prior', PROPER}", "without a maximum")]
    [InlineData("{'groups': [{'values': [1e-200, 3e-200]}]}", "cannot be handled")]
    [InlineData("{'groups': [{'values': [1e200, 3e200]}]}", "expected a number from -1e+100 to 1e+100")]
    [InlineData("{'groups': [{'n': 5, 'mean': 1e90, 'sd': 1}], PROPER}", "cannot be handled")]
    [InlineData("{'model': 'binomial', 'groups': [{'successes': 5, 'trials': 9}]}", "nullValue: missing")]
    [InlineData(
        "{'model': 'binomial', 'nullValue': 0.5, 'groups': [{'successes': 10, 'trials': 9}]}", "groups[0].successes: 10 is not allowed")]
    [InlineData("{'model': 'binomial', TWO}", "groups[0].values[1]: 2 is not allowed")]
    [InlineData("{'model': 'poisson', TWO, 'paired': true}", "no paired form")]
    [InlineData("{'model': 'poisson', TWO}", """ "prior": {"rate": {"family": "gamma", "shape": 1, "rate": 0.3}}.""")]
    [InlineData("{'model': 'studentT', ONE}", """ "mean": 0, "variance": 2.2}, "variance": {"family": "inverseGamma", "shape": 1, """)]
    [InlineData("{'model': 'studentT', THREE, PROPER}", "takes one or two groups")]
    [InlineData("{'model': 'studentT', ONE, PROPER, 'degreesOfFreedom': 0.5}", "degreesOfFreedom: 0.5 is not allowed")]
    [InlineData("{'model': 'studentT', ONE, PROPER, 'alternative': 'less'}", "no one-sided form")]
    [InlineData("{'model': 'studentT', ONE, PROPER, 'candidates': 'prior'}", "use \"tuned\"")]
    public void A_fault_is_named(string json, string message)
    {
        var refusal = Refusal(json);

        Assert.Contains(message, refusal.Message);
        Assert.DoesNotContain("--", refusal.Message);
        Assert.Equal("invalid-request", refusal.Code);
    }

    [Fact]
    public void All_faults_are_listed_at_once() => Assert.Equal(
        ["colour", "draws", "groups[0].n", "groups[1].values[1]", "prior.effectSize.scale", "seed"],
        Refusal("{'colour': 1, 'draws': 0, 'seed': -1, 'groups': [{'n': 0, 'mean': 1}, {'values': [1, 'x']}], 'prior': {'effectSize': {'family': 'cauchy', 'scale': 0}}}")
            .Faults.Select(fault => fault.Path).Order(StringComparer.Ordinal));

    [Theory]
    [InlineData("{ONE, 'draw': 5}", "Unknown", "draw", null)]
    [InlineData("{ONE, 'prior': {'mean': MEAN}}", "Missing", "prior.variance", null)]
    [InlineData("{ONE, 'draws': 1.5}", "WrongValue", "draws", "1.5")]
    [InlineData("{TWO, 'nullValue': 3}", "Conflict", "nullValue", "3")]
    [InlineData("{'groups': [{'values': [3]}]}", "Unusable", "groups", null)]
    [InlineData("{ONE, 'notes': {'warnings': [null]}}", "WrongValue", "notes", "{\"warnings\": [null]}")]
    public void A_fault_has_a_kind_a_field_and_its_value(string json, string kind, string path, string? given)
    {
        var fault = Assert.Single(Refusal(json).Faults);

        Assert.Equal((kind, path, given), (fault.Kind.ToString(), fault.Path, fault.Given));
    }

    [Fact]
    public void Each_limit_is_refused_by_name()
    {
        static string Repeated(string item, int count) => string.Join(',', Enumerable.Repeat(item, count));
        (string Json, string Limit)[] cases =
        [
            ("{ONE, 'draws': 1000000001}", "the limit on draws"),
            ("{ONE, 'draws': 1e999}", "the limit on draws"),
            ($"{{'groups': [{Repeated("{'values': [1, 2]}", 9)}]}}", "limit of 8 groups"),
            ($"{{'model': 'studentT', PROPER, 'groups': [{{'values': [{Repeated("1", 100_001)}]}}]}}", "limit of 100,000 values"),
            ($"{{'groups': [{{'values': [{Repeated("1", 10_000_001)}]}}]}}", "limit of 10,000,000 values"),
            (new string('[', 33) + new string(']', 33), "limit of 32 levels"),
        ];

        Assert.All(cases, item =>
            Assert.Matches($"^over-limit .*{item.Limit}", Refusal(item.Json) is var refusal ? $"{refusal.Code} {refusal.Message}" : ""));
    }

    [Theory]
    [InlineData("{'groups': [{'n': 100, 'mean': 852, 'sd': 79}], 'candidates': 'prior', PROPER}", "limit is 1e+7 steps a draw")]
    [InlineData("{'groups': [{'n': 1e6, 'mean': 9, 'sd': 1}], 'candidates': 'prior', PROPER}", "e+956911 steps")]
    [InlineData("{'groups': [{'n': 30, 'mean': 1, 'sd': 1}], 'candidates': 'prior', 'draws': 1e9, PROPER}", "limit is 1e+12 steps in all")]
    public void A_run_that_would_take_too_long_is_refused_with_the_estimate_and_advice(string json, string message)
    {
        var refusal = Refusal(json);

        Assert.Equal("too-costly", refusal.Code);
        Assert.Contains(message, refusal.Message);
        Assert.Contains("Use \"tuned\" candidates", refusal.Message);
    }

    [Fact]
    public void Defaults_are_filled_in_and_pairs_become_one_group_of_differences()
    {
        var request = Read(
            "{'groups': [{'name': 'after', 'values': [4, 6, 9]}, {'values': [3, 3, 4]}], 'paired': true, /* none */ 'seed': null,}");
        var expected = JsonNode.Parse($$"""
            {"model": "normal", "groups": [{"name": "after − group 2", "n": 3, "mean": 3, "sd": 2}], "paired": false, "nullValue": 0,
             "alternative": "twoSided", "prior": {"nullProbability": 0.5, "effectSize": {"family": "cauchy", "scale": 0.7071067811865476} },
             "candidates": "tuned", "coupling": "staggered", "draws": 100000, "seed": {{request.Seed}}, "keepDraws": true}
            """);

        Assert.Equal(expected?.ToJsonString(), JsonNode.Parse(request.ToJson())?.ToJsonString());
        Assert.False(request.SeedWasGiven);
    }

    [Theory]
    [InlineData("{ONE}", "mu variance effectSize", "variance has no finite variance")]
    [InlineData("{'groups': [{'values': [1, 2]}]}", "mu variance effectSize", "mu has no finite variance|variance has no finite mean")]
    [InlineData("{TWO}", "mu[1] mu[2] difference variance effectSize", "")]
    [InlineData("{THREE, 'prior': {'mean': MEAN, 'variance': FIXED}}", "mu[1] mu[2] mu[3]", "")]
    [InlineData("{TWO, 'prior': {'mean': MEAN, 'variance': FIXED}}", "mu[1] mu[2] difference effectSize", "")]
    [InlineData("{TWO, 'prior': {'mean': MEAN, 'variance': [FIXED, FIXED]}}", "mu[1] mu[2] difference", "")]
    [InlineData("{TWO, 'prior': {'mean': MEAN, 'variance': [GAMMA, GAMMA]}}", "mu[1] mu[2] difference variance[1] variance[2]", "")]
    [InlineData("{'model': 'binomial', 'groups': [{'values': [1, 0]}, {'values': [0, 0]}]}", "rate[1] rate[2] difference lift",
        "lift has no finite mean")]
    [InlineData(
        "{'model': 'studentT', 'groups': [{'values': [4, 4, 4, 4, 4, 4, 4, 4, 5]}], PROPER}", "mu variance effectSize", "toward zero")]
    [InlineData("{'model': 'studentT', 'groups': [{'values': [4, 4, 4, 4, 3, 3, 5, 5, 5]}], PROPER}", "mu variance effectSize", "")]
    public void Parameters_come_in_order_with_their_warnings(string json, string parameters, string warnings)
    {
        var result = Run.Of(Read(json), 10).Result;

        Assert.Equal(parameters, string.Join(' ', result.Parameters.Keys));
        Assert.Equal(warnings.Split('|', StringSplitOptions.RemoveEmptyEntries), result.Warnings, (part, warning) =>
            warning.Contains(part, StringComparison.Ordinal));
    }

    private static Request Read(string json) =>
        Run.Read(Parts.Aggregate(json, (text, part) => text.Replace(part.Name, part.Json, StringComparison.Ordinal)).Replace('\'', '"'));

    private static RefusalException Refusal(string json) => Assert.Throws<RefusalException>(() => Experiment.Prepare(Read(json)));
}
