namespace ClassCoupler.Models.Groups.Normal;

/// <summary>
/// Normal priors cut at the null. Given the variance v, the contrast has a normal posterior with mean m and standard
/// deviation s, signed so that the alternative is positive. The cut multiplies the marginal likelihood by Φ(z)/Φ(z₀),
/// with z = m/s and z₀ the prior's.
/// </summary>
/// <remarks>
/// For z far below 0, log Φ(z) cancels against the blocks' marginals, both of size z²/2. The Savage-Dickey identity gives
/// a second form without either: the marginal with the contrast tied to 0, times s·R(z)/(s₀·R(z₀)), where R = Φ/φ.
/// </remarks>
internal sealed class OneSidedCut
{
    private readonly BlockMean[] blocks;
    private readonly BlockMean? tied;
    private readonly double nullValue, tiedMisfit;
    private readonly int side;

    public OneSidedCut(BlockMean[] blocks, Sample[] samples, Hypothesis hypothesis, MeanPriors priors)
    {
        (this.blocks, nullValue, side) = (blocks, hypothesis.NullValue, hypothesis.Side);
        tied = samples.Length == 1 ? null : new BlockMean(Pool.Of(samples, [0, 1]), Product(priors.Of(1, 0), priors.Of(1, 1)));
        tiedMisfit = Pool.Misfit(samples, hypothesis.Classes[0], nullValue);
        LogPriorMass = NormalTail.LogCdf(Z(double.PositiveInfinity));
    }

    public double LogPriorMass { get; }

    public double Z(double v) => Mean(v, v) / Sd(v);

    public TrackedSum LogFactor(double v)
    {
        // Rounding in the two parts of m reaches log Φ through its slope.
        var z = Z(v);
        var spread = (Math.Abs(blocks[0].Given(v).Offset) + Math.Abs(Second(v).Offset)) / Sd(v);
        return TrackedSum.After(NormalTail.LogCdf(z), spread * Hazard(z)) - LogPriorMass;
    }

    /// <summary>How far log Φ can rise above its value at v, over all larger or all smaller variances.</summary>
    public double Lift(double v, int direction) =>
        (direction < 0 ? 0 : NormalTail.LogCdf(ZRange(v, double.PositiveInfinity).High)) - NormalTail.LogCdf(Z(v));

    /// <summary>The log marginal in its second form, without the misfit, which is the null's.</summary>
    public TrackedSum LogMarginalAgainstTheData(double v) =>
        (tied?.LogMarginal(v) ?? 0) + Math.Log(Sd(v) / Sd(double.PositiveInfinity))
        + NormalTail.LogMillsRatio(Z(v)) - NormalTail.LogMillsRatio(Z(double.PositiveInfinity));

    /// <summary>
    /// Bounds the curvature in log v of the cut marginal, by whichever form gives less. With λ = φ/Φ and κ = λ·(z + λ),
    /// log Φ has the derivatives λ and −κ, whose sizes fall as z rises. The log of R has z + λ and 1 − κ, which rise, and
    /// below 0 are at most 1/|z| and 1/z². The first two derivatives of log s are at most P/2 and P, for the largest
    /// share P that the data have in a block's precision.
    /// </summary>
    /// <remarks><paramref name="uncut"/> bounds the curvature of the blocks' marginals.</remarks>
    public double Curvature(double vLow, double vHigh, double uncut)
    {
        var (low, high) = ZRange(vLow, vHigh);
        double drift = 0, share = 0, size = Math.Max(-low, high);
        foreach (var block in blocks)
        {
            drift += block.Drift(vLow, vHigh) / Sd(vLow);
            share = Math.Max(share, block.DataShare(vLow));
        }

        // Bounds on |z′| and |z″|.
        var slope = drift + 0.5 * size * share;
        var bend = drift * (1 + share) + 1.25 * size * share;

        var hazard = Hazard(low);
        var first = uncut + (low < 0 ? 1 : hazard * (low + hazard)) * slope * slope + hazard * bend;
        if (high > -1)
            return first;

        var second = tiedMisfit / (2 * vLow) + (tied?.Curvature(vLow, vHigh) ?? 0) + share + Square(slope / high) - bend / high;
        return Math.Min(first, second);
    }

    /// <summary>Draws the contrast from its cut normal, and the means given the contrast.</summary>
    public double Draw(double v, double normal, ScalarStream stream, double[][] columns, int lane)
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

    private static NormalPrior Product(NormalPrior first, NormalPrior second)
    {
        var (narrow, wide) = first.Variance <= second.Variance ? (first, second) : (second, first);
        var share = narrow.Variance / (narrow.Variance + wide.Variance);
        return new NormalPrior(narrow.Mean + share * (wide.Mean - narrow.Mean), narrow.Variance * (1 - share));
    }

    private static double Hazard(double z) => Math.Exp(-NormalTail.LogMillsRatio(z));

    private double Sd(double v) => Math.Sqrt(blocks[0].Given(v).Variance + Second(v).Variance);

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
