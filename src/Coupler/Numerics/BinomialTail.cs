using MathNet.Numerics;

namespace ClassCoupler.Numerics;

/// <summary>Binomial tails by direct summation; MathNet's incomplete beta stops converging long before 10⁹ trials.</summary>
internal static class BinomialTail
{
    /// <summary>P(X ≤ count), for a success probability with the given log odds.</summary>
    public static double AtMost(long count, long trials, double logOdds)
    {
        if (count < 0 || count >= trials)
            return count < 0 ? 0 : 1;
        if (count > trials * Logistic(logOdds))
            return 1 - SumDownFrom(trials - count - 1, trials, -logOdds);
        return SumDownFrom(count, trials, logOdds);
    }

    private static double SumDownFrom(long count, long trials, double logOdds)
    {
        var logFirst = SpecialFunctions.GammaLn(trials + 1) - SpecialFunctions.GammaLn(count + 1)
            - SpecialFunctions.GammaLn(trials - count + 1)
            - count * Softplus(-logOdds) - (trials - count) * Softplus(logOdds);
        var against = Math.Exp(-logOdds);
        double term = Math.Exp(logFirst), sum = term;
        for (var k = count; k > 0 && term > 1e-17 * sum; k--)
        {
            term *= against * k / (trials - k + 1);
            sum += term;
        }

        return Math.Min(1, sum);
    }
}
