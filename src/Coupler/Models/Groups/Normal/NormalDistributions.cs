using ClassCoupler.Requests;

namespace ClassCoupler.Models.Groups.Normal;

internal sealed record FixedVariance(double Value) : Distribution
{
    public const string Name = "fixed";

    protected override string Family => Name;

    protected override (string, double)[] Parameters => [("value", Value)];

    public static FixedVariance? Read(Field field) =>
        Read(field, Name, ("value", NumberRange.Variance)) is [var value] ? new FixedVariance(value) : null;
}

internal sealed record CauchyPrior(double Scale) : Distribution
{
    public static CauchyPrior Default { get; } = new(Math.Sqrt(2) / 2);

    protected override string Family => "cauchy";

    protected override (string, double)[] Parameters => [("scale", Scale)];

    public static CauchyPrior? Read(Field field)
    {
        if (field.Element.ValueKind == System.Text.Json.JsonValueKind.Object && !field["scale"].IsGiven && field["family"].IsGiven)
            return field.IsObjectOf("family", "scale") && field["family"].Choice("cauchy") is not null ? Default : null;
        return Read(field, "cauchy", ("scale", new NumberRange(1e-12, 1e12))) is [var scale] ? new CauchyPrior(scale) : null;
    }
}
