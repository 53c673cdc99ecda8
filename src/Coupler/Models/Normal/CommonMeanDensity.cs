using ClassCoupler.Envelopes;

namespace ClassCoupler.Models.Normal;

/// <summary>A group's likelihood for its mean μ, with its variance integrated out: (1 + (μ − mean)²/w²)^(−α).</summary>
internal readonly record struct StudentKernel(double N, double Mean, double Alpha, double Beta)
{
    public double WidthSquared => 2 * Beta / N;

    /// <summary>The scale of the variance's inverse-gamma conditional.</summary>
    public double ScaleGiven(Conditional mu) => Beta + 0.5 * N * Square(mu.Minus(Conditional.Point(Mean)));
}

/// <summary>
/// The posterior of the common mean of groups with separate variances: its normal prior times a Student kernel for each
/// group. It can have a peak at each of them. The coordinate is measured from the factor that promises the most mass.
/// </summary>
internal sealed class CommonMeanDensity : ILogDensity
{
    private readonly NormalPrior prior;
    private readonly StudentKernel[] kernels;
    private readonly double origin, unit;

    public CommonMeanDensity(NormalPrior prior, StudentKernel[] kernels)
    {
        (this.prior, this.kernels) = (prior, kernels);
        (double Centre, double Width)[] factors =
            [(prior.Mean, Math.Sqrt(prior.Variance)), .. kernels.Select(k => (k.Mean, Math.Sqrt(k.WidthSquared / (2 * k.Alpha))))];
        origin = factors.MaxBy(factor => LogAt(Conditional.Point(factor.Centre)).Value + Math.Log(factor.Width)).Centre;
        unit = factors.Min(factor => Math.Max(factor.Width, Math.Abs(factor.Centre - origin)));
    }

    public Conditional Mean(double x) => new(origin, unit * x, 0);

    public Terms At(double x) => LogAt(Mean(x)) + (Math.Log(unit) - 0.5 * Math.Log(prior.Variance) - LogSqrt2Pi);

    /// <summary>A kernel's curvature at a distance u is 2α·|w² − u²|/(w² + u²)², at most 2α/(w² + u²).</summary>
    public double Curvature(double low, double high)
    {
        var bound = unit * unit / prior.Variance;
        foreach (var kernel in kernels)
        {
            var nearest = Math.Max(0, Math.Max(Distance(low, kernel.Mean), -Distance(high, kernel.Mean)));
            bound += 2 * kernel.Alpha * (unit * unit / (kernel.WidthSquared + nearest * nearest));
        }

        return bound;
    }

    /// <summary>The prior falls ever faster past its mean, and a kernel can rise only to its peak of 1.</summary>
    public Tail Beyond(double x, int direction)
    {
        var lift = 0d;
        foreach (var kernel in kernels)
        {
            if (direction * Distance(x, kernel.Mean) < 0)
                lift += kernel.Alpha * Log1p(Square(Distance(x, kernel.Mean)) / kernel.WidthSquared);
        }

        return new Tail(direction * Distance(x, prior.Mean) * (unit / prior.Variance), lift);
    }

    private double Distance(double x, double centre) => Mean(x).Minus(Conditional.Point(centre));

    private Terms LogAt(Conditional mu)
    {
        // A distance is rounded to the size of its parts, which reaches each factor through its slope.
        var distance = mu.Minus(Conditional.Point(prior.Mean));
        var log = Terms.After(-0.5 * distance * distance / prior.Variance, Math.Abs(mu.Offset * distance) / prior.Variance);
        foreach (var kernel in kernels)
        {
            distance = mu.Minus(Conditional.Point(kernel.Mean));
            var slope = 2 * kernel.Alpha * Math.Abs(distance) / (kernel.WidthSquared + distance * distance);
            log += Terms.After(-kernel.Alpha * Log1p(distance * distance / kernel.WidthSquared), slope * Math.Abs(mu.Offset));
        }

        return log;
    }
}
