using ClassCoupler.Data;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Questions;

internal enum CandidateKind
{
    Tuned,
    Prior,
}

/// <summary>Settings that questions of several families declare or mention, so that they mean the same in each.</summary>
internal static class CommonSettings
{
    public static NumberSetting NullProbability { get; } =
        new("prior.nullProbability", "Null's probability", "The null's prior probability", NumberRange.OpenUnitInterval)
        {
            Flag = "null-probability",
            Placeholder = "P",
            Default = 0.5,
            IsAdvanced = true,
        };

    public static PriorFamily BetaInclusion { get; } = new("beta", "beta", new("alpha", NumberRange.Shape), new("beta", NumberRange.Shape))
    {
        Flag = "prior-inclusion",
        Placeholder = "A,B",
        Help = "A beta prior on the chance that a term, or one of many tests, has an effect",
    };

    public static PriorFamily FixedInclusion { get; } =
        new("fixed", "fixed", new PriorParameter("value", NumberRange.OpenUnitInterval))
        {
            Flag = "prior-inclusion",
            Placeholder = "P",
            Help = "Or that chance itself",
        };

    /// <summary>It replaces <see cref="NullProbability"/> where several effects may each be zero.</summary>
    public static PriorSetting Inclusion { get; } =
        new("prior.inclusion", "Chance of an effect", "A beta prior on each effect's chance, or its value", BetaInclusion, FixedInclusion)
        {
            Default = new Prior(BetaInclusion, 1, 1),
            IsAdvanced = true,
        };

    /// <summary>Every request has this one.</summary>
    public static ChoiceSetting Candidates { get; } =
        new("candidates", "Candidates", "Candidates tuned to the posterior, or from the prior as in the paper", "tuned", "prior")
        {
            Flag = "candidates",
            Placeholder = "KIND",
            IsAdvanced = true,
        };

    /// <param name="inclusion">A value of <see cref="Inclusion"/>.</param>
    /// <param name="noun">What may have an effect.</param>
    public static string InclusionInWords(Prior inclusion, string noun) => inclusion.Numbers is [var probability]
        ? $"each {noun} has an effect with probability {Figures.Exact(probability)}"
        : $"the {noun}s share a chance of an effect, which is {inclusion}";
}
