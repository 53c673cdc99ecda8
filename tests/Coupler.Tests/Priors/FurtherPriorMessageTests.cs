using System.Text.Json.Nodes;
using ClassCoupler.Results;

namespace ClassCoupler.Tests.Priors;

/// <summary>Refusals and cautions. Requests here are written with single quotes, and with short names for parts that recur.</summary>
public sealed class FurtherPriorMessageTests
{
    private static readonly (string Name, string Json)[] Parts =
    [
        ("TWO", "'groups': [{'values': [1, 2, 4]}, {'values': [3, 1, 9]}]"),
        ("THREE", "'groups': [{'values': [1, 2]}, {'values': [3, 1]}, {'values': [0, 5]}]"),
        ("UNEQUAL", "'groups': [{'n': 10, 'mean': 14, 'sd': 10}, {'n': 100, 'mean': 10, 'sd': 1}]"),
        ("RATES", "'model': 'binomial', 'groups': [RATE, RATE]"),
        ("RATE", "{'successes': 2, 'trials': 9}"),
        ("WELCH", "'variances': 'separate'"),
        ("INTERVAL", "'nullInterval': [-0.2, 0.2]"),
        ("SHIFTED", "'prior': {'effectSize': {'family': 'studentT', 'location': 0.35, 'scale': 0.1}}"),
        ("PROPER", "'prior': {'mean': NORMAL, 'variance': {'family': 'inverseGamma', 'shape': 1, 'scale': 1}}"),
        ("ODDS", "'prior': {'logOddsRatio': NORMAL}"),
        ("NORMAL", "{'family': 'normal', 'mean': 0, 'variance': 1}"),
    ];

    [Theory]
    [InlineData("TWO, 'nullInterval': 0.2", "nullInterval", "a lower and an upper end")]
    [InlineData("TWO, 'nullInterval': [0, 1, 2]", "nullInterval", "a lower and an upper end")]
    [InlineData("TWO, 'nullInterval': [0.2, 0.2]", "nullInterval", "below the upper one")]
    [InlineData("TWO, 'nullInterval': [null, null]", "nullInterval", "at most one end that is open")]
    [InlineData("TWO, 'nullInterval': ['-inf', 0]", "nullInterval[0]", "expected a number")]
    [InlineData("TWO, 'nullInterval': [null, 0], 'alternative': 'less'", "alternative", "twoSided")]
    [InlineData("THREE, INTERVAL", "nullInterval", "Choose two by table.levels")]
    [InlineData("TWO, INTERVAL, PROPER", "nullInterval", "Leave out either this, or prior.mean")]
    [InlineData("TWO, INTERVAL, WELCH", "nullInterval", "\"common\"")]
    [InlineData("TWO, SHIFTED, WELCH", "prior.effectSize", "\"cauchy\"")]
    [InlineData("THREE, SHIFTED", "prior.effectSize", "Choose two by table.levels")]
    [InlineData("TWO, SHIFTED, 'candidates': 'prior'", "candidates", "improper")]
    [InlineData("THREE, WELCH", "variances", "Choose two by table.levels")]
    [InlineData("TWO, WELCH, 'paired': true", "variances", "not paired")]
    [InlineData("TWO, WELCH, PROPER, 'alternative': 'less'", "alternative", "Leave out prior.mean and prior.variance")]
    [InlineData("'groups': [{'values': [1, 2]}, {'values': [3, 3]}], WELCH", "groups", "\"group 2\" has no spread")]
    [InlineData("RATES, 'prior': {'logOdds': NORMAL}", "prior.logOdds", "log odds ratio too")]
    [InlineData("RATES, 'prior': {'logOddsRatio': NORMAL, 'rate': {'family': 'beta', 'alpha': 1, 'beta': 1}}", "prior.rate", "either")]
    [InlineData("RATES, ODDS, 'candidates': 'prior'", "candidates", "\"tuned\"")]
    [InlineData("'model': 'binomial', 'groups': [RATE], 'nullValue': 0.5, ODDS", "prior.logOddsRatio", "For one, give prior.rate")]
    [InlineData("'model': 'binomial', 'groups': [RATE, RATE, RATE], ODDS", "prior.logOddsRatio", "Choose two by table.levels")]
    public void What_is_not_offered_is_refused_with_what_is(string fields, string path, string advice)
    {
        var fault = Assert.Single(Assert.Throws<RefusalException>(() => Run.Read(Parse(fields))).Faults);

        Assert.Equal(path, fault.Path);
        Assert.Contains(advice, fault.ToString());
    }

    [Fact]
    public void Spreads_that_differ_by_rounding_only_are_refused() => Assert.Contains(
        "over 1e+12 times the other's",
        Assert.Throws<RefusalException>(() => ResultOf("'groups': [{'values': [1, 2]}, {'values': [0.3, 0.30000000000000004]}], WELCH"))
            .Message);

