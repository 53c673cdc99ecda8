using System.Runtime.CompilerServices;

namespace ClassCoupler.Models.Regression.Priors;

/// <summary>A smooth function as Chebyshev series, on intervals that are halved until the last terms are rounding noise.</summary>
internal sealed class ChebyshevCurve
{
    private const int Order = 20;
    private const double Tolerance = 2e-13, NarrowestInterval = 1e-4;

    private static readonly double[] Cosines = [.. Enumerable.Range(0, 4 * Order).Select(i => Math.Cos(0.5 * Math.PI * i / Order))];

    private readonly Interval[] intervals;

    public ChebyshevCurve(Func<double, double> function, double low, double high)
    {
        List<Interval> found = [];
        Cover(function, low, high, found);
        intervals = [.. found];
    }

    /// <summary>By Clenshaw's recurrence.</summary>
    [MethodImpl(Inline)]
    public double At(double x)
    {
        var index = 0;
        while (index < intervals.Length - 1 && x > intervals[index].High)
            index++;

        ref readonly var interval = ref intervals[index];
        var series = interval.Series;
        var twice = 2 * (x - interval.Middle) * interval.InverseRadius;
        double latest = 0, before = 0;
        for (var i = series.Length - 1; i > 0; i--)
        {
            var next = Math.FusedMultiplyAdd(twice, latest, series[i] - before);
            before = latest;
            latest = next;
        }

        return 0.5 * (twice * latest + series[0]) - before;
    }

    private static void Cover(Func<double, double> function, double low, double high, List<Interval> found)
    {
        double middle = 0.5 * (low + high), radius = 0.5 * (high - low), size = 1;
        var series = new double[Order];
        for (var node = 0; node < Order; node++)
        {
            var value = function(middle + radius * Cosines[2 * node + 1]);
            size = Math.Max(size, Math.Abs(value));
            for (var i = 0; i < Order; i++)
                series[i] += value * Cosines[i * (2 * node + 1) % Cosines.Length] * 2 / Order;
        }

        var length = Array.FindLastIndex(series, term => !(Math.Abs(term) <= Tolerance * size)) + 1;
        if (length <= Order - 3)
        {
            found.Add(new Interval(high, middle, 1 / radius, series[..Math.Max(1, length)]));
            return;
        }

        if (radius < NarrowestInterval)
            throw Magnitudes.PriorTooFar();
        Cover(function, low, middle, found);
        Cover(function, middle, high, found);
    }

    private readonly record struct Interval(double High, double Middle, double InverseRadius, double[] Series);
}
