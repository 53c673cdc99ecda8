using System.Text.Json;
using ClassCoupler.Data;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Groups.StudentT;

internal sealed class StudentTKind() : GroupKind(Form, GroupSettings.NullValue, Mean, MeanPriors.CommonSetting, Variance, Freedom)
{
    public const string ModelName = "studentT";
    public const int MostValues = 100_000;

    public static NumberSetting Freedom { get; } =
        new("degreesOfFreedom", "Degrees of freedom", "The errors' degrees of freedom", new NumberRange(1, 1e15))
        {
            Flag = "degrees-of-freedom",
            Placeholder = "N",
            Default = 4,
            IsAdvanced = true,
        };

    public override string Name => ModelName;

    public override string Help => "Are the means equal? For measurements with outliers, of 1 or 2 groups or of pairs";

    public override string Quantity => "mean";

    private static PriorSetting Mean => MeanPriors.Setting;

    private static PriorSetting Variance => InverseGammaPrior.OnVariance;

    private static DataForm Form => new(NumberRange.Location, MostValues, Totals: [], CanPair: true);

    public override string? Meaning(string parameter) => parameter == "variance" ? "squared scale" : null;

    public override IEnumerable<string> PriorInWords(JsonElement request) =>
    [
        .. MeanPriors.InWords(request),
        $"squared scale {Variance.Stored(request)[0]}",
        $"Student-t errors with {Figures.Of(Freedom.StoredIn(request).GetDouble(), 6)} degrees of freedom",
    ];

    protected override GroupLimit LimitUnder(Alternative alternative) => GroupLimit.Plain;

    protected override IGroupModel? ReadModel(GroupFields fields)
    {
        var hypothesis = fields.ReadHypothesis();
        var freedom = Freedom.Read(fields.Request).GetValueOrDefault();
        var normal = new Example(("model", Normal.NormalKind.ModelName));
        if (fields.Groups is { Count: > 2 and var count })
            fields.RefuseData($"the studentT model takes one or two groups, and the data have {count}. For more, use {normal}.");
        else if (fields.Alternative != Alternative.TwoSided)
            fields[GroupSettings.Alternative].Forbid("the studentT model has no one-sided form");
        if (fields.HasPriorCandidates)
            fields[CommonSettings.Candidates].Forbid("the studentT likelihood has no known maximum to bound the weights; use \"tuned\"");

        if (!fields[Mean].IsGiven || !fields[Variance].IsGiven)
        {
            fields.Request["prior"].Refuse(
                $"the studentT model has no default prior; give {Mean} and {Variance}. "
                + $"For example, in these data's units: {PriorsFor(fields.Groups, hypothesis)}.");
        }

        var mean = fields[Mean].IsGiven ? NormalPrior.From(Mean.Read(fields.Request)) : null;
        var variance = fields[Variance].IsGiven ? InverseGammaPrior.From(Variance.Read(fields.Request)) : null;
        var common = MeanPriors.ReadCommon(fields, mean is null ? null : [mean]);
        if (fields.Groups is null || hypothesis is null || mean is null || variance is null || common is null)
            return null;

        // Without their rows, so that the table's columns can be freed.
        Group[] groups = [.. fields.Groups.Select(group => group with { RowOf = null })];
        return new StudentTModel(groups, hypothesis, freedom, new MeanPriors([mean], common), variance);
    }

    private static Example PriorsFor(IReadOnlyList<Group>? groups, Hypothesis? hypothesis)
    {
        var values = new ValueSet([.. groups?.SelectMany(group => group.Values ?? []) ?? [0]], freedom: 4, byClusters: true);
        var centre = hypothesis is { GroupCount: 1 } ? hypothesis.NullValue : values.Median;
        var spread = Figures.Rounded(values.TypicalSquare > 0 ? values.TypicalSquare : 1, 2);
        return Mean.Example(new NormalPrior(centre, spread).ToPrior()).And(Variance.Example(new InverseGammaPrior(1, spread).ToPrior()));
    }
}
