using ClassCoupler.Envelopes;

namespace ClassCoupler.Wrappers.Many;

/// <summary>
/// The density of x = logit π under a Beta(a, b) prior, jointly with a class of patterns: πᵃ·(1 − π)ᵇ⁺ᵐ times the sum of
/// their weights. Its bounds are derived in docs/many-tests.md.
/// </summary>
/// <param name="a">The prior's first shape.</param>
/// <param name="b">Its second.</param>
/// <param name="m">The number of tests.</param>
/// <param name="effects">The patterns with an effect; null for the one with none, which weighs 1.</param>
/// <param name="cancellation">Stops the building of an envelope, which takes many passes over the tests.</param>
internal sealed class ChanceDensity(double a, double b, int m, Effects? effects, CancellationToken cancellation) : ICurvedDensity
{
    public TrackedSum At(double x) => (effects?.LogSum(x) ?? 0) - a * Softplus(-x) - (b + m) * Softplus(x);

    /// <summary>
    /// f″ = Var(K | K ≥ 1) − (a + b + m)·π(1 − π), where K counts the effects. The first term is at most Σ qⱼ(1 − qⱼ), and
    /// less than 1 short of it. Tests that say little have qⱼ near π, and the second bound lets their terms cancel.
    /// </summary>
    public double Curvature(double low, double high)
    {
        cancellation.ThrowIfCancellationRequested();
        var ofChance = LargestVariance(low, high);
        if (effects is null)
            return (a + b + m) * ofChance;

        double variance = 0, differences = 0;
        foreach (var log in effects.LogFactors)
        {
            var ofTest = LargestVariance(low + log, high + log);
            variance += ofTest;
            differences += Math.Max(ofTest, ofChance) * Math.Min(1, Math.Abs(log));
        }

        return Math.Min(Math.Max(variance, (a + b + m) * ofChance), (a + b) * ofChance + differences + 1);
    }

    /// <summary>f′ = (a + k)·(1 − π) − (b + m − k)·π, where k is the class's mean number of effects.</summary>
    public Tail Beyond(double x, int direction)
    {
        double Slope(int k) => (a + k) * Logistic(-x) - (b + (m - k)) * Logistic(x);

        var fewest = effects is null ? 0 : 1;
        var most = effects is null ? 0 : m;
        return new Tail(direction < 0 ? Slope(fewest) : -Slope(most));
    }

    /// <summary>Of p(1 − p), for logit p in an interval.</summary>
    private static double LargestVariance(double low, double high)
    {
        var odds = Math.Exp(-Math.Abs(Math.Clamp(0, low, high)));
        return odds / Square(1 + odds);
    }
}
