using ClassCoupler.Envelopes;

namespace ClassCoupler.Models.Groups.Normal.Separate;

/// <summary>
/// The posterior of the ratio e = v₁/v₂ given g, with the means and the variances' common scale integrated out. The coordinate y
/// is log e, from the samples' own ratio and in standard errors. As an <see cref="ICurvedDensity"/> it is the null's, at g = 0.
/// The bounds are derived in docs/proofs-priors.md, "Separate variances".
/// </summary>
internal sealed class RatioDensity : ICurvedDensity
{
    // The share v₁/(v₁ + v₂) has a beta prior with both shapes this.
    private const double Shape = 1.5;

    // A tail's rate in log e tends to at least 2.5. One below this is not used, so that no candidate overflows.
    private const double LeastRate = 1;

    private readonly double n1, n2, nu, firstShare, secondShare, contrastSquared, sampleRatio;

    /// <param name="samples">The two groups.</param>
    /// <param name="contrast">The difference of their means, or 0 for a bound that holds at any difference.</param>
    public RatioDensity(Sample[] samples, double contrast)
    {
        (n1, n2) = (samples[0].N, samples[1].N);
        nu = n1 + n2 - 1;
        firstShare = (n1 - 1) / (nu - 1);
        secondShare = (n2 - 1) / (nu - 1);
        SquaresUnit = (nu - 1) * Square(samples[0].Sd);
        contrastSquared = Square(contrast / samples[0].Sd) / (nu - 1);
        sampleRatio = Square(samples[0].Sd / samples[1].Sd);
        Unit = Math.Sqrt(2 / n1 + 2 / n2);
    }

    /// <summary>The fits give their sums of squares in this unit, in which those within the groups add up to 1 at y = 0.</summary>
    public double SquaresUnit { get; }

    /// <summary>The change in log e for each unit of y.</summary>
    public double Unit { get; }

    public double Ratio(double y) => sampleRatio * Math.Exp(Unit * y);

    public SeparateFit Fit(double y, double g) => FitAt(Ratio(y), g);

    public SeparateFit FitAt(double ratio, double g) => new(
        First: firstShare,
        Second: secondShare * (ratio / sampleRatio),
        ContrastSquared: contrastSquared,
        Noise: 1 / n1 + 1 / (n2 * ratio),
        Signal: g * (1 + 1 / ratio) / 2,
        OfFirst: 1 / n1 + g / 2);

    /// <summary>The log density, with the given sum of squares for Q.</summary>
    public TrackedSum LogAt(double y, double ratio, in SeparateFit fit, double squares)
    {
        // A large second group's two terms would cancel, so Q is then taken in units of v₂. Its rounding is magnified by ν.
        var (power, scaled) = n2 > n1 ? (-n1, squares / (ratio / sampleRatio)) : (n2 - 1, squares);
        return TrackedSum.After(-0.5 * nu * Math.Log(scaled), nu) + 0.5 * power * Unit * y
            - Shape * Math.Log(2 + ratio + 1 / ratio) - 0.5 * Math.Log(fit.Noise + fit.Signal);
    }

    public TrackedSum At(double y)
    {
        var ratio = Ratio(y);
        var fit = FitAt(ratio, g: 0);
        return LogAt(y, ratio, fit, fit.Squares);
    }

    public double Curvature(double low, double high) => Curvature(low, high, g: 0);

    public double Curvature(double low, double high, double g)
    {
        SeparateFit left = Fit(low, g), right = Fit(high, g);
        var width = Unit * (high - low);

        // The log of the spread has a slope of at most 1, and the bend one of at most 5 times the spread.
        var spread = Math.Min(0.25, Math.Sqrt(left.Spread) * Math.Sqrt(right.Spread) * Math.Exp(width / 2));
        var bend = Math.Min(spread, (Math.Abs(left.Bend) + Math.Abs(right.Bend) + 5 * spread * width) / 2);

        // The prior is two softplus functions times the shape, and the determinant one times ½. Each curves by at most ¼.
        return Unit * Unit * ((2 * Shape + 0.5) / 4 + 0.5 * nu * bend);
    }

    /// <summary>The slopes of the prior and the determinant fall as e rises, and so bound those further out.</summary>
    public Tail Beyond(double y, int direction)
    {
        var ratio = Ratio(y);
        var fit = FitAt(ratio, g: 0);
        var slopeOfSquares = direction < 0
            ? (fit.Second + fit.Unexplained) / fit.Squares
            : fit.Second / (fit.First + fit.Second + n1 * contrastSquared);
        var slope = Shape * (1 - ratio) / (1 + ratio) + 0.5 * (n2 - 1) + 0.5 * (1 - fit.FirstShare) - 0.5 * nu * slopeOfSquares;
        return new Tail(-direction * slope >= LeastRate ? -direction * slope * Unit : 0);
    }
}