    /// <summary>The margin for rounding would leave the null's candidates a weight of e⁻¹⁵.</summary>
    [Fact]
    public void An_interval_too_far_from_the_data_to_draw_from_is_refused() => Assert.Contains(
        "too many standard errors apart",
        Assert.Throws<RefusalException>(() => ResultOf("'groups': [{'n': 1e9, 'mean': 0, 'sd': 1}], 'nullInterval': [2000, 6000]"))
            .Message);

    [Theory]
    [InlineData("'groups': [{'n': 2, 'mean': 2, 'sd': 1}, {'n': 1e10, 'mean': 0, 'sd': 5e7}], WELCH")]
    [InlineData(
        "'groups': [{'n': 3, 'mean': 2, 'sd': 1}], INTERVAL, "
        + "'prior': {'effectSize': {'family': 'normal', 'mean': 3e4, 'variance': 1e-24}}")]
    public void Magnitudes_that_only_a_careless_form_would_lose_are_answered(string fields) =>
        Assert.InRange(ResultOf(fields).CouplingTime.Mean, 1, 1.1);

    [Theory]
    [InlineData("UNEQUAL", "unequal-variances", "Try \"variances\": \"separate\".")]
    [InlineData("UNEQUAL, INTERVAL", "unequal-variances", "neither an informed prior nor nullInterval")]
    [InlineData("UNEQUAL, SHIFTED", "unequal-variances", "neither an informed prior nor nullInterval")]
    [InlineData("'groups': [{'values': [31, 28, 35, 30, 999]}], INTERVAL", "outliers", "the logarithm")]
    [InlineData(
        "'groups': [{'n': 400, 'mean': -0.5, 'sd': 1}], INTERVAL, 'alternative': 'greater'",
        "wrong-side", "the effect size is clearly lower than -0.2")]
    [InlineData(
        "'groups': [{'n': 50, 'mean': 0, 'sd': 1}, {'n': 50, 'mean': 3, 'sd': 3}], WELCH, 'alternative': 'greater'",
        "wrong-side", "clearly lower than \"group 2\"")]
    [InlineData("'groups': [{'n': 1e8, 'mean': 0.0004, 'sd': 1}], SHIFTED", "wide-prior", "\"location\": 0.")]
    [InlineData("'groups': [{'n': 1e8, 'mean': 0.0012, 'sd': 3}, {'n': 1e8, 'mean': 0, 'sd': 1}], WELCH", "wide-prior", "cauchy")]
    [InlineData(
        "'model': 'binomial', 'groups': [{'successes': 1180, 'trials': 23100}, {'successes': 1041, 'trials': 22950}], ODDS",
        "wide-prior", "logOddsRatio")]
    public void A_caution_speaks_of_the_prior_and_the_null_in_use(string fields, string code, string words)
    {
        var caution = Assert.Single(ResultOf(fields).Cautions);

        Assert.Equal(code, caution.Code);
        Assert.Contains(words, caution.Message);
    }

    /// <summary>The last three lie far from 0, but inside the interval or within Welch's noise.</summary>
    [Theory]
    [InlineData("UNEQUAL, WELCH")]
    [InlineData("'groups': [{'n': 1e4, 'mean': -0.1, 'sd': 1}], INTERVAL, 'alternative': 'greater'")]
    [InlineData("'groups': [{'n': 1e6, 'mean': 0.1, 'sd': 1}], INTERVAL")]
    [InlineData("'groups': [{'n': 5, 'mean': 9, 'sd': 10}, {'n': 1e4, 'mean': 0, 'sd': 1}], WELCH")]
    public void What_the_hypotheses_allow_for_gets_no_caution(string fields) => Assert.Empty(ResultOf(fields).Cautions);

    [Theory]
    [InlineData(0, 100, "rate[1] rate[2] difference lift logOddsRatio")]
    [InlineData(1, 1e4, "rate[1] rate[2] difference lift logOddsRatio")]
    [InlineData(0, 1e4, "rate[1] rate[2] difference logOddsRatio")]
    public void The_lift_is_left_out_only_where_it_could_overflow(int successes, double variance, string columns)
    {
        var request = Parse("RATES, ODDS");
        request.At("groups")[1]?["successes"] = successes;
        request.At("prior").At("logOddsRatio")["variance"] = variance;

        var result = Run.Of(request.ToJsonString(), 500).Result;

        Assert.Equal(columns.Split(' '), result.Parameters.Keys);
        Assert.Equal(columns.Contains("lift", StringComparison.Ordinal), result.Warnings.Count == 0);
    }

    private static Result ResultOf(string fields) => Run.Of(Parse(fields).ToJsonString(), 500).Result;

    private static JsonNode Parse(string fields) => JsonNode.Parse(
        $"{{{Parts.Aggregate(fields, (json, part) => json.Replace(part.Name, part.Json, StringComparison.Ordinal)).Replace('\'', '"')}}}")!;
}
