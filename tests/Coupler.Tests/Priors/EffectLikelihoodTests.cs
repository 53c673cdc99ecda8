using ClassCoupler.Models.Groups;
using ClassCoupler.Models.Groups.Normal;
using ClassCoupler.Models.Groups.Normal.Informed;
using ClassCoupler.Streams;

namespace ClassCoupler.Tests.Priors;

public sealed class EffectLikelihoodTests
{
    /// <summary>The rows are printed by Models/references/effect_likelihood.py, which integrates in mpmath.</summary>
    [Theory]
    [InlineData(2, 0.5, 0.3, 0.23031528319603391)]
    [InlineData(2, 3, -1, -2.3879837674585985)]
    [InlineData(2, 3, -40, -1608.0178273108322)]
    [InlineData(2, 700000, 500000, 14.132773460072398)]
    [InlineData(2, 700000, -0.001, -0.0017730247308793618)]
    [InlineData(3, 1, 2, 0.39720314630051805)]
    [InlineData(3, -2, 6, -60.386529352338463)]
    [InlineData(4, 0.9, -0.7, -2.6608945592065337)]
    [InlineData(10, 1.3, 1.1, 4.8333050989944889)]
    [InlineData(40, 5, -3, -244.96375613908628)]
    [InlineData(1000, 0.05, 0.04, 1.1990007076674219)]
    [InlineData(1000000, 0.001, -0.002, -3.999998500000646)]
    [InlineData(1000000000, 0.0001, 5e-05, 3.7499999825000005)]
    [InlineData(1000000000, 30, 30.001, 3401752625.1392452)]
    [InlineData(1000000000, 30, -2, -3295127204.7416896)]
    public void The_quadrature_is_within_a_tenth_of_the_margin(double n, double mean, double delta, double expected)
    {
        var found = Of(n, mean).LogAt(delta);

        Assert.Equal(expected, found.Value, found.Margin / 10);
    }

    /// <summary>Differences of a concave function's values lie between its slopes, which change by no more than its curvature.</summary>
    [Fact]
    public void The_bounds_on_the_slope_and_the_curvature_hold()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 5_000; trial++)
        {
            var n = Math.Round(2 * Math.Pow(1e4, Math.Pow(random.NextDouble(), 3)));
            var likelihood = Of(n, Math.Sinh(8 * random.NextDouble() - 4));
            var delta = Math.Sinh(8 * random.NextDouble() - 4);
            var step = 0.1 / Math.Sqrt(n);
            double Rise(double from) => (likelihood.LogAt(from + step).Value - likelihood.LogAt(from).Value) / step;
            var rounding = 4 * likelihood.LogAt(delta).Margin / step;

            Assert.InRange(Rise(delta), likelihood.Slope(delta + step).Low - rounding, likelihood.Slope(delta).High + rounding);
            Assert.InRange(Rise(delta - step) - Rise(delta), -rounding, likelihood.Curvature(delta - step, delta + step) * step + rounding);
        }
    }

    /// <summary>By parts, s = a² − z·a − n has the mean 0 under the density of a, and (a − c)·s the mean of a for any c.</summary>
    [Theory]
    [InlineData(2, 1, -3)]
    [InlineData(2, 1, 0)]
    [InlineData(2, 1, 0.01)]
    [InlineData(3, 5, 4)]
    [InlineData(1e9, 1, 0.5)]
    [InlineData(1e9, 1, -0.5)]
    public void The_inverse_sd_has_the_moments_of_its_density(double n, double mean, double delta)
    {
        var likelihood = Of(n, mean);
        var z = n * mean * delta / Math.Sqrt(likelihood.TotalSquares);
        var stream = new ScalarStream(1, 0, 0, 0);
        double[] draws = [.. Enumerable.Range(0, 50_000).Select(_ => likelihood.DrawInverseSd(ref stream, delta))];

        Statistically.HasMean(Array.ConvertAll(draws, a => a * a - z * a), n);
        var centre = draws[0];
        Statistically.HasMean(Array.ConvertAll(draws, a => (a - centre) * (a * a - z * a - n) - a), 0);
    }

    private static EffectLikelihood Of(double n, double mean) =>
        new(new NormalData([new Sample(n, mean, 1)], new Hypothesis(1, 0, Alternative.TwoSided), []));
}
