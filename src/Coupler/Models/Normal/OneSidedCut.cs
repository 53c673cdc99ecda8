namespace ClassCoupler.Models.Normal;

/// <summary>
/// Normal priors cut at the null. Given the variance v, the contrast has a normal posterior with mean m and standard
/// deviation s, signed so that the alternative is positive. The cut multiplies the marginal likelihood by Φ(z)/Φ(z₀),
/// with z = m/s and z₀ the prior's.
/// </summary>
internal sealed class OneSidedCut
{
    private readonly BlockMean[] blocks;
    private readonly double nullValue;
    private readonly int side;

    public OneSidedCut(BlockMean[] blocks, double nullValue, int side)
    {
        (this.blocks, this.nullValue, this.side) = (blocks, nullValue, side);
        LogPriorMass = NormalTail.LogCdf(Z(double.PositiveInfinity));
    }

    public double LogPriorMass { get; }

    public double Z(double v) => Mean(v, v) / Sd(v);

    public double Sd(double v) => Math.Sqrt(blocks[0].Given(v).Variance + Second(v).Variance);

    public Terms LogFactor(double v)
    {
        // Rounding in the two parts of m reaches log Φ through its slope.
        var z = Z(v);
        var spread = (Math.Abs(blocks[0].Given(v).Offset) + Math.Abs(Second(v).Offset)) / Sd(v);
        return Terms.After(NormalTail.LogCdf(z), spread * Hazard(z)) - LogPriorMass;
    }

    /// <summary>How far log Φ can rise above its value at v, over all larger or all smaller variances.</summary>
    public double Lift(double v, int direction) =>
        (direction < 0 ? 0 : NormalTail.LogCdf(ZRange(v, double.PositiveInfinity).High)) - NormalTail.LogCdf(Z(v));

    /// <summary>
    /// Bounds the curvature of log Φ(z) in log v. With λ = φ/Φ it is −λ·(z + λ)·z′² + λ·z″, and both λ and λ·(z + λ)
    /// fall as z rises. The first two derivatives of log s are at most P/2 and P, for the largest data share P.
    /// </summary>
    public double Curvature(double vLow, double vHigh)
    {
        var (low, high) = ZRange(vLow, vHigh);
        double drift = 0, share = 0, size = Math.Max(-low, high);
        foreach (var block in blocks)
        {
            drift += block.Drift(vLow, vHigh) / Sd(vLow);
            share = Math.Max(share, block.DataShare(vLow));
        }

        var hazard = Hazard(low);
        var slope = drift + 0.5 * size * share;
        var bend = drift * (1 + share) + 1.25 * size * share;
        return (low < 0 ? 1 : hazard * (low + hazard)) * slope * slope + hazard * bend;
    }

    /// <summary>Draws the contrast from its cut normal, and the means given the contrast.</summary>
    public double Draw(double v, double normal, ref ScalarStream stream, double[][] columns, int lane)
    {
        Conditional first = blocks[0].Given(v), second = Second(v);
        var sd = Math.Sqrt(first.Variance + second.Variance);
        var z = side * first.Minus(second) / sd;
        var (deviate, excess) = stream.NormalAbove(-z);
        var contrast = side * sd * excess;

        var shared = Math.Sqrt(first.Variance) * (Math.Sqrt(second.Variance) / sd) * normal;
        var firstMean = first.Anchor + (first.Offset + side * (first.Variance / sd) * deviate + shared);
        var secondMean = second.Anchor + (second.Offset - side * (second.Variance / sd) * deviate + shared);

        // Against the edge, the less certain mean is measured from the other, so that rounding cannot carry it across.
        if (z < 10 && first.Variance > second.Variance)
            firstMean = secondMean + contrast;
        else if (z < 10)
            secondMean = firstMean - contrast;

        columns[0][lane] = firstMean;
        if (blocks.Length == 2)
            columns[1][lane] = secondMean;
        return contrast;
    }

    private static double Hazard(double z) => Math.Exp(-NormalTail.LogMillsRatio(z));

    private Conditional Second(double v) => blocks.Length == 2 ? blocks[1].Given(v) : Conditional.Point(nullValue);

    private double Mean(double vOfFirst, double vOfSecond) => side * blocks[0].Given(vOfFirst).Minus(Second(vOfSecond));

    /// <summary>Interval arithmetic: each block's mean is monotone in v, and s rises with it.</summary>
    private (double Low, double High) ZRange(double vLow, double vHigh)
    {
        double a = Mean(vLow, vLow), b = Mean(vLow, vHigh), c = Mean(vHigh, vLow), d = Mean(vHigh, vHigh);
        double least = Math.Min(Math.Min(a, b), Math.Min(c, d)), most = Math.Max(Math.Max(a, b), Math.Max(c, d));
        return (least / Sd(least < 0 ? vLow : vHigh), most / Sd(most > 0 ? vLow : vHigh));
    }
}
