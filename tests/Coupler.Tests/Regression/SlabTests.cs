using ClassCoupler.Models.Regression.Priors;
using ClassCoupler.Numerics;
using ClassCoupler.Streams;
using MathNet.Numerics;

namespace ClassCoupler.Tests.Regression;

/// <summary>The Zellner-Siow prior against its definition, summed on a grid that is far finer and wider than its own.</summary>
public sealed class SlabTests
{
    private const double Start = -30, Step = 0.004;

    public static TheoryData<long, double, int, double> Cases => new()
    {
        { 4, 0.35, 1, 0.5 }, { 4, 1e-3, 1, 1e-13 }, { 13, 0.35, 4, 0.018 }, { 20, 0.01, 2, 0.4 }, { 30, 1e-3, 1, 0.55 },
        { 47, 0.35, 0, 1 }, { 47, 1e3, 15, 0.13 }, { 203, 0.35, 200, 0.01 }, { 203, 1e-3, 200, 1e-6 }, { 1000, 0.02, 40, 0.7 },
        { 1_000_000, 0.35, 3, 0.999997 }, { 1_000_000, 1e-3, 60, 1e-10 },
    };

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_Bayes_factor_is_its_integral(long n, double scale, int k, double residual)
    {
        var prior = new ZellnerSiow(n, scale, k, residual);

        foreach (var rho in (double[])[residual, Math.Sqrt(residual), 1 - 0.3 / n, 1])
        {
            var expected = LogMath.LogSumExp(LogIntegrand(n, scale, k, rho)) + Math.Log(Step);
            Assert.Equal(expected, prior.LogBayesFactor(k, rho), 1e-9 + 2e-14 * n);
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Draws_of_g_follow_its_posterior(long n, double scale, int k, double residual)
    {
        var prior = new ZellnerSiow(n, scale, k, residual);
        var logs = LogIntegrand(n, scale, k, residual);
        var (total, running) = (LogMath.LogSumExp(logs), 0d);
        var cdf = Array.ConvertAll(logs, log => running += Math.Exp(log - total));
        var stream = new ScalarStream(1, 0, 0, 0);

        var draws = Enumerable.Range(0, 50_000).Select(_ => prior.DrawShrinkage(k, residual, ref stream)).ToList();

        Statistically.Follows(draws.Select(draw => (Math.Log(draw.Kept / draw.Lost) - Start) / Step - 0.5), place =>
            double.Lerp(cdf[(int)place], cdf[(int)place + 1], place % 1));
    }

    [Fact]
    public void The_priors_of_all_subsets_add_up_to_1()
    {
        double[][] priors = [SubsetPriors.Beta(200, 1e-3, 1e10), SubsetPriors.Beta(30, 2, 0.5), SubsetPriors.Fixed(200, 0.3)];

        Assert.All(priors, logs => Assert.Equal(
            0, LogMath.LogSumExp([.. logs.Select((log, j) => log + SpecialFunctions.BinomialLn(logs.Length - 1, j))]), 1e-10));
    }

    /// <summary>Of (1 + g)^((n − 1 − k)/2)·(1 + g·ρ)^(−(n − 1)/2) under g's prior, over log g.</summary>
    private static double[] LogIntegrand(long n, double scale, int k, double residual) =>
    [
        .. from i in Enumerable.Range(0, 30_000)
           let g = Math.Exp(Start + i * Step)
           let b = n * scale * scale / 2
           select 0.5 * (Math.Log(b / (Math.PI * g)) + (n - 1 - k) * LogMath.Log1p(g) - (n - 1) * LogMath.Log1p(g * residual)) - b / g,
    ];
}
