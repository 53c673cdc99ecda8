namespace ClassCoupler.Models.Groups.LogOdds;

/// <summary>Finds where a concave function peaks. That places a coordinate's origin, so no bound rests on its accuracy.</summary>
internal static class Summit
{
    private const int MostSteps = 200;

    // In widths of the peak.
    private const double CloseEnough = 1e-6;

    /// <summary>Newton's method, kept between the points that are known to lie on either side.</summary>
    /// <param name="derivatives">The slope and the curvature at a point.</param>
    /// <param name="start">The first point.</param>
    /// <param name="within">Where to look.</param>
    public static double Of(Func<double, (double Slope, double Curvature)> derivatives, double start, Interval within)
    {
        var x = within.Nearest(start);
        var bracket = Interval.Line;
        for (var steps = 0; steps < MostSteps; steps++)
        {
            var (slope, curvature) = derivatives(x);
            if (slope * slope < CloseEnough * CloseEnough * curvature)
                break;

            // Where a likelihood is nearly straight the step is far too long, so it may at most double each time.
            bracket = slope > 0 ? bracket with { Low = x } : bracket with { High = x };
            var longest = Math.Min(bracket.Width / 2, 1 + Math.Abs(x - start));
            var next = within.Nearest(x + Math.Clamp(slope / curvature, -longest, longest));
            if (next == x)
                break;
            x = next;
        }

        return x;
    }
}
