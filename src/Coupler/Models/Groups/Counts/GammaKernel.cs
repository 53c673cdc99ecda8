using System.Runtime.CompilerServices;

namespace ClassCoupler.Models.Groups.Counts;

/// <summary>λ^A·exp(−B·λ), for λ = eˣ.</summary>
internal sealed record GammaKernel(double A, double B) : RateKernel(A, B)
{
    public override double Mode => Math.Max(Math.Log(A / B), -FarEnd);

    public override double LogWidth => LogGammaRemainder(A);

    public override bool HasShapesFromOne => A >= 1;

    public override TrackedSum Rise(double from, double by)
    {
        if (Math.Abs(by) < 1)
            return (TrackedSum)(A * by) - Curvature(from) * Expm1(by);

        // The exponential magnifies the rounding of its argument (docs/proofs.md, "Rounding of the coordinate").
        var end = Curvature(from + by);
        return (TrackedSum)(A * by) + Curvature(from) - TrackedSum.After(end, end * Math.Abs(from + by) / 8);
    }

    public override double Slope(double x) => A - Curvature(x);

    public override double Curvature(double x) => B * Math.Exp(x);

    public override double Link(double rate) => Math.Log(rate);

    public override void ToRates(ReadOnlySpan<double> links, Span<double> rates, Span<double> room)
    {
        VectorMath.Exp(links, rates);
        room.SetTo(1);
    }

    [MethodImpl(Kernel)]
    public override void Draw(Deviates deviates, ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> links)
    {
        var events = deviates.LogGamma(a).AsLanes();
        VectorMath.Log(b, links);
        for (var i = 0; i < events.Length; i++)
            links.AsLanes()[i] = events[i] - links.AsLanes()[i];
    }

    [MethodImpl(Kernel)]
    public override void DrawRates(Deviates deviates, Span<double> rates)
    {
        var events = deviates.Gamma(A).AsLanes();
        for (var i = 0; i < events.Length; i++)
            rates.AsLanes()[i] = events[i] / B;
    }
}
