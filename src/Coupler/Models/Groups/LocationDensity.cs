using ClassCoupler.Envelopes;

namespace ClassCoupler.Models.Groups;

/// <summary>
/// A normal prior times Student kernels: the posterior of a location, which can have a peak at each of them. Its mass is
/// the marginal likelihood. The coordinate is measured from the place that promises the most mass, to keep digits there.
/// </summary>
internal sealed class LocationDensity : ILogDensity
{
    private readonly NormalPrior prior;
    private readonly IStudentKernels kernels;
    private readonly double precision, origin, unit, logScale;

    /// <param name="prior">The location's prior.</param>
    /// <param name="kernels">Its likelihood.</param>
    /// <param name="precision">The kernels' common factor λ.</param>
    /// <param name="guesses">Where the likelihood may peak, and how widely. They affect no bound.</param>
    public LocationDensity(NormalPrior prior, IStudentKernels kernels, double precision, (double Centre, double Width)[] guesses)
    {
        this.prior = prior;
        this.kernels = kernels;
        this.precision = precision;
        var sd = Math.Sqrt(prior.Variance);
        (double Centre, double Width)[] places = [(prior.Mean, sd), .. guesses.Select(guess => (guess.Centre, Math.Min(guess.Width, sd)))];
        origin = places.MaxBy(place => LogAt(Conditional.Point(place.Centre)).Value + Math.Log(place.Width)).Centre;
        unit = places.Min(place => Math.Max(place.Width, Math.Abs(place.Centre - origin)));
        logScale = Math.Log(unit / sd) - LogSqrt2Pi;
    }

    /// <summary>The log of the location's length for one unit of the coordinate.</summary>
    public double LogUnit => Math.Log(unit);

    public Conditional Mean(double x) => new(origin, unit * x, 0);

    public double Coordinate(Conditional mu) => mu.Minus(Conditional.Point(origin)) / unit;

    public TrackedSum At(double x) => LogAt(Mean(x)) + logScale;

    public double Bulge(double low, double high) =>
        Square(unit * (high - low)) / prior.Variance / 8 + kernels.Bulge(Mean(low), unit * (high - low), precision);

    /// <summary>The prior falls ever faster past its mean, and a kernel that lies ahead can rise only to its peak of 1.</summary>
    public Tail Beyond(double x, int direction)
    {
        var rate = direction * Mean(x).Minus(Conditional.Point(prior.Mean)) * (unit / prior.Variance);
        return rate > 0 ? new Tail(rate, Lift: -kernels.LogAt(Mean(x), precision, direction).Value) : new Tail(rate);
    }

    private TrackedSum LogAt(Conditional mu)
    {
        var distance = mu.Minus(Conditional.Point(prior.Mean));
        return TrackedSum.After(-0.5 * distance * distance / prior.Variance, Math.Abs(mu.Offset * distance) / prior.Variance)
            + kernels.LogAt(mu, precision);
    }
}
