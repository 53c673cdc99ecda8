using ClassCoupler.Requests;

namespace ClassCoupler.Models.Groups.Counts;

internal sealed class PoissonReader : IModelReader
{
    private static readonly NumberRange Events = NumberRange.Size with { Min = 0 };

    public string Name => "poisson";

    public DataForm Data { get; } = new(
        Events, DataForm.ValueLimit, [new("events", Events), new("exposure", NumberRange.Scale)], CanPair: false);

    public IReadOnlyList<string> Slabs => ["rate"];

    public IModel? Read(ModelFields fields)
    {
        var hypothesis = fields.ReadHypothesis(NumberRange.Scale, defaultNullValue: null);
        List<Group> groups = [];
        List<RateKernel> likelihoods = [];
        foreach (var group in fields.Groups ?? [])
        {
            double events = group.Values?.Sum() ?? group["events"] ?? 0, exposure = group.Values?.Length ?? group["exposure"] ?? 0;
            if (!Events.Contains(events))
                fields.RefuseGroup(groups.Count, "values", $"a total of {Figures.Of(events)} events cannot be handled; expected {Events}.");
            groups.Add(Group.OfTotals(group.Name, new("events", events), new("exposure", exposure)));
            likelihoods.Add(new GammaKernel(events, exposure));
        }

        var field = fields.Prior["rate"];
        if (!field.IsGiven)
            field.Refuse($"missing; the poisson model has no default prior, since a rate has a unit. {Example(likelihoods)}");
        var prior = field.IsGiven ? GammaPrior.Read(field) : null;
        return hypothesis is null || prior is null ? null : new CountModel(Name, groups, hypothesis, prior, [.. likelihoods]);
    }

    private static string Example(List<RateKernel> data)
    {
        var exposureForOne = data.Count == 0 ? 1 : Figures.Rounded(data.Sum(group => group.B) / Math.Max(1, data.Sum(group => group.A)), 1);
        var rate = Figures.Exact(exposureForOne);
        return $"For example, for rates around {Figures.Of(1 / exposureForOne, 2)} a unit of exposure: --prior-rate 1,{rate}, or "
            + $"\"prior\": {{\"rate\": {{\"family\": \"gamma\", \"shape\": 1, \"rate\": {rate}}}}}.";
    }
}

internal sealed record GammaPrior(double Shape, double Rate) : RatePrior
{
    public override RateKernel Kernel => new GammaKernel(Shape, Rate);

    protected override string Family => "gamma";

    protected override (string, double)[] Parameters => [("shape", Shape), ("rate", Rate)];

    public static GammaPrior? Read(Field field) =>
        Read(field, "gamma", ("shape", NumberRange.Shape), ("rate", NumberRange.Scale)) is [var shape, var rate]
            ? new GammaPrior(shape, rate)
            : null;

    public override RatePrior WithWeightAdded(double multiple, double link) =>
        new GammaPrior(Shape + multiple * Shape, Rate + multiple * Shape * Math.Exp(-link));
}
