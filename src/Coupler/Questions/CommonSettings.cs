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

    /// <summary>Every request has this one.</summary>
    public static ChoiceSetting Candidates { get; } =
        new("candidates", "Candidates", "Candidates tuned to the posterior, or from the prior as in the paper", "tuned", "prior")
        {
            Flag = "candidates",
            Placeholder = "KIND",
            IsAdvanced = true,
        };
}
