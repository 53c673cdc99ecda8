using MathNet.Numerics;

namespace ClassCoupler.Questions.Fit;

/// <summary>Tail areas of classical tests. They only decide whether to raise a caution, so a digit or two will do.</summary>
internal static class Tails
{
    // Beyond this many degrees of freedom the library's functions are slow, and the limiting forms are right to a few digits.
    private const double Many = 1e4;

    public static double ChiSquare(double statistic, double freedom)
    {
        if (freedom <= Many)
            return statistic > 100 * Many ? 0 : SpecialFunctions.GammaUpperRegularized(freedom / 2, Math.Max(0, statistic) / 2);

        // Wilson and Hilferty (1931): the cube root is nearly normal.
        var variance = 2 / (9 * freedom);
        return Math.Exp(NormalTail.LogCdf((1 - variance - Math.Cbrt(statistic / freedom)) / Math.Sqrt(variance)));
    }

    /// <summary>The F test, from the two sums of squares and their degrees of freedom.</summary>
    public static double F(double between, double betweenFreedom, double within, double withinFreedom) => withinFreedom > Many
        ? ChiSquare(between / within * withinFreedom, betweenFreedom)
        : SpecialFunctions.BetaRegularized(withinFreedom / 2, betweenFreedom / 2, within / (within + between));

    /// <summary>The t whose two tails hold the given area, by bisection of its logarithm.</summary>
    public static double StudentBeyond(double area, double freedom)
    {
        var (low, high) = (1d, 1e30);
        while (high > 1.001 * low)
        {
            var middle = Math.Sqrt(low * high);
            (low, high) = F(middle * middle, 1, freedom, freedom) > area ? (middle, high) : (low, middle);
        }

        return high;
    }
}
