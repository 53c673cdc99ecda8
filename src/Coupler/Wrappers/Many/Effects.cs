namespace ClassCoupler.Wrappers.Many;

/// <summary>
/// Sums over the patterns of effects that have at least one. At x = logit π, test j has the odds oⱼ = eˣ·Bⱼ on an effect,
/// and a pattern weighs the product of its effects' odds.
/// </summary>
internal sealed class Effects(double[] logFactors)
{
    // Where the odds add up to less than e⁻⁴⁰, patterns with two effects are lost in the rounding of those with one.
    private const double LogTiny = -40;

    private readonly double logTotal = LogSumExp(logFactors);

    public int Count => logFactors.Length;

    public double[] LogFactors => logFactors;

    /// <summary>Taken out of <see cref="LogSum"/>, where huge Bayes factors would leave no digits for x.</summary>
    public double LogScale { get; } = logFactors.Sum(log => Math.Max(log, 0));

    /// <summary>log(∏(1 + oⱼ) − 1), less <see cref="LogScale"/>.</summary>
    public TrackedSum LogSum(double x)
    {
        var (scaled, logAny) = Sums(x);
        return scaled + TrackedSum.After(logAny, Math.Abs(x) + 1);
    }

    /// <summary>Adds a multiple of each test's probability of an effect, given x and that some test has one.</summary>
    public void AddProbabilitiesGivenAny(double x, double multiple, double[] probabilities)
    {
        var isTiny = x + logTotal < LogTiny;
        var perAny = isTiny ? multiple : multiple * Math.Exp(-Sums(x).LogAny);
        for (var j = 0; j < logFactors.Length; j++)
            probabilities[j] += perAny * (isTiny ? Math.Exp(logFactors[j] - logTotal) : Logistic(x + logFactors[j]));
    }

    /// <summary>Σ log(1 + oⱼ) less the scale, and the log probability that some test has an effect.</summary>
    private (TrackedSum Scaled, double LogAny) Sums(double x)
    {
        double scaled = 0, lost = 0, size = 0, total = 0;
        foreach (var log in logFactors)
        {
            var rest = Log1p(Math.Exp(-Math.Abs(x + log)));
            total += Math.Max(x + log, 0) + rest;

            // Kahan's summation, so that 50,000 terms stay within the margin that a few roundings are given.
            var term = Math.Max(x + Math.Min(log, 0), -Math.Max(log, 0)) + rest;
            var next = scaled + (term - lost);
            lost = next - scaled - (term - lost);
            scaled = next;
            size += Math.Abs(term) + rest * (1 + Math.Abs(x));
        }

        return (new TrackedSum(scaled, size), x + logTotal < LogTiny ? x + logTotal : Math.Log(-Expm1(-total)));
    }
}
