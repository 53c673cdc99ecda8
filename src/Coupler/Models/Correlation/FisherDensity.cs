using ClassCoupler.Envelopes;

namespace ClassCoupler.Models.Correlation;

/// <summary>
/// The posterior of z = atanh ρ under the alternative. With ζ = atanh r its log is, up to a constant,
/// −A·log cosh z − B·log cosh(z − ζ) + log F((1 + r·tanh z)/2). The first two terms are concave, and the last is nearly flat.
/// The coordinate is x = (z − centre)/unit. The bounds are derived in docs/correlation.md.
/// </summary>
internal sealed class FisherDensity : ICurvedDensity
{
    private readonly double n, r, a, b, zeta, centre, unit;

    /// <param name="n">The number of pairs.</param>
    /// <param name="r">Their correlation.</param>
    /// <param name="shape">Both shapes of the beta prior on (ρ + 1)/2.</param>
    /// <param name="isPositive">Whether the prior is cut to ρ > 0.</param>
    public FisherDensity(double n, double r, double shape, bool isPositive)
    {
        this.n = n;
        this.r = r;
        a = 2 * shape + 0.5;
        b = n - 1.5;
        zeta = Math.Atanh(r);

        // The concave terms peak where A·r·ρ² − (A + B)·ρ + B·r = 0. Any centre and unit would be exact; these keep the chords few.
        var peak = Math.Atanh(2 * b * r / (a + b + Math.Sqrt(Square(a - b) + 4 * a * b * (1 - r) * (1 + r))));
        centre = isPositive ? Math.Max(0, peak) : peak;
        unit = 1 / Math.Max(1, Math.Sqrt(ConcaveCurvature(0, 0)) + Math.Abs(ConcaveSlope(0)));
        Support = isPositive ? Interval.Line with { Low = -centre / unit } : Interval.Line;

        var logPriorMass = LogBetaOfHalf(shape) - (isPositive ? Math.Log(2) : 0);
        LogFactor = Fall(a, 0, centre) + Fall(b, -zeta, centre) - Hypergeometric.Log(n, 0.5) - logPriorMass + Math.Log(unit);
    }

    public Interval Support { get; }

    /// <summary>What the log of the mass lacks of the log Bayes factor.</summary>
    public TrackedSum LogFactor { get; }

    /// <summary>A bound on the slope of log F in z. Its curvature is at most five times as much.</summary>
    private double Drift => 0.5 / (n - 1);

    public double Rho(double x) => Math.Tanh(centre + unit * x);

    public TrackedSum At(double x)
    {
        var offset = unit * x;
        var logF = TrackedSum.After(Hypergeometric.Log(n, (1 + r * Rho(x)) / 2), cancelled: 4);
        return Fall(a, centre, offset) + Fall(b, centre - zeta, offset) + logF;
    }

    public double Curvature(double low, double high) => unit * unit * (ConcaveCurvature(unit * low, unit * high) + 5 * Drift);

    public Tail Beyond(double x, int direction) => new(unit * (-direction * ConcaveSlope(unit * x) - Drift));

    /// <summary>−weight·(log cosh(from + by) − log cosh from), with no cancellation when the step is small.</summary>
    private static TrackedSum Fall(double weight, double from, double by)
    {
        if (Math.Abs(by) >= 1)
            return (TrackedSum)(weight * LogCosh(from)) - TrackedSum.After(weight * LogCosh(from + by), weight * Math.Abs(by));

        // The ratio is cosh(by) + tanh(from)·sinh(by), which is above 1/e. So the log magnifies an error by less than 3.
        var even = 2 * Square(Math.Sinh(by / 2));
        var odd = Math.Tanh(from) * Math.Sinh(by);
        return TrackedSum.After(-weight * Log1p(even + odd), 3 * weight * (even + Math.Abs(odd)));
    }

    private static double LogCosh(double z) =>
        Math.Abs(z) < 1 ? Log1p(2 * Square(Math.Sinh(z / 2))) : Math.Abs(z) - Math.Log(2) + Log1p(Math.Exp(-2 * Math.Abs(z)));

    /// <summary>log B(½, s), the mass of (1 − ρ²)^(s − 1), without the terms of log Γ that grow with s.</summary>
    private static double LogBetaOfHalf(double s) =>
        0.5 * (Math.Log(Math.PI / (s + 0.5)) + 1) - s * Log1p(0.5 / s) + LogGammaRemainder(s) - LogGammaRemainder(s + 0.5);

    /// <summary>The largest sech² on an interval, which is at its point nearest to 0.</summary>
    private static double LargestSechSquared(double low, double high) => 1 / Square(Math.Cosh(Math.Clamp(0, low, high)));

    private double ConcaveSlope(double offset) => -a * Math.Tanh(centre + offset) - b * Math.Tanh(centre - zeta + offset);

    private double ConcaveCurvature(double low, double high) =>
        a * LargestSechSquared(centre + low, centre + high) + b * LargestSechSquared(centre - zeta + low, centre - zeta + high);
}
