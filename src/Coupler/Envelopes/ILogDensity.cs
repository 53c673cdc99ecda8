namespace ClassCoupler.Envelopes;

/// <summary>
/// An unnormalised log density f on the whole line, with what must be proven about it to bound it. The search for its
/// mass starts at 0 in steps of 1. The proofs for each implementation are in docs/proofs.md.
/// </summary>
internal interface ILogDensity
{
    TrackedSum At(double x);

    /// <summary>A proven bound on how far f leaves the straight line between its values at the interval's ends.</summary>
    double Bulge(double low, double high);

    /// <summary>A proven bound on f beyond x, to the left (−1) or the right (1).</summary>
    Tail Beyond(double x, int direction);
}

/// <summary>With |f″| ≤ C on an interval of width h, the bulge is at most C·h²/8, however steep f's separate terms are.</summary>
internal interface ICurvedDensity : ILogDensity
{
    /// <summary>A proven bound on |f″| over the interval.</summary>
    double Curvature(double low, double high);

    double ILogDensity.Bulge(double low, double high) => Curvature(low, high) * Square(high - low) / 8;
}

/// <summary>Each of its values takes so long that it pays to be told of many at once.</summary>
internal interface ICostlyDensity : ILogDensity
{
    /// <param name="points">Where it is about to be evaluated.</param>
    /// <param name="areKnots">Whether they will be knots of the envelope, or serve its integral alone.</param>
    void Prepare(IReadOnlyList<double> points, bool areKnots);
}

/// <summary>
/// f(y) ≤ f(x) + <paramref name="Lift"/> − <paramref name="Rate"/>·|y − x| for every y beyond x.
/// A rate that is not positive says that nothing is proven yet.
/// </summary>
internal readonly record struct Tail(double Rate, double Lift = 0)
{
    /// <summary>
    /// The bound from a knot on, as far as <paramref name="room"/> reaches. Half the proven rate allows for rounding that
    /// grows with the distance.
    /// </summary>
    public Piece ToPiece(Knot end, int direction, double room)
    {
        var ramp = Ramp.Beyond(end.X, direction, Rate / 2);
        return Rate > 0
            ? new Piece(ramp with { Share = -Expm1(-room * Rate / 2) }, end.Log.Value + end.Log.Margin + Lift, Squeeze: 0)
            : new Piece(ramp, double.PositiveInfinity, Squeeze: 0);
    }
}
