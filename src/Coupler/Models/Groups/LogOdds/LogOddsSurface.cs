using ClassCoupler.Envelopes;
using ClassCoupler.Envelopes.Tiles;
using ClassCoupler.Models.Groups.Counts;

namespace ClassCoupler.Models.Groups.LogOdds;

/// <summary>
/// The alternative's posterior of ψ and β, which is log-concave, with a height of 1 at its peak. A step in x changes ψ and takes β
/// along the ridge; a step in y changes β alone. The bounds are derived in docs/proofs-priors.md, "The log odds ratio".
/// </summary>
internal sealed class LogOddsSurface : ISurface
{
    private readonly RateKernel first, second;
    private readonly Bell ratioPrior, levelPrior;
    private readonly Interval ratios;
    private readonly Point peak;

    // The change in β with ψ along the ridge, and the changes in ψ for a unit of x and in β for a unit of y.
    private readonly double shear, unitX, unitY;

    /// <param name="model">The data and the priors.</param>
    /// <param name="nullLevel">Where to begin the search for the peak.</param>
    public LogOddsSurface(LogOddsModel model, double nullLevel)
    {
        (first, second) = (model.Likelihoods[0], model.Likelihoods[1]);
        ratioPrior = Bell.Of(model.Ratio);
        levelPrior = Bell.Of(model.Level);
        ratios = Interval.Beyond(0, model.Hypothesis.Side);

        Point OnRidge(double ratio) => new(ratio, Summit.Of(level => AcrossRidge(new Point(ratio, level)), nullLevel, Interval.Line));
        peak = OnRidge(Summit.Of(ratio => AlongRidge(OnRidge(ratio)), start: 0, ratios));
        shear = ShearAt(peak);

        // At the cut of a one-sided alternative the slope need not be 0, and may be what limits the width.
        var (along, across) = (AlongRidge(peak), AcrossRidge(peak));
        unitX = 1 / (Math.Sqrt(along.Curvature) + Math.Abs(along.Slope));
        unitY = 1 / Math.Sqrt(across.Curvature);
        Roofs = (
            Parabola(along.Slope * unitX, model.Ratio.Variance / Square(unitX), Support),
            Parabola(across.Slope * unitY, (model.Level.Variance + Square(shear) * model.Ratio.Variance) / Square(unitY), Interval.Line));
    }

    public Interval Support => ratios.In(peak.Ratio, unitX);

    public (Roof X, Roof Y) Roofs { get; }

    /// <summary>The constant that makes its mass comparable with that of a null which has a height of 1 at the given level.</summary>
    public TrackedSum LogFactor(double nullLevel)
    {
        var nearest = ratios.Nearest(ratioPrior.Location);
        return first.Rise(nullLevel, peak.First - nullLevel) + second.Rise(nullLevel, peak.Second - nullLevel)
            + levelPrior.Rise(nullLevel - levelPrior.Location, peak.Level - nullLevel)
            + ratioPrior.Rise(nearest - ratioPrior.Location, peak.Ratio - nearest) - ratioPrior.LogWidth(ratios) + Math.Log(unitX * unitY);
    }

    /// <summary>Rounding may not take a draw across the cut.</summary>
    public Point PointAt(double x, double y) => new(ratios.Nearest(peak.Ratio + unitX * x), peak.Level + Step(x, y).Level);

    public TrackedSum At(double x, double y)
    {
        var step = Step(x, y);
        return first.Rise(peak.First, step.First) + second.Rise(peak.Second, step.Second)
            + ratioPrior.Rise(peak.Ratio - ratioPrior.Location, step.Ratio) + levelPrior.Rise(peak.Level - levelPrior.Location, step.Level);
    }

    /// <summary>Each likelihood curves most where its log odds are nearest to 0.</summary>
    public (double X, double Y) Curvatures(Interval x, Interval y)
    {
        var ofFirst = first.Curvature(peak.First + Steps(x, y, shear + 0.5).Nearest(-peak.First));
        var ofSecond = second.Curvature(peak.Second + Steps(x, y, shear - 0.5).Nearest(-peak.Second));
        return (Square(unitX) * CurvatureAlong(shear, ofFirst, ofSecond), Square(unitY) * (ofFirst + ofSecond + levelPrior.Curvature(0)));
    }

    /// <summary>Each of the four factors at its own best point. The 1 covers the rounding of those points.</summary>
    public double Ceiling(Interval x, Interval y)
    {
        double ratioDistance = peak.Ratio - ratioPrior.Location, levelDistance = peak.Level - levelPrior.Location;
        var highest = first.Rise(peak.First, Steps(x, y, shear + 0.5).Nearest(first.Mode - peak.First))
            + second.Rise(peak.Second, Steps(x, y, shear - 0.5).Nearest(second.Mode - peak.Second))
            + ratioPrior.Rise(ratioDistance, unitX * x.Nearest(-ratioDistance / unitX))
            + levelPrior.Rise(levelDistance, Steps(x, y, shear).Nearest(-levelDistance));
        return highest.Value + highest.Margin + 1;
    }

    /// <summary>
    /// The priors alone keep f below its tangent plane by t²/(4·variance) along each coordinate t. Half of that is given up, and
    /// 1 is added, which covers the rounding of the slope.
    /// </summary>
    private static Roof Parabola(double slope, double variance, Interval support)
    {
        TrackedSum At(double t) => (TrackedSum)1 + slope * t - t * t / (8 * variance);
        return new Roof(
            At(support.Nearest(4 * variance * slope)).Value, At, (t, direction) => new Tail(direction * (t / (4 * variance) - slope)));
    }

    private Point Step(double x, double y) => new(unitX * x, shear * unitX * x + unitY * y);

    /// <summary>The range over a box of the step in β, or in a group's log odds, given its change for each unit of ψ.</summary>
    private Interval Steps(Interval x, Interval y, double perRatio)
    {
        double atLow = perRatio * unitX * x.Low, atHigh = perRatio * unitX * x.High;
        return new Interval(Math.Min(atLow, atHigh) + unitY * y.Low, Math.Max(atLow, atHigh) + unitY * y.High);
    }

    private (double Slope, double Curvature) AcrossRidge(Point at) => (
        first.Slope(at.First) + second.Slope(at.Second) + levelPrior.Slope(at.Level - levelPrior.Location),
        first.Curvature(at.First) + second.Curvature(at.Second) + levelPrior.Curvature(0));

    private (double Slope, double Curvature) AlongRidge(Point at)
    {
        var tilt = ShearAt(at);
        var slope = (tilt + 0.5) * first.Slope(at.First) + (tilt - 0.5) * second.Slope(at.Second)
            + tilt * levelPrior.Slope(at.Level - levelPrior.Location) + ratioPrior.Slope(at.Ratio - ratioPrior.Location);
        return (slope, CurvatureAlong(tilt, first.Curvature(at.First), second.Curvature(at.Second)));
    }

    /// <summary>The one that makes the coordinates uncorrelated there.</summary>
    private double ShearAt(Point at) => (second.Curvature(at.Second) - first.Curvature(at.First)) / (2 * AcrossRidge(at).Curvature);

    private double CurvatureAlong(double tilt, double ofFirst, double ofSecond) =>
        Square(tilt + 0.5) * ofFirst + Square(tilt - 0.5) * ofSecond + Square(tilt) * levelPrior.Curvature(0) + ratioPrior.Curvature(0);

    /// <summary>ψ and β, and the groups' log odds that they give.</summary>
    public readonly record struct Point(double Ratio, double Level)
    {
        public double First => Level + Ratio / 2;

        public double Second => Level - Ratio / 2;
    }
}
