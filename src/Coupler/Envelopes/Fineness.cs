namespace ClassCoupler.Envelopes;

/// <summary>How much work goes into an envelope and its integral. Exactness of the draws does not depend on it.</summary>
/// <param name="Tolerance">The mass between the upper and the lower bound, as a share of the mass below.</param>
/// <param name="Rule">For integrating each chord.</param>
/// <param name="LogNegligible">Parts with a smaller log share of the mass stay in the envelope, but not in the integral.</param>
internal sealed record Fineness(double Tolerance, QuadratureRule Rule, double LogNegligible)
{
    private static readonly Fineness Tight = new(0.004, new QuadratureRule(order: 6), -27);

    /// <summary>For the integral alone, which splits the chords as far as it needs.</summary>
    public static Fineness Rough { get; } = Tight with { Tolerance = 2 };

    /// <summary>Thousands of classes each get a looser envelope, which trades speed of drawing for set-up.</summary>
    public static Fineness For(int classCount) => classCount <= 60 ? Tight : Tight with { Tolerance = 0.05 };
}
