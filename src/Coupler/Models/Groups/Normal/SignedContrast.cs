namespace ClassCoupler.Models.Groups.Normal;

/// <summary>
/// The first mean less the second, or less the null value, signed so that a one-sided alternative says it is positive.
/// Given the variance v, and before the cut, its posterior is normal with mean m and standard deviation s, and z = m/s.
/// An infinite v gives its prior.
/// </summary>
internal sealed class SignedContrast(BlockMean[] blocks, double nullValue, int side)
{
    public int Side => side;

    public bool HasTwoMeans => blocks.Length == 2;

    public Conditional FirstMean(double v) => blocks[0].Given(v);

    public Conditional SecondMean(double v) => HasTwoMeans ? blocks[1].Given(v) : Conditional.Point(nullValue);

    public double Sd(double v) => Math.Sqrt(FirstMean(v).Variance + SecondMean(v).Variance);

    public double Z(double v) => Mean(v, v) / Sd(v);

    /// <summary>Interval arithmetic: each block's mean is monotone in v, and s rises with it.</summary>
    public (double Low, double High) ZRange(double vLow, double vHigh)
    {
        double a = Mean(vLow, vLow), b = Mean(vLow, vHigh), c = Mean(vHigh, vLow), d = Mean(vHigh, vHigh);
        var least = Math.Min(Math.Min(a, b), Math.Min(c, d));
        var most = Math.Max(Math.Max(a, b), Math.Max(c, d));
        return (least / Sd(least < 0 ? vLow : vHigh), most / Sd(most > 0 ? vLow : vHigh));
    }

    /// <summary>The largest share P that the data have in a block's precision, from v upward.</summary>
    public double LargestDataShare(double v) => Math.Max(blocks[0].DataShare(v), blocks[^1].DataShare(v));

    /// <summary>
    /// Bounds |z′| and |z″| in log v, given a bound on |z|. With ℓ = log s, z′ = m′/s − z·ℓ′ and
    /// z″ = m″/s − 2ℓ′·m′/s + z·(ℓ′² − ℓ″). Here |ℓ′| ≤ P/2 and |ℓ″| ≤ P, so the last factor is at most P²/4 + P ≤ 1.25·P
    /// (docs/proofs.md, "A one-sided alternative under normal priors").
    /// </summary>
    public (double Slope, double Curvature) ZDerivatives(double vLow, double vHigh, double largestZ)
    {
        var drift = 0d;
        foreach (var block in blocks)
            drift += block.Drift(vLow, vHigh) / Sd(vLow);

        var share = LargestDataShare(vLow);
        return (drift + 0.5 * largestZ * share, drift * (1 + share) + 1.25 * largestZ * share);
    }

    private double Mean(double vOfFirst, double vOfSecond) => side * FirstMean(vOfFirst).Minus(SecondMean(vOfSecond));
}
