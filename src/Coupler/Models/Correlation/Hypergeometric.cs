namespace ClassCoupler.Models.Correlation;

/// <summary>The factor F(y) = ₂F₁(½, ½; n − ½; y) in the exact density of r, for 0 ≤ y ≤ 1 and n ≥ 3.</summary>
internal static class Hypergeometric
{
    // From here on the series needs under 30 terms even at y = 1. For three pairs it would need millions.
    private const int ManyPairs = 30;
    private const double Negligible = 1e-17;

    public static double Log(double n, double y) => n < ManyPairs && y > 0.5 ? Math.Log(ByRecurrence(n, y)) : Log1p(SeriesAfterOne(n, y));

    private static double SeriesAfterOne(double n, double y)
    {
        var sum = 0d;
        var term = 1d;
        for (var k = 0; term > Negligible; k++)
        {
            term *= Square(k + 0.5) / ((n - 0.5 + k) * (k + 1)) * y;
            sum += term;
        }

        return sum;
    }

    /// <summary>Upward in m = n − 1 (docs/correlation.md). Above y = ½ every term is positive, so no digit cancels.</summary>
    private static double ByRecurrence(double n, double y)
    {
        var roomTimesLast = Math.Sqrt(1 - y);
        var current = Math.Atan2(Math.Sqrt(y), roomTimesLast) / Math.Sqrt(y);
        for (var m = 1; m < n - 1; m++)
        {
            var next = (1 - 0.25 / (m * m)) * ((2 * y - 1) * current + roomTimesLast) / y;
            roomTimesLast = (1 - y) * current;
            current = next;
        }

        return current;
    }
}
