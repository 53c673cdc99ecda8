using ClassCoupler.Envelopes;

namespace ClassCoupler.Models.Groups.Normal.EffectSize;

/// <summary>
/// The posterior of g in x = log(g/r²), scaled so that its mass is the Bayes factor against the null:
/// prior(x) · Π(1 + λₖg)^(−½) · Q^(−ν/2), over the class's contrasts k. Here Q = floor + Σ cₖ/(1 + λₖg) is the residual
/// sum of squares over the null's. The bounds use this form, and need neither the cₖ nor the λₖ.
/// </summary>
/// <param name="nu">The degrees of freedom ν.</param>
/// <param name="floor">The part of Q that no effect can explain.</param>
/// <param name="contrasts">The number of contrasts.</param>
/// <param name="largestGain">At least λₖr² for every k.</param>
internal abstract class MixingDensity(double nu, double floor, int contrasts, double largestGain) : ICurvedDensity
{
    protected double Nu => nu;

    protected double Floor => floor;

    public abstract TrackedSum At(double x);

    /// <summary>
    /// Each part R of Q has |R′|, |R″| ≤ k·R, with k = λg/(1 + λg). So |(log Q)″| ≤ w + w², for w = k·(Q − floor)/Q.
    /// </summary>
    public virtual double Curvature(double low, double high)
    {
        var w = UnexplainedShare(low) / (1 + Math.Exp(-high) / largestGain);
        return PriorCurvature(low) + 0.5 * nu * (w + w * w);
    }

    /// <summary>The determinant's slope lies between −contrasts/2 and 0, and Q's between 0 and ν/2 times its share.</summary>
    public virtual Tail Beyond(double x, int direction) =>
        new(PriorRate(x, direction) - 0.5 * (direction < 0 ? contrasts : nu * UnexplainedShare(x)));

    public static TrackedSum LogPrior(double x) => (TrackedSum)(-0.5 * x) - 0.5 * Math.Exp(-x) - LogSqrt2Pi;

    public static double PriorRate(double x, int direction) => direction * 0.5 * (1 - Math.Exp(-x));

    /// <summary>Of the prior and the determinant.</summary>
    protected double PriorCurvature(double low) => 0.5 * Math.Exp(-low) + contrasts / 8d;

    /// <summary>Q − floor, which falls as g rises.</summary>
    protected abstract double Unexplained(double x);

    private double UnexplainedShare(double x)
    {
        var unexplained = Unexplained(x);
        return unexplained / (floor + unexplained);
    }
}
