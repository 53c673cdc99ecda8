namespace ClassCoupler.Models.Groups.Normal;

/// <summary>
/// What cutting normal priors at the null does to the marginal likelihood given the variance v. It multiplies it by
/// Φ(z)/Φ(z₀), with z = m/s that of the <see cref="SignedContrast"/> and z₀ its prior's.
/// </summary>
/// <remarks>
/// For z far below 0, log Φ(z) cancels against the blocks' marginals, both of size z²/2. The Savage-Dickey identity gives
/// a second form without either: the marginal with the contrast tied to 0, times s·R(z)/(s₀·R(z₀)), where R = Φ/φ.
/// The bounds are derived in docs/proofs.md, "A one-sided alternative under normal priors".
/// </remarks>
internal sealed class OneSidedCut
{
    // At this variance the data say nothing, and the posterior is the prior.
    private const double NoData = double.PositiveInfinity;

    // With the contrast tied to 0, two groups share a mean and one group has none left.
    private readonly BlockMean? tiedMean;
    private readonly double tiedMisfit;

    public OneSidedCut(BlockMean[] blocks, Sample[] samples, Hypothesis hypothesis, MeanPriors priors)
    {
        Contrast = new SignedContrast(blocks, hypothesis.NullValue, hypothesis.Side);
        tiedMean = samples.Length == 1 ? null : new BlockMean(Pool.Of(samples, [0, 1]), Product(priors.Of(1, 0), priors.Of(1, 1)));
        tiedMisfit = Pool.Misfit(samples, hypothesis.Classes[0], hypothesis.NullValue);
        LogPriorMass = NormalTail.LogCdf(Contrast.Z(NoData));
    }

    public SignedContrast Contrast { get; }

    /// <summary>log Φ(z₀).</summary>
    public double LogPriorMass { get; }

    /// <summary>log(Φ(z)/Φ(z₀)).</summary>
    public TrackedSum LogFactor(double v)
    {
        // Rounding in the two parts of m reaches log Φ through its slope.
        var z = Contrast.Z(v);
        var sizeOfParts = (Math.Abs(Contrast.FirstMean(v).Offset) + Math.Abs(Contrast.SecondMean(v).Offset)) / Contrast.Sd(v);
        return TrackedSum.After(NormalTail.LogCdf(z), sizeOfParts * Hazard(z)) - LogPriorMass;
    }

    /// <summary>The log marginal in its second form, without the misfit, which is the null's.</summary>
    public TrackedSum LogMarginalAgainstTheData(double v) =>
        (tiedMean?.LogMarginal(v) ?? 0) + Math.Log(Contrast.Sd(v) / Contrast.Sd(NoData))
        + NormalTail.LogMillsRatio(Contrast.Z(v)) - NormalTail.LogMillsRatio(Contrast.Z(NoData));

    /// <summary>How far log Φ can rise above its value at v, over all smaller (−1) or all larger (1) variances.</summary>
    public double Lift(double v, int direction)
    {
        var highest = direction < 0 ? 0 : NormalTail.LogCdf(Contrast.ZRange(v, NoData).High);
        return highest - NormalTail.LogCdf(Contrast.Z(v));
    }

    /// <summary>Bounds the curvature in log v of the cut log marginal, by whichever form gives less.</summary>
    /// <remarks><paramref name="uncut"/> bounds the curvature of the blocks' log marginals.</remarks>
    public double Curvature(double vLow, double vHigh, double uncut)
    {
        var (zLow, zHigh) = Contrast.ZRange(vLow, vHigh);
        var (zSlope, zCurvature) = Contrast.ZDerivatives(vLow, vHigh, largestZ: Math.Max(-zLow, zHigh));

        // log Φ has the derivatives λ = φ/Φ and −κ = −λ·(z + λ). Both λ and κ fall as z rises, and κ < 1.
        var lambda = Hazard(zLow);
        var kappa = zLow < 0 ? 1 : lambda * (zLow + lambda);
        var firstForm = uncut + kappa * zSlope * zSlope + lambda * zCurvature;
        if (zHigh > -1)
            return firstForm;

        // Below 0 the derivatives of log R are at most 1/|z| and 1/z². The curvature of log s is at most the data's share.
        var ofTied = tiedMisfit / (2 * vLow) + (tiedMean?.Curvature(vLow, vHigh) ?? 0);
        var secondForm = ofTied + Contrast.LargestDataShare(vLow) + Square(zSlope / zHigh) - zCurvature / zHigh;
        return Math.Min(firstForm, secondForm);
    }

    private static NormalPrior Product(NormalPrior first, NormalPrior second)
    {
        var (narrow, wide) = first.Variance <= second.Variance ? (first, second) : (second, first);
        var share = narrow.Variance / (narrow.Variance + wide.Variance);
        return new NormalPrior(narrow.Mean + share * (wide.Mean - narrow.Mean), narrow.Variance * (1 - share));
    }

    private static double Hazard(double z) => Math.Exp(-NormalTail.LogMillsRatio(z));
}
