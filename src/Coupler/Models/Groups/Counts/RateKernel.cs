using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Models.Groups.Counts;

/// <summary>
/// A conjugate density k of a rate on its link scale x (logit or log), where it is log-concave. Priors, likelihoods and
/// posteriors all have this form, and multiply by adding <paramref name="A"/> and <paramref name="B"/>.
/// </summary>
internal abstract record RateKernel(double A, double B)
{
    // Where a likelihood with no successes, or nothing else, has reached its supremum in double precision.
    protected const double FarEnd = 2000;

    public abstract double Mode { get; }

    /// <summary>The log of the mass, for a height of 1 at the mode.</summary>
    public abstract double LogWidth { get; }

    public RateKernel Times(RateKernel other) => this with { A = A + other.A, B = B + other.B };

    /// <summary>log k(from + by) − log k(from), with no cancellation when the step is small.</summary>
    public abstract TrackedSum Rise(double from, double by);

    /// <summary>(log k)′.</summary>
    public abstract double Slope(double x);

    /// <summary>−(log k)″, which changes by a factor of at most e^h over a distance h.</summary>
    public abstract double Curvature(double x);

    public abstract double Link(double rate);

    /// <summary>
    /// Gives each link's rate, and its room below the upper limit (1 if there is none) to full precision. The difference
    /// of two rates is then rate₁·room₂ − rate₂·room₁, which keeps its digits where both are near 1.
    /// </summary>
    public abstract void ToRates(ReadOnlySpan<double> links, Span<double> rates, Span<double> room);

    /// <summary>Draws x in each lane from the kernel of this family with that lane's parameters.</summary>
    public abstract void Draw(Deviates deviates, ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> links);

    /// <summary>The log of the mass, for a height of 1 at <paramref name="reference"/>.</summary>
    public TrackedSum LogMass(double reference) => LogPeak(reference) + LogWidth;

    public TrackedSum LogPeak(double reference) => Rise(reference, Mode - reference);
}

/// <summary>p^A·(1 − p)^B, for p the logistic function of x.</summary>
internal sealed record BetaKernel(double A, double B) : RateKernel(A, B)
{
    public override double Mode => Math.Clamp(Math.Log(A / B), -FarEnd, FarEnd);

    public override double LogWidth => LogGammaRemainder(A) + LogGammaRemainder(B) - LogGammaRemainder(A + B);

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
}

/// <summary>λ^A·exp(−B·λ), for λ = eˣ.</summary>
internal sealed record GammaKernel(double A, double B) : RateKernel(A, B)
{
    public override double Mode => Math.Max(Math.Log(A / B), -FarEnd);

    public override double LogWidth => LogGammaRemainder(A);

    public override TrackedSum Rise(double from, double by) => Math.Abs(by) >= 1
        ? (TrackedSum)(A * by) + Curvature(from) - TrackedSum.After(Curvature(from + by), Curvature(from + by) * Math.Abs(from + by) / 8)
        : (TrackedSum)(A * by) - Curvature(from) * Expm1(by);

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
}
