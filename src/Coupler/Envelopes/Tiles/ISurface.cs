namespace ClassCoupler.Envelopes.Tiles;

/// <summary>
/// An unnormalised log density f of two coordinates, with what must be proven about it to bound it. The search for its mass
/// starts at the origin, in steps of 1. The proofs are in docs/proofs-priors.md.
/// </summary>
internal interface ISurface
{
    /// <summary>Where x may lie, which includes 0. Any y may.</summary>
    Interval Support { get; }

    /// <summary>Two functions of one coordinate each, such that f(x, y) ≤ X(x) + Y(y) everywhere.</summary>
    (Roof X, Roof Y) Roofs { get; }

    TrackedSum At(double x, double y);

    /// <summary>Proven bounds on |∂²f/∂x²| throughout the box, and on |∂²f/∂y²| along its two sides of constant x.</summary>
    (double X, double Y) Curvatures(Interval x, Interval y);

    /// <summary>A crude bound on f in the box, with room for rounding. It spares splitting a box that is light but very curved.</summary>
    double Ceiling(Interval x, Interval y) => double.PositiveInfinity;
}

/// <summary>A crude bound along one coordinate. It serves only where the mass is negligible.</summary>
/// <param name="LogTop">It is nowhere higher.</param>
/// <param name="At">Its value.</param>
/// <param name="Beyond">Its tail from a point on, to the left (−1) or the right (1).</param>
internal sealed record Roof(double LogTop, Func<double, TrackedSum> At, Func<double, int, Tail> Beyond)
{
    public Piece Over(Interval interval) => Piece.Flat(interval, LogTop);

    /// <summary>The tail from an end of the interval to that of the support; null if they are the same.</summary>
    public Piece? Outside(Interval interval, int direction, Interval support)
    {
        var end = interval.End(direction);
        var room = Math.Abs(support.End(direction) - end);
        return room > 0 ? Beyond(end, direction).ToPiece(new Knot(end, At(end)), direction, room) : null;
    }
}
