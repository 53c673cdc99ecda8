using ClassCoupler.Requests;

namespace ClassCoupler.Models.Groups.Counts;

internal sealed class BinomialReader : IModelReader
{
    public string Name => "binomial";

    public DataForm Data { get; } = new(
        new NumberRange(0, 1, IsWhole: true),
        DataForm.ValueLimit,
        [new("successes", NumberRange.Size with { Min = 0 }), new("trials", NumberRange.Size)],
        CanPair: false);

    public IReadOnlyList<string> Slabs => ["rate"];

    public IModel? Read(ModelFields fields)
    {
        var hypothesis = fields.ReadHypothesis(NumberRange.OpenUnitInterval, defaultNullValue: null);
        var prior = fields.Prior["rate"].IsGiven ? BetaPrior.Read(fields.Prior["rate"]) : new BetaPrior(1, 1);
        List<Group> groups = [];
        List<RateKernel> likelihoods = [];
        foreach (var group in fields.Groups ?? [])
        {
            double successes = group.Values?.Sum() ?? group["successes"] ?? 0, trials = group.Values?.Length ?? group["trials"] ?? 0;
            if (successes > trials)
            {
                fields.RefuseGroup(
                    groups.Count, "successes", Invariant($"{successes} is not allowed; expected at most the {trials} trials."));
            }

            groups.Add(Group.OfTotals(group.Name, new("successes", successes), new("trials", trials)));
            likelihoods.Add(new BetaKernel(successes, trials - successes));
        }

        return hypothesis is null || prior is null ? null : new CountModel(Name, groups, hypothesis, prior, [.. likelihoods]);
    }
}

internal sealed record BetaPrior(double Alpha, double Beta) : RatePrior
{
    public override RateKernel Kernel => new BetaKernel(Alpha, Beta);

    protected override string Family => "beta";

    protected override (string, double)[] Parameters => [("alpha", Alpha), ("beta", Beta)];

    public static BetaPrior? Read(Field field) =>
        Read(field, "beta", ("alpha", NumberRange.Shape), ("beta", NumberRange.Shape)) is [var alpha, var beta]
            ? new BetaPrior(alpha, beta)
            : null;

    public override RatePrior WithWeightAdded(double multiple, double link) =>
        new BetaPrior(Alpha + multiple * (Alpha + Beta) * Logistic(link), Beta + multiple * (Alpha + Beta) * Logistic(-link));
}
