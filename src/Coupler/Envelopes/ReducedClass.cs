namespace ClassCoupler.Envelopes;

/// <summary>
/// A class once its conjugate parameters are integrated out: a constant times a density for each coordinate left.
/// Every class of a model has the same number of coordinates.
/// </summary>
internal sealed record ReducedClass(TrackedSum LogFactor, params Envelope[] Coordinates)
{
    public TrackedSum LogMarginal => Coordinates.Aggregate(LogFactor, (sum, envelope) => sum + envelope.LogMass);
}
