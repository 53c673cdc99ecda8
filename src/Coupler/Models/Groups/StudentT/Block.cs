namespace ClassCoupler.Models.Groups.StudentT;

/// <summary>Values that share a mean, which is free under a prior or else fixed.</summary>
internal sealed record Block(ValueSet Values, NormalPrior? Prior, double FixedMean)
{
    public static Block Free(ValueSet values, NormalPrior prior) => new(values, prior, 0);

    public static Block At(ValueSet values, double mean) => new(values, null, mean);

    /// <summary>The log of the mean's prior density, which the kernels multiply.</summary>
    public double LogPriorAt(Conditional mu) => Prior is null
        ? 0
        : -0.5 * (Square(mu.Minus(Conditional.Point(Prior.Mean))) / Prior.Variance + Math.Log(Prior.Variance)) - LogSqrt2Pi;
}
