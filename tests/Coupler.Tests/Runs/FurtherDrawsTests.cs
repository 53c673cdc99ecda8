using MathNet.Numerics.Distributions;

namespace ClassCoupler.Tests.Runs;

public sealed class FurtherDrawsTests
{
    /// <summary>Given the alternative the mean is N(0.4, 0.1²), whatever the null's prior probability.</summary>
    private static string Request(string nullProbability) => $$"""
        {"groups": [{"n": 80, "mean": 0.5, "sd": 1}], "prior": {"nullProbability": {{nullProbability}},
         "mean": {"family": "normal", "mean": 0, "variance": 0.05}, "variance": {"family": "fixed", "value": 1} } }
        """;

    [Theory]
    [InlineData("0.9999999", 20_000)]
    [InlineData("0.9999999999999999", 20_000)]
    [InlineData("0.5", 1)]
    public void Few_draws_of_the_alternative_are_replaced_by_further_exact_ones(string nullProbability, int draws)
    {
        var result = Run.Of(Request(nullProbability), draws).Result;
        var mu = result.Parameters["mu"].GivenAlternative!;

        Assert.Equal(4096, result.GivenAlternativeDraws);
        Assert.Equal(4096, mu.Histogram.Counts.Sum() + mu.Histogram.Below + mu.Histogram.Above);
        Assert.Equal(0.4, mu.Mean, 5 * 0.1 / 64);
        Assert.True(Statistically.IsPlausible((long)(4096 * Normal.CDF(0.4, 0.1, mu.Quantiles["0.025"])), 4096, 0.025));
    }

    [Fact]
    public void They_are_made_only_below_2000_and_share_nothing_with_the_runs_own()
    {
        Run enough = Run.Of(Request("1e-9"), 2000), few = Run.Of(Request("1e-9"), 1999), asMany = Run.Of(Request("1e-9"), 4096);

        Assert.Null(enough.Result.GivenAlternativeDraws);
        Assert.Equal(enough["mu"].Average(), enough.Result.Parameters["mu"].GivenAlternative!.Mean, 1e-12);
        Assert.Equal(few["mu"].Average(), few.Result.Parameters["mu"].Mean, 1e-12);
        Assert.NotEqual(asMany["mu"].Average(), few.Result.Parameters["mu"].GivenAlternative!.Mean, 1e-9);
    }
}
