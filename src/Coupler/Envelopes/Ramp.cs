namespace ClassCoupler.Envelopes;

/// <summary>
/// An exponential density on an interval or half-line, falling from its high end <paramref name="Anchor"/>.
/// A uniform u gives the point <c>Anchor + Reach·log(1 − u·Share)</c>.
/// </summary>
/// <param name="Anchor">The end where the piece is highest.</param>
/// <param name="Reach">The reciprocal of the log density's slope.</param>
/// <param name="Share">The part of the half-line's mass that lies in the interval.</param>
internal readonly record struct Ramp(double Anchor, double Reach, double Share)
{
    // A flatter ramp would lose digits of the point in 1 − u·Share.
    private const double LeastDrop = 1e-4;

    /// <summary>The log of its mass, for a height of 1 at the anchor.</summary>
    public double LogMass => Math.Log(Math.Abs(Reach) * Share);

    /// <summary>
    /// The ramp for a line that rises by <paramref name="rise"/> across the interval, and how far above the line's
    /// high end it must start so as to cover it.
    /// </summary>
    public static (Ramp Ramp, double Lift) Over(double low, double high, double rise)
    {
        var drop = Math.Max(Math.Abs(rise), LeastDrop);
        var reach = (high - low) / drop;
        return (new Ramp(rise > 0 ? high : low, rise > 0 ? reach : -reach, -Expm1(-drop)), drop - Math.Abs(rise));
    }

    public static Ramp Beyond(double x, int direction, double rate) => new(x, -direction / rate, 1);

    public double Point(double uniform) => Anchor + Reach * Math.Log(1 - uniform * Share);
}
