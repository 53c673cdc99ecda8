using ClassCoupler.Envelopes;
using ClassCoupler.Envelopes.Tiles;
using ClassCoupler.Models.Groups.Normal.EffectSize;

namespace ClassCoupler.Models.Groups.Normal.Separate;

/// <summary>
/// The alternative's posterior of x = log(g/r²) and of the <see cref="RatioDensity"/>'s y. At each y it is a
/// <see cref="ContrastDensity"/>. The bounds are derived in docs/proofs-priors.md, "Separate variances".
/// </summary>
internal sealed class SeparateSurface : ISurface
{
    // The one-sided factor's log is F(ζ), with |F′| ≤ 1 and |F″| ≤ 2. In log e, |ζ′| ≤ 1 and |ζ″| ≤ 3/8.
    private const double SideCurvatureInRatio = 2 + 0.375;

    private readonly RatioDensity ratios;
    private readonly Func<double, double> scaledTailAt;
    private readonly double nu, scaleSquared;
    private readonly int agreement;

    /// <param name="data">The two groups and the alternative's side.</param>
    /// <param name="scale">The Cauchy prior's r.</param>
    /// <param name="ratios">For these data.</param>
    public SeparateSurface(NormalData data, double scale, RatioDensity ratios)
    {
        this.ratios = ratios;
        nu = data.Freedom;
        scaledTailAt = StudentTail.ScaledFor(nu);
        scaleSquared = scale * scale;
        agreement = data.Contrast < 0 ? -data.Hypothesis.Side : data.Hypothesis.Side;

        // Against the data no g fits better than the null. With them, none fits better than a difference of 0 would.
        var best = agreement < 0 ? ratios : new RatioDensity(data.Samples, contrast: 0);
        var logTop = EnvelopeBuilder.Build(best, Fineness.Rough).Pieces.Max(piece => piece.LogHeight);
        var logSide = agreement > 0 ? ContrastDensity.Ln2 : 0;
        Roofs = (
            new Roof(
                MixingDensity.LogPrior(0).Value + logSide,
                x => MixingDensity.LogPrior(x) + logSide,
                (x, direction) => new Tail(MixingDensity.PriorRate(x, direction))),
            new Roof(logTop, best.At, best.Beyond));
    }

    public Interval Support => Interval.Line;

    public (Roof X, Roof Y) Roofs { get; }

    public double G(double x) => scaleSquared * Math.Exp(x);

    public TrackedSum At(double x, double y)
    {
        var ratio = ratios.Ratio(y);
        var fit = ratios.FitAt(ratio, G(x));
        var log = MixingDensity.LogPrior(x) + ratios.LogAt(y, ratio, fit, agreement < 0 ? fit.Squares + fit.Explained : fit.Squares);
        if (agreement == 0)
            return log;

        var tangentSquared = fit.Explained / fit.Squares;
        var scaledTail = scaledTailAt(Math.Sqrt(tangentSquared));
        var logSecant = 0.5 * Log1p(tangentSquared);
        return log + ContrastDensity.Ln2
            + (agreement < 0 ? logSecant + Math.Log(scaledTail) : Log1p(-scaledTail * Math.Exp(-(nu - 1) * logSecant)));
    }

    public (double X, double Y) Curvatures(Interval x, Interval y)
    {
        var alongX = 0.5 * Math.Exp(-x.Low) + 0.125 + (agreement == 0 ? 0 : ContrastDensity.SideCurvature);
        var alongY = agreement == 0 ? 0 : SideCurvatureInRatio * Square(ratios.Unit);
        if (agreement < 0)
            return (alongX, alongY + ratios.Curvature(y.Low, y.High));

        // As in MixingDensity, but over all y in the box: the log of each factor has a slope of at most 1 in log e.
        var growth = Math.Exp(ratios.Unit * y.Width / 2);
        SeparateFit left = ratios.Fit(y.Middle, G(x.Low)), right = ratios.Fit(y.Middle, G(x.High));
        var w = Math.Min(1, left.Unexplained / left.Squares * growth) * Math.Min(1, right.Shrinkage * growth);
        return (
            alongX + 0.5 * nu * (w + w * w),
            alongY + Math.Max(ratios.Curvature(y.Low, y.High, G(x.Low)), ratios.Curvature(y.Low, y.High, G(x.High))));
    }
}
