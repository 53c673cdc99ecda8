namespace ClassCoupler.Models.Groups;

/// <summary>
/// A prior that is Student's t, or with infinite degrees of freedom normal. Its methods take distances from its location,
/// so that a narrow prior far from 0 keeps its digits.
/// </summary>
internal sealed record Bell(double Location, double Scale, double Freedom)
{
    private static readonly QuadratureRule Rule = new(order: 8);

    public bool IsNormal => double.IsInfinity(Freedom);

    public static Bell Of(NormalPrior prior) => new(prior.Mean, Math.Sqrt(prior.Variance), double.PositiveInfinity);

    /// <summary>log p(distance + by) − log p(distance).</summary>
    public double Rise(double distance, double by)
    {
        var addedToSquare = by * (2 * distance + by);
        return IsNormal
            ? -0.5 * addedToSquare / Square(Scale)
            : -0.5 * (Freedom + 1) * Log1p(addedToSquare / (Freedom * Square(Scale) + Square(distance)));
    }

    /// <summary>(log p)′.</summary>
    public double Slope(double distance) => -distance * Curvature(distance);

    /// <summary>A bound on |(log p)″| at this distance and at any greater one.</summary>
    public double Curvature(double distance) =>
        IsNormal ? 1 / Square(Scale) : (Freedom + 1) / (Freedom * Square(Scale) + Square(distance));

    /// <summary>
    /// The log of the mass in a region, for a height of 1 at its point nearest to the location. A difference of distribution
    /// functions would lose its digits in a narrow region or a far one.
    /// </summary>
    public double LogWidth(Interval region)
    {
        var nearest = region.Nearest(Location);
        var distance = Math.Abs(nearest - Location);
        return Math.Log(MassOutward(distance, nearest - region.Low) + MassOutward(distance, region.High - nearest));
    }

    /// <summary>In panels over which the density falls by a factor of a few, until the rest is negligible even for a Cauchy.</summary>
    private double MassOutward(double distance, double length)
    {
        var mass = 0d;
        for (var done = 0d; done < length;)
        {
            var at = distance + done;
            if (Math.Exp(Rise(distance, done)) * (at + Scale) < 1e-12 * mass)
                break;

            var end = Math.Min(length, done + 2 / (Math.Sqrt(Curvature(at)) - Slope(at)));
            for (var i = 0; i < Rule.Nodes.Length; i++)
                mass += Rule.Weights[i] * (end - done) * Math.Exp(Rise(distance, done + (end - done) * Rule.Nodes[i]));
            done = end;
        }

        return mass;
    }
}
