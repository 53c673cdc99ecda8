using System.Text.Json;
using ClassCoupler.Data;
using ClassCoupler.Models.Groups.Counts;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Groups.LogOdds;

/// <summary>The priors that two proportions may have in place of those on their rates.</summary>
internal static class LogOddsSettings
{
    // Log odds of 50 are a rate of 10⁻²², and a standard deviation of 100 is flat over all that data can tell apart.
    private static readonly PriorFamily Family = NormalPrior.Family with
    {
        Parameters = [new("mean", new NumberRange(-50, 50)), new("variance", new NumberRange(1e-12, 1e4))],
    };

    public static PriorSetting Ratio { get; } = new(
        "prior.logOddsRatio",
        "Or a prior on the log odds ratio",
        "For two groups, instead: a normal prior on their log odds ratio, such as 0,1. Use it for A/B tests",
        Family with { Flag = "prior-log-odds-ratio" });

    public static PriorSetting Level { get; } = new(
        "prior.logOdds",
        "And on the average log odds",
        "With that, a normal prior on the average of their log odds",
        Family with { Flag = "prior-log-odds" })
    {
        Default = new Prior(Family, 0, 100),
    };

    public static Example Example(NormalPrior ofRatio) => Ratio.Example(ofRatio.ToPrior());

    public static bool AreGiven(GroupFields fields) => fields[Ratio].IsGiven || fields[Level].IsGiven;

    public static bool AreIn(JsonElement request) => Ratio.Stored(request).Length > 0;

    public static IEnumerable<string> InWords(JsonElement request) =>
        [$"log odds ratio {Ratio.Stored(request)[0]}", $"average log odds {Level.Stored(request)[0]}"];

    public static LogOddsModel? Read(GroupFields fields, Hypothesis? hypothesis, IReadOnlyList<Group> groups, RateKernel[] likelihoods)
    {
        fields[BetaPrior.OnRate].Forbid($"give either this or {Ratio}");
        if (fields.HasPriorCandidates)
            fields[CommonSettings.Candidates].Forbid($"not offered with {Ratio}; use \"tuned\", or {BetaPrior.OnRate}");
        if (!fields[Ratio].IsGiven)
        {
            fields[Level].Forbid($"it needs a prior on the log odds ratio too, such as {Example(new NormalPrior(0, 1))}");
            return null;
        }

        if (fields.Groups is { Count: 1 })
            fields[Ratio].Forbid($"an odds ratio needs two groups. For one, give {BetaPrior.OnRate}");
        else if (fields.Groups is { Count: > 2 })
            fields[Ratio].Forbid($"an odds ratio needs two groups. Choose two by {GroupSettings.Levels}, or give {BetaPrior.OnRate}");

        var ratio = NormalPrior.From(Ratio.Read(fields.Request));
        var level = NormalPrior.From(Level.Read(fields.Request));
        return hypothesis is { GroupCount: 2 } && ratio is not null && level is not null
            ? new LogOddsModel(groups, hypothesis, likelihoods, ratio, level)
            : null;
    }
}
