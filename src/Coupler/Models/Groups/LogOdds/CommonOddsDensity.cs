using ClassCoupler.Envelopes;
using ClassCoupler.Models.Groups.Counts;

namespace ClassCoupler.Models.Groups.LogOdds;

/// <summary>The null's posterior of the common log odds, which is log-concave. The coordinate starts at its peak, of height 1.</summary>
internal sealed class CommonOddsDensity : ICurvedDensity
{
    private readonly RateKernel likelihood;
    private readonly Bell prior;

    public CommonOddsDensity(RateKernel likelihood, Bell prior)
    {
        this.likelihood = likelihood;
        this.prior = prior;
        var start = Math.Log((likelihood.A + 0.5) / (likelihood.B + 0.5));
        Origin = Summit.Of(link => (Slope(link), CurvatureAt(link)), start, Interval.Line);
        Unit = 1 / Math.Sqrt(CurvatureAt(Origin));
    }

    public double Origin { get; }

    public double Unit { get; }

    public double Link(double x) => Origin + Unit * x;

    public TrackedSum At(double x) => likelihood.Rise(Origin, Unit * x) + prior.Rise(Origin - prior.Location, Unit * x);

    /// <summary>The likelihood curves most at log odds of 0.</summary>
    public double Curvature(double low, double high) => Unit * Unit * CurvatureAt(new Interval(Link(low), Link(high)).Nearest(0));

    public Tail Beyond(double x, int direction) => new(-direction * Unit * Slope(Link(x)));

    private double Slope(double link) => likelihood.Slope(link) + prior.Slope(link - prior.Location);

    private double CurvatureAt(double link) => likelihood.Curvature(link) + prior.Curvature(0);
}
