using ClassCoupler.Data;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Groups.Normal;

internal sealed record FixedVariance(double Value) : Distribution
{
    public static PriorFamily Family { get; } = new("fixed", "fixed", new PriorParameter("value", NumberRange.Variance));

    public override Prior ToPrior() => new(Family, Value);
}

internal sealed record CauchyPrior(double Scale) : Distribution
{
    public static CauchyPrior Default { get; } = new(Math.Sqrt(2) / 2);

    public static PriorFamily Family { get; } =
        new("cauchy", "Cauchy", new PriorParameter("scale", new NumberRange(1e-12, 1e12), Default.Scale))
        {
            Flag = "effect-scale",
            Placeholder = "R",
        };

    public override Prior ToPrior() => new(Family, Scale);
}
