namespace ClassCoupler.Envelopes;

/// <summary>One part of an envelope.</summary>
/// <param name="Ramp">Its place and slope.</param>
/// <param name="LogHeight">The envelope's log height at the ramp's anchor.</param>
/// <param name="Squeeze">A proven lower bound on the density over the envelope, throughout the piece.</param>
internal readonly record struct Piece(Ramp Ramp, double LogHeight, double Squeeze)
{
    public double LogAt(double x) => LogHeight + (x - Ramp.Anchor) / Ramp.Reach;
}
