using System.Text.Json;
using ClassCoupler.Data;
using ClassCoupler.Models.Groups.LogOdds;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Groups.Counts;

internal sealed class BinomialKind()
    : CountKind(Form, NumberRange.OpenUnitInterval, BetaPrior.OnRate, LogOddsSettings.Ratio, LogOddsSettings.Level)
{
    public override string Name => "binomial";

    public override string Help => "Are the proportions equal? For successes in trials, of 1 to 50 groups";

    private static DataForm Form => new(
        new NumberRange(0, 1, IsWhole: true),
        DataForm.ValueLimit,
        [new("successes", TotalKind.Share, NumberRange.Size with { Min = 0 }), new("trials", TotalKind.Size, NumberRange.Size)],
        CanPair: false);

    public override string? SlabNote(JsonElement request, int groups) =>
        LogOddsSettings.AreIn(request) ? "The slab is the prior on the log odds ratio." : base.SlabNote(request, groups);

    public override IEnumerable<string> PriorInWords(JsonElement request) =>
        LogOddsSettings.AreIn(request) ? LogOddsSettings.InWords(request) : base.PriorInWords(request);

    protected override IGroupModel? ReadModel(GroupFields fields)
    {
        var hypothesis = fields.ReadHypothesis();
        var prior = Rate.Read(fields.Request)?.Numbers is [var alpha, var beta] ? new BetaPrior(alpha, beta) : null;
        List<Group> groups = [];
        List<RateKernel> likelihoods = [];
        foreach (var (i, group) in (fields.Groups ?? []).Index())
        {
            var successes = group.Values?.Sum() ?? group["successes"] ?? 0;
            var trials = group.Values?.Length ?? group["trials"] ?? 0;
            if (successes > trials)
                fields.RefuseGroup(i, "successes", Invariant($"{successes} is not allowed; expected at most the {trials} trials."));
            groups.Add(Group.OfTotals(group.Name, new("successes", successes), new("trials", trials)));
            likelihoods.Add(new BetaKernel(successes, trials - successes));
        }

        if (LogOddsSettings.AreGiven(fields))
            return LogOddsSettings.Read(fields, hypothesis, groups, [.. likelihoods]);
        return hypothesis is null || prior is null ? null : new CountModel(groups, hypothesis, prior, [.. likelihoods]);
    }
}

internal sealed record BetaPrior(double Alpha, double Beta) : RatePrior
{
    private static readonly PriorFamily Family =
        new("beta", "beta", new("alpha", NumberRange.Shape), new("beta", NumberRange.Shape)) { Flag = "prior-rate", Placeholder = "A,B" };

    public static PriorSetting OnRate { get; } =
        new(CountKind.RatePath, "Prior on each rate", "A beta (alpha, beta) prior on each rate", Family)
        {
            Default = new Prior(Family, 1, 1),
        };

    public override PriorSetting Setting => OnRate;

    public override RateKernel Kernel => new BetaKernel(Alpha, Beta);

    public override Prior ToPrior() => new(Family, Alpha, Beta);

    public override RatePrior WithWeightAdded(double multiple, double link) =>
        new BetaPrior(Alpha + multiple * (Alpha + Beta) * Logistic(link), Beta + multiple * (Alpha + Beta) * Logistic(-link));
}
