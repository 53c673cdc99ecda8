namespace ClassCoupler.Models.Regression.Priors;

/// <summary>
/// The prior β ~ N(0, g·v·(XᵀX)⁻¹), for one number of observations. It enters a subset's weight only through the number
/// of columns k and the residual share ρ = 1 − R². Safe to share between threads.
/// </summary>
internal interface ICoefficientPrior
{
    /// <summary>Against the intercept alone. It falls in k and in ρ, and is convex in the two together.</summary>
    double LogBayesFactor(int columns, double residual);

    /// <summary>An exact draw of g from its posterior.</summary>
    Shrinkage DrawShrinkage(int columns, double residual, ref ScalarStream stream);
}

/// <summary>The shares 1/(1 + g) and g/(1 + g) of a least-squares coefficient, apart since either may be tiny.</summary>
internal readonly record struct Shrinkage(double Lost, double Kept)
{
    public static Shrinkage Of(double g) => new(1 / (1 + g), g / (1 + g));
}

/// <summary>Zellner's prior, with a fixed g.</summary>
internal sealed class FixedG(long observations, double g) : ICoefficientPrior
{
    private readonly double logGain = Log1p(g);
    private readonly Shrinkage shrinkage = Shrinkage.Of(g);

    public double LogBayesFactor(int columns, double residual) =>
        -0.5 * (columns * logGain + (observations - 1) * Math.Log(shrinkage.Lost + shrinkage.Kept * residual));

    public Shrinkage DrawShrinkage(int columns, double residual, ref ScalarStream stream) => shrinkage;
}
