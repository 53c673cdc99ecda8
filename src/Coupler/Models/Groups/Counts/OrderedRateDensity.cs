using ClassCoupler.Envelopes;

namespace ClassCoupler.Models.Groups.Counts;

/// <summary>
/// The first of two ordered rates: its kernel times the second's mass on the allowed side of it. Both factors are
/// log-concave, so tangents bound the product.
/// </summary>
internal sealed class OrderedRateDensity : ILogDensity
{
    private readonly RateKernel first;
    private readonly KernelTail second;
    private readonly double reference, start;

    /// <param name="first">The first rate's posterior without the order.</param>
    /// <param name="second">The second's, and the side of the first on which it lies.</param>
    /// <param name="reference">The pooled rate's link, where the mass gathers if the data point the other way.</param>
    public OrderedRateDensity(RateKernel first, KernelTail second, double reference)
    {
        this.first = first;
        this.second = second;
        this.reference = reference;
        var agrees = second.Direction * (second.Kernel.Mode - first.Mode) > 0;
        start = (agrees ? first : first.Times(second.Kernel)).Mode - reference;
    }

    public double Link(double x) => reference + (start + x);

    public TrackedSum At(double x) => first.Rise(reference, start + x) + second.Beyond(reference, start + x).LogMass;

    /// <summary>The tangents at the ends meet at most a quarter of the width times their difference in slope above the chord.</summary>
    public double Bulge(double low, double high)
    {
        TrackedSum fall = Slope(low) - Slope(high);
        return (high - low) * (Math.Max(0, fall.Value) + QuadratureError(fall)) / 4;
    }

    public Tail Beyond(double x, int direction)
    {
        var slope = Slope(x);
        return new Tail(-direction * slope.Value - QuadratureError(slope));
    }

    // The hazard comes from quadrature (docs/proofs.md, "Quadrature inside a density").
    private static double QuadratureError(TrackedSum slope) => 1e-9 * slope.Size;

    private TrackedSum Slope(double x) => (TrackedSum)first.Slope(Link(x)) - second.Direction * second.Beyond(reference, start + x).Hazard;
}
