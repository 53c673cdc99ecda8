using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Models.Groups.Counts;

/// <summary>p^A·(1 − p)^B, for p the logistic function of x.</summary>
internal sealed record BetaKernel(double A, double B) : RateKernel(A, B)
{
    public override double Mode => Math.Clamp(Math.Log(A / B), -FarEnd, FarEnd);

    public override double LogWidth => LogGammaRemainder(A) + LogGammaRemainder(B) - LogGammaRemainder(A + B);

    public override bool HasShapesFromOne => A >= 1 && B >= 1;

    public override TrackedSum Rise(double from, double by)
    {
        if (Math.Abs(by) >= 1)
            return (TrackedSum)(A * Softplus(-from)) - A * Softplus(-from - by) + B * Softplus(from) - B * Softplus(from + by);
        return from <= 0
            ? (TrackedSum)(A * by) - (A + B) * Log1p(Logistic(from) * Expm1(by))
            : (TrackedSum)(-B * by) - (A + B) * Log1p(Logistic(-from) * Expm1(-by));
    }

    public override double Slope(double x) => A * Logistic(-x) - B * Logistic(x);

    public override double Curvature(double x) => (A + B) * Logistic(x) * Logistic(-x);

    public override double Link(double rate) => Math.Log(rate) - Log1p(-rate);

    [MethodImpl(Kernel)]
    public override void ToRates(ReadOnlySpan<double> links, Span<double> rates, Span<double> room)
    {
        var x = links.AsLanes();
        Span<Lanes> p = rates.AsLanes(), q = room.AsLanes();
        for (var i = 0; i < x.Length; i++)
            q[i] = -Vector512.Abs(x[i]);
        VectorMath.Exp(room, room);
        for (var i = 0; i < x.Length; i++)
        {
            var larger = 1 / (1 + q[i]);
            var smaller = q[i] * larger;
            var isHigh = Vector512.GreaterThan(x[i], Lanes.Zero);
            p[i] = Vector512.ConditionalSelect(isHigh, larger, smaller);
            q[i] = Vector512.ConditionalSelect(isHigh, smaller, larger);
        }
    }

    [MethodImpl(Kernel)]
    public override void Draw(Deviates deviates, ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> links)
    {
        Span<Lanes> successes = deviates.LogGamma(a).AsLanes(), failures = deviates.LogGamma(b).AsLanes();
        for (var i = 0; i < successes.Length; i++)
            links.AsLanes()[i] = successes[i] - failures[i];
    }

    [MethodImpl(Kernel)]
    public override void DrawRates(Deviates deviates, Span<double> rates)
    {
        Span<Lanes> successes = deviates.Gamma(A).AsLanes(), failures = deviates.Gamma(B).AsLanes();
        for (var i = 0; i < successes.Length; i++)
            rates.AsLanes()[i] = successes[i] / (successes[i] + failures[i]);
    }
}
