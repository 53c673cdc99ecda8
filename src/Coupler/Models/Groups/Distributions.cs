using ClassCoupler.Data;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Groups;

/// <summary>A prior with its parameters by name, for the formulas.</summary>
internal abstract record Distribution
{
    public abstract Prior ToPrior();
}

internal sealed record NormalPrior(double Mean, double Variance) : Distribution
{
    public static PriorFamily Family { get; } =
        new("normal", "normal", new("mean", NumberRange.Location), new("variance", NumberRange.Variance));

    public static NormalPrior? From(Prior? prior) => prior?.Numbers is [var mean, var variance] ? new NormalPrior(mean, variance) : null;

    /// <summary>With two digits of the variance, and the mean to within a tenth of the standard deviation.</summary>
    public static NormalPrior Rounded(double mean, double variance)
    {
        var digits = Math.Clamp(2 + Math.Ceiling(Math.Log10(Math.Abs(mean) / Math.Sqrt(variance))), 2, 17);
        return new NormalPrior(mean == 0 ? 0 : Figures.Rounded(mean, (int)digits), Figures.Rounded(variance, 2));
    }

    public override Prior ToPrior() => new(Family, Mean, Variance);

    public NormalPrior Widened(double factor) => this with { Variance = Variance * factor * factor };
}

internal sealed record InverseGammaPrior(double Shape, double Scale) : Distribution
{
    public static PriorFamily Family { get; } =
        new("inverseGamma", "inverse gamma", new("shape", NumberRange.Shape), new("scale", NumberRange.Variance));

    /// <summary>As the only prior on a variance. A model may add families.</summary>
    public static PriorSetting OnVariance { get; } =
        new("prior.variance", "Prior on the variance", "An inverse-gamma prior on the variance", Family with { Flag = "prior-variance" });

    public static InverseGammaPrior? From(Prior? prior) =>
        prior?.Numbers is [var shape, var scale] ? new InverseGammaPrior(shape, scale) : null;

    public override Prior ToPrior() => new(Family, Shape, Scale);
}
