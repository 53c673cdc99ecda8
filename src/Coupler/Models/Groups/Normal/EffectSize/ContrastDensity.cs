using ClassCoupler.Envelopes;

namespace ClassCoupler.Models.Groups.Normal.EffectSize;

/// <summary>
/// The density of g for a single contrast, where Q = floor + ρ/(1 + λg) and floor + ρ = 1. A one-sided alternative
/// multiplies it by 2·P(T > ∓z), for Student's T with ν degrees of freedom and z² = ν·(1 − Q)/Q.
/// </summary>
/// <param name="nu">The degrees of freedom ν.</param>
/// <param name="floor">The share of the null's sum of squares that lies within the groups.</param>
/// <param name="rho">The rest.</param>
/// <param name="gain">λr², with λ the contrast's effective sample size.</param>
/// <param name="agreement">1 if the data lie on the alternative's side, −1 if on the other, 0 if it has both.</param>
internal sealed class ContrastDensity(double nu, double floor, double rho, double gain, int agreement)
    : MixingDensity(nu, floor, contrasts: 1, gain)
{
    public const double Ln2 = 0.6931471805599453;

    // The one-sided factor's log is F(y(x)), with |F′| ≤ 1, |F″| ≤ 2, 0 ≤ y′ ≤ ½ and |y″| ≤ ⅛. So its slope is at most ½ and
    // its curvature at most 2·(½)² + ⅛ = 5/8 (docs/proofs.md, "A one-sided alternative under the default prior").
    public const double SideSlope = 0.5, SideCurvature = 2 * 0.25 + 0.125;

    private readonly double gain = gain;

    public override TrackedSum At(double x)
    {
        var spread = gain * Math.Exp(x);
        double explained = rho * (spread / (1 + spread)), q = Floor + rho / (1 + spread);
        var logQ = explained < 0.5 ? Log1p(-explained) : Math.Log(q);
        var log = LogPrior(x) - 0.5 * Log1p(spread);
        if (agreement == 0)
            return log - 0.5 * Nu * logQ;

        var scaledTail = StudentTail.Scaled(Nu, Math.Sqrt(explained / q));
        return agreement < 0
            ? log + Ln2 + Math.Log(scaledTail) - 0.5 * logQ
            : log + Ln2 + Log1p(-scaledTail * Math.Exp(0.5 * (Nu - 1) * logQ)) - 0.5 * Nu * logQ;
    }

    public override double Curvature(double low, double high) =>
        (agreement < 0 ? PriorCurvature(low) : base.Curvature(low, high)) + (agreement == 0 ? 0 : SideCurvature);

    public override Tail Beyond(double x, int direction) => agreement switch
    {
        < 0 => new Tail(PriorRate(x, direction) - (direction < 0 ? 0.5 + SideSlope : 0)),
        > 0 => base.Beyond(x, direction) with { Lift = Ln2 },
        _ => base.Beyond(x, direction),
    };

    protected override double Unexplained(double x) => rho / (1 + gain * Math.Exp(x));
}
