using ClassCoupler.Data;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Groups.Normal;

/// <summary>A prior on the effect size: the contrast in units of the errors' standard deviation.</summary>
internal abstract record EffectPrior : Distribution
{
    public static NumberRange Locations { get; } = new(-1e6, 1e6);

    public abstract Bell Bell { get; }

    public abstract string InWords { get; }

    public static EffectPrior From(Prior prior) => prior.Numbers switch
    {
        [var location, var scale, var freedom] => new StudentEffectPrior(location, scale, freedom),
        [var mean, var variance] => new NormalEffectPrior(mean, variance),
        _ => new CauchyPrior(prior.Numbers[0]),
    };

    /// <summary>With its width and its location each multiplied by a factor.</summary>
    public abstract EffectPrior Scaled(double ofWidth, double ofLocation);

    /// <summary>As a setting to suggest.</summary>
    public Example Example()
    {
        var prior = ToPrior();
        var rounded = Array.ConvertAll(prior.Numbers, number => Figures.Rounded(number, 3));
        return NormalKind.EffectSize.Example(prior with { Numbers = rounded });
    }
}

internal sealed record CauchyPrior(double Scale) : EffectPrior
{
    public static CauchyPrior Default { get; } = new(Math.Sqrt(2) / 2);

    public static PriorParameter ScaleParameter { get; } = new("scale", new NumberRange(1e-12, 1e12), Default.Scale);

    public static PriorFamily Family { get; } = new("cauchy", "Cauchy", ScaleParameter) { Flag = "effect-scale", Placeholder = "R" };

    public override Bell Bell => new(0, Scale, 1);

    public override string InWords => $"Cauchy on the effect size, with scale {Figures.Of(Scale)} (Jeffreys-Zellner-Siow)";

    public override Prior ToPrior() => new(Family, Scale);

    public override CauchyPrior Scaled(double ofWidth, double ofLocation) => new(Scale * ofWidth);
}

internal sealed record StudentEffectPrior(double Location, double Scale, double Freedom) : EffectPrior
{
    public static PriorFamily Family { get; } = new(
        "studentT",
        "Student t",
        new("location", Locations, 0)
        {
            Flag = "effect-location",
            Placeholder = "L",
            Help = "The effect size that you expect; the prior is then a Student t centred on it",
        },
        CauchyPrior.ScaleParameter with { Flag = CauchyPrior.Family.Flag, Placeholder = "R" },
        new("degreesOfFreedom", new NumberRange(1, 1e6), 1)
        {
            Flag = "effect-df",
            Placeholder = "N",
            Help = "The degrees of freedom of that prior; 1 is a Cauchy",
        });

    public override Bell Bell => new(Location, Scale, Freedom);

    public override string InWords =>
        $"Student t on the effect size, with location {Figures.Of(Location, 6)}, scale {Figures.Of(Scale)} and df {Figures.Of(Freedom, 6)}";

    public override Prior ToPrior() => new(Family, Location, Scale, Freedom);

    public override EffectPrior Scaled(double ofWidth, double ofLocation) =>
        this with { Location = Location * ofLocation, Scale = Scale * ofWidth };
}

internal sealed record NormalEffectPrior(double Mean, double Variance) : EffectPrior
{
    public static PriorFamily Family { get; } =
        new("normal", "normal", new("mean", Locations), new("variance", new NumberRange(1e-24, 1e24)))
        {
            Flag = "effect-normal",
            Help = "Instead: a normal prior on the effect size",
        };

    public override Bell Bell => Bell.Of(new NormalPrior(Mean, Variance));

    public override string InWords => $"normal on the effect size, with mean {Figures.Of(Mean, 6)} and variance {Figures.Of(Variance, 6)}";

    public override Prior ToPrior() => new(Family, Mean, Variance);

    public override EffectPrior Scaled(double ofWidth, double ofLocation) =>
        new NormalEffectPrior(Mean * ofLocation, Variance * ofWidth * ofWidth);
}
