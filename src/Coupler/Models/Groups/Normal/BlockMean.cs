using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Models.Groups.Normal;

/// <summary>A block's mean under a normal prior, given the variance v of a value of unit weight.</summary>
internal readonly struct BlockMean(Pool pool, NormalPrior prior)
{
    private readonly double distance = pool.DistanceFrom(prior.Mean), priorMean = prior.Mean, priorVariance = prior.Variance;
    private readonly double inverseSize = 1 / pool.Size;

    /// <summary>The log likelihood with the mean integrated out, less the log likelihood at the block's own mean.</summary>
    public TrackedSum LogMarginal(double v) => (TrackedSum)(-0.5 * Log1p(priorVariance / (v * inverseSize))) - Conflict(v);

    /// <summary>
    /// Bounds the slope of <see cref="LogMarginal"/> in log v from v upward. The slope is never negative: it is
    /// p/2 + q·conflict, where p = 1 − q is the data's share of the mean's precision.
    /// </summary>
    public double SteepestFrom(double v) => 0.5 * DataShare(v) + Conflict(v);

    /// <summary>Bounds the curvature in log v: pq/2 ≤ 1/8 from the first term, and q·conflict from the second.</summary>
    public double Curvature(double vLow, double vHigh)
    {
        var peak = Math.Clamp(priorVariance * pool.Size, vLow, vHigh);
        return 0.125 + PriorShare(peak) * Conflict(peak);
    }

    /// <summary>Bounds the first two derivatives of the conditional mean in log v, by distance·pq.</summary>
    public double Drift(double vLow, double vHigh)
    {
        var peak = Math.Clamp(priorVariance * pool.Size, vLow, vHigh);
        return Math.Abs(distance) * DataShare(peak) * PriorShare(peak);
    }

    public double DataShare(double v) => priorVariance / (v * inverseSize + priorVariance);

    /// <summary>The conditional distribution, measured from the data or the prior, whichever it is nearer.</summary>
    [MethodImpl(Inline)]
    public Conditional Given(double v)
    {
        if (double.IsPositiveInfinity(v))
            return new Conditional(priorMean, 0, priorVariance);

        var noise = v * inverseSize;
        var inverse = 1 / (noise + priorVariance);
        return noise < priorVariance
            ? new Conditional(pool.Anchor, pool.Offset - distance * (noise * inverse), noise * (priorVariance * inverse))
            : new Conditional(priorMean, distance * (priorVariance * inverse), priorVariance * (noise * inverse));
    }

    /// <summary><see cref="Given"/> and <see cref="Conditional.Drawn"/> for a row of lanes, to the same bits. Returns the row.</summary>
    [MethodImpl(Kernel)]
    public MeanRow Draw(ReadOnlySpan<double> variances, ReadOnlySpan<double> normals, MeanRow row)
    {
        ReadOnlySpan<Lanes> v = variances.AsLanes(), z = normals.AsLanes();
        for (var i = 0; i < row.Anchors.Length; i++)
        {
            var noise = v[i] * inverseSize;
            var inverse = 1 / (noise + priorVariance);
            var priorShare = Vector512.ConditionalSelect(Vector512.IsPositiveInfinity(v[i]), Lanes.One, noise * inverse);
            var dataShare = inverse * priorVariance;
            var nearData = Vector512.LessThan(noise, Vector512.Create(priorVariance));
            var offset = Vector512.ConditionalSelect(nearData, pool.Offset - priorShare * distance, dataShare * distance);
            var variance = Vector512.ConditionalSelect(nearData, noise * dataShare, priorShare * priorVariance);
            row.Anchors[i] = Vector512.ConditionalSelect(nearData, Vector512.Create(pool.Anchor), Vector512.Create(priorMean));
            row.Offsets[i] = offset + Vector512.Sqrt(variance) * z[i];
        }

        return row;
    }

    private double PriorShare(double v) => v * inverseSize / (v * inverseSize + priorVariance);

    private double Conflict(double v) => 0.5 * distance * distance / (v * inverseSize + priorVariance);
}
