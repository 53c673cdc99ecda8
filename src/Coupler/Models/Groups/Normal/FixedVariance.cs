using ClassCoupler.Data;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Groups.Normal;

internal sealed record FixedVariance(double Value) : Distribution
{
    public static PriorFamily Family { get; } = new("fixed", "fixed", new PriorParameter("value", NumberRange.Variance));

    public override Prior ToPrior() => new(Family, Value);
}
