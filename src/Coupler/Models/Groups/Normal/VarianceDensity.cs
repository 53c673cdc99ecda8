using ClassCoupler.Envelopes;

namespace ClassCoupler.Models.Groups.Normal;

/// <summary>
/// The posterior of a variance v with the means integrated out: an inverse-gamma kernel v^(−α)·exp(−β/v) in log v, times
/// each block's marginal. The coordinate is x = log(v/(β/α)), and the kernel is scaled to 1 at its peak x = 0.
/// </summary>
internal sealed class VarianceDensity(double alpha, double beta, BlockMean[] blocks, OneSidedCut? cut = null) : ICurvedDensity
{
    /// <summary>The variance at x = 0.</summary>
    public double Unit { get; } = beta / alpha;

    public TrackedSum At(double x)
    {
        var v = Unit * Math.Exp(x);
        var fall = Expm1(-x);
        var log = TrackedSum.After(-alpha * (x + fall), alpha * Math.Abs(x));
        foreach (var block in blocks)
            log += block.LogMarginal(v);
        return cut is null ? log : log + cut.LogFactor(v);
    }

    public double Curvature(double low, double high)
    {
        double vLow = Unit * Math.Exp(low), vHigh = Unit * Math.Exp(high), ofMeans = 0;
        foreach (var block in blocks)
            ofMeans += block.Curvature(vLow, vHigh);
        return beta / vLow + (cut?.Curvature(vLow, vHigh, ofMeans) ?? ofMeans);
    }

    public Tail Beyond(double x, int direction)
    {
        var v = Unit * Math.Exp(x);
        var slope = beta / v - alpha;
        if (direction > 0)
        {
            foreach (var block in blocks)
                slope += block.SteepestFrom(v);
        }

        return new Tail(-direction * slope, cut?.Lift(v, direction) ?? 0);
    }

    /// <summary>The log of the likelihood times the prior of log v, at the kernel's peak and the means' best values.</summary>
    public static double LogPeak(InverseGammaPrior prior, double alpha, double beta) =>
        prior.Shape * Math.Log(prior.Scale / prior.Shape) + prior.Shape - LogGammaRemainder(prior.Shape)
        - alpha * Math.Log(beta / alpha) - alpha;
}
