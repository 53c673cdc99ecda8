namespace ClassCoupler.Models.Regression.Priors;

/// <summary>For each size j from 0 to p, the log prior of one subset of j among p terms.</summary>
internal static class SubsetPriors
{
    /// <summary>Pʲ·(1 − P)ᵖ⁻ʲ.</summary>
    public static double[] Fixed(int p, double probability) =>
        [.. Enumerable.Range(0, p + 1).Select(j => j * Math.Log(probability) + (p - j) * Log1p(-probability))];

    /// <summary>B(a + j, b + p − j)/B(a, b), as rising factorials, which keep their digits when a and b are huge.</summary>
    public static double[] Beta(int p, double a, double b) =>
        [.. Enumerable.Range(0, p + 1).Select(j => LogRising(a, j) + LogRising(b, p - j) - LogRising(a + b, p))];

    private static double LogRising(double x, int count) => Enumerable.Range(0, count).Sum(i => Math.Log(x + i));
}
