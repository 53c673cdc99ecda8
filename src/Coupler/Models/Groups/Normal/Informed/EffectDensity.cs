using ClassCoupler.Envelopes;

namespace ClassCoupler.Models.Groups.Normal.Informed;

/// <summary>
/// The posterior of the effect size δ in one region, for a prior of height 1 at the region's point nearest to its location.
/// The coordinate starts at the narrower of the prior and the likelihood, and is in units of its width.
/// </summary>
internal sealed class EffectDensity : ICurvedDensity
{
    private readonly EffectLikelihood likelihood;
    private readonly Bell prior;
    private readonly Interval region;
    private readonly double origin, unit, nearest;

    public EffectDensity(EffectLikelihood likelihood, Bell prior, Interval region)
    {
        this.likelihood = likelihood;
        this.prior = prior;
        this.region = region;
        var ofData = 1 / Math.Sqrt(likelihood.Curvature(likelihood.Estimate, likelihood.Estimate));
        origin = region.Nearest(prior.Scale < ofData ? prior.Location : likelihood.Estimate);
        unit = Math.Min(Math.Min(prior.Scale, ofData), region.Width);

        // At a region's end a steep slope can make the density narrower still.
        if (origin == region.Low || origin == region.High)
            unit = Math.Min(unit, 1 / Math.Abs(likelihood.Slope(origin).Middle + prior.Slope(origin - prior.Location)));
        nearest = region.Nearest(prior.Location);
    }

    public Interval Support => region.In(origin, unit);

    /// <summary>Turns a mass in the coordinate into one in δ.</summary>
    public double LogUnit => Math.Log(unit);

    /// <summary>Rounding may not take a draw out of its region.</summary>
    public double EffectSize(double x) => region.Nearest(origin + unit * x);

    public TrackedSum At(double x)
    {
        // The step from the origin is rounded, which reaches each factor through its slope.
        var slope = likelihood.Slope(EffectSize(x));
        var slopes = Math.Max(-slope.Low, slope.High) + Math.Abs(prior.Slope(Distance(x)));
        var ofPrior = prior.Rise(nearest - prior.Location, origin - nearest + unit * x);
        return likelihood.LogAt(EffectSize(x)) + TrackedSum.After(ofPrior, Math.Abs(unit * x) * slopes);
    }

    public double Curvature(double low, double high)
    {
        var leastDistance = new Interval(Distance(low), Distance(high)).Nearest(0);
        return unit * unit * (likelihood.Curvature(EffectSize(low), EffectSize(high)) + prior.Curvature(leastDistance));
    }

    /// <summary>
    /// A concave part lies below its tangent. Student's t is not one, but it falls past its location, and before that can rise
    /// only to its peak.
    /// </summary>
    public Tail Beyond(double x, int direction)
    {
        var rate = -direction * likelihood.Slope(EffectSize(x)).End(direction);
        var distance = Distance(x);
        if (prior.IsNormal)
            return new Tail(unit * (rate - direction * prior.Slope(distance)));

        TrackedSum toPeak = direction * distance < 0 ? -prior.Rise(0, distance) : 0;
        return new Tail(unit * rate, toPeak.Value + toPeak.Margin);
    }

    private double Distance(double x) => origin - prior.Location + unit * x;
}
