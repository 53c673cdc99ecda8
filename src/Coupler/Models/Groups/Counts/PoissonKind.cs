using ClassCoupler.Data;
using ClassCoupler.Models.Groups.Cautions;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Groups.Counts;

internal sealed class PoissonKind() : CountKind(Form, NumberRange.Scale, GammaPrior.OnRate)
{
    public override string Name => "poisson";

    public override string Help => "Are the rates equal? For counts of events, of 1 to 50 groups";

    private static NumberRange Events => NumberRange.Size with { Min = 0 };

    private static DataForm Form => new(
        Events,
        DataForm.ValueLimit,
        [new("events", TotalKind.Sum, Events), new("exposure", TotalKind.Size, NumberRange.Scale)],
        CanPair: false);

    protected override IGroupModel? ReadModel(GroupFields fields)
    {
        var hypothesis = fields.ReadHypothesis();
        List<Group> groups = [];
        List<RateKernel> likelihoods = [];
        foreach (var (i, group) in (fields.Groups ?? []).Index())
        {
            var events = group.Values?.Sum() ?? group["events"] ?? 0;
            var exposure = group.Values?.Length ?? group["exposure"] ?? 0;
            if (!Events.Contains(events))
                fields.RefuseGroup(i, "values", $"a total of {Figures.Of(events)} events cannot be handled; expected {Events}.");
            groups.Add(Group.OfTotals(group.Name, new("events", events), new("exposure", exposure)));
            likelihoods.Add(new GammaKernel(events, exposure));
        }

        fields.Note(() => Outliers.InCounts(fields.Groups ?? []));
        fields.Note(() => Overdispersion.In(fields.Groups ?? []));
        if (!fields[Rate].IsGiven)
        {
            fields[Rate].Refuse($"missing; the poisson model has no default prior, since a rate has a unit. {PriorFor(likelihoods)}");
            return null;
        }

        var prior = Rate.Read(fields.Request)?.Numbers is [var shape, var rate] ? new GammaPrior(shape, rate) : null;
        return hypothesis is null || prior is null ? null : new CountModel(groups, hypothesis, prior, [.. likelihoods]);
    }

    private Phrase PriorFor(List<RateKernel> data)
    {
        var exposureForOne = data.Count == 0 ? 1 : Figures.Rounded(data.Sum(group => group.B) / Math.Max(1, data.Sum(group => group.A)), 1);
        var prior = Rate.Example(new GammaPrior(1, exposureForOne).ToPrior());
        return $"For example, for rates around {Figures.Of(1 / exposureForOne, 2)} a unit of exposure: {prior}.";
    }
}

internal sealed record GammaPrior(double Shape, double Rate) : RatePrior
{
    private static readonly PriorFamily Family =
        new("gamma", "gamma", new("shape", NumberRange.Shape), new("rate", NumberRange.Scale)) { Flag = "prior-rate", Placeholder = "A,B" };

    public static PriorSetting OnRate { get; } =
        new(CountKind.RatePath, "Prior on each rate", "A gamma (shape, rate) prior on each rate", Family);

    public override PriorSetting Setting => OnRate;

    public override RateKernel Kernel => new GammaKernel(Shape, Rate);

    public override Prior ToPrior() => new(Family, Shape, Rate);

    public override RatePrior WithWeightAdded(double multiple, double link) =>
        new GammaPrior(Shape + multiple * Shape, Rate + multiple * Shape * Math.Exp(-link));
}
