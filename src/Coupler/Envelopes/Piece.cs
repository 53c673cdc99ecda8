namespace ClassCoupler.Envelopes;

/// <summary>One part of an envelope.</summary>
/// <param name="Ramp">Its place and slope.</param>
/// <param name="LogHeight">The envelope's log height at the ramp's anchor.</param>
/// <param name="Squeeze">A proven lower bound on the density over the envelope, throughout the piece.</param>
internal readonly record struct Piece(Ramp Ramp, double LogHeight, double Squeeze)
{
    /// <summary>Nowhere below the given height, and with no squeeze.</summary>
    public static Piece Flat(Interval over, double logHeight)
    {
        var (ramp, lift) = Ramp.Over(over.Low, over.High, rise: 0);
        return new Piece(ramp, logHeight + lift, Squeeze: 0);
    }

    public double LogAt(double x) => LogHeight + (x - Ramp.Anchor) / Ramp.Reach;
}
