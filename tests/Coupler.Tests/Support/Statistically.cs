namespace ClassCoupler.Tests.Support;

/// <summary>Assertions with limits in standard errors. A correct sampler fails one about once in a million.</summary>
internal static class Statistically
{
    private const double Limit = 5;

    /// <summary>The 3 allows for the skew of small counts.</summary>
    public static bool IsPlausible(long count, long total, double probability) =>
        Math.Abs(count - total * probability) <= Limit * Math.Sqrt(total * probability * (1 - probability)) + 3;

    public static void HasShare<T>(IReadOnlyCollection<T> draws, Func<T, bool> test, double probability, string what = "")
    {
        var count = draws.Count(test);
        Assert.True(IsPlausible(count, draws.Count, probability), $"{what}: {count} of {draws.Count}, for a probability of {probability}");
    }

    public static void HasMean(IReadOnlyCollection<double> draws, double expected, string what = "")
    {
        var mean = draws.Average();
        var standardError = Math.Sqrt(draws.Average(x => (x - mean) * (x - mean)) / draws.Count);
        Assert.True(Math.Abs(mean - expected) <= Limit * standardError, $"{what}: mean {mean} ± {standardError}, not {expected}");
    }

    /// <summary>Holds the draws against a distribution function, from one tail to the other.</summary>
    public static void Follows(IEnumerable<double> draws, Func<double, double> cdf, string what = "")
    {
        var levels = draws.Select(cdf).ToList();
        foreach (var level in (double[])[0.001, 0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98, 0.999])
            HasShare(levels, u => u <= level, level, what);
    }

    public static void AreAlike(List<double> first, List<double> second, string what)
    {
        var pooled = first.Concat(second).Order().ToList();
        foreach (var level in (double[])[0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98])
        {
            var cut = pooled[(int)(level * pooled.Count)];
            double a = first.Count(x => x <= cut), b = second.Count(x => x <= cut), share = (a + b) / pooled.Count;
            var standardError = Math.Sqrt(share * (1 - share) * (1d / first.Count + 1d / second.Count));
            Assert.True(Math.Abs(a / first.Count - b / second.Count) <= Limit * standardError,
                $"{what} ≤ {cut}: {a} of {first.Count}, and {b} of {second.Count}");
        }
    }

    public static void AreUncorrelated(IReadOnlyList<bool> first, IReadOnlyList<bool> second, string what = "")
    {
        double p = first.Average(x => x ? 1d : 0), q = second.Average(x => x ? 1d : 0);
        var covariance = first.Zip(second, (a, b) => ((a ? 1 : 0) - p) * ((b ? 1 : 0) - q)).Average();
        Assert.True(Math.Abs(covariance) <= Limit * Math.Sqrt(p * (1 - p) * q * (1 - q) / first.Count), $"{what}: covariance {covariance}");
    }
}
