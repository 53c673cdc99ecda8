using System.Text.Json;
using ClassCoupler.Data;
using ClassCoupler.Models.Groups.Cautions;
using ClassCoupler.Models.Groups.Normal.Informed;
using ClassCoupler.Models.Groups.Normal.Separate;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Groups.Normal;

/// <summary>Means with normal errors, under the default prior or under priors on the means and variances.</summary>
internal sealed class NormalKind()
    : GroupKind(Form, GroupSettings.NullValue, GroupSettings.NullInterval, EffectSize, Mean, MeanPriors.CommonSetting, Variance, Variances)
{
    public const string ModelName = "normal";

    public const string SeparateChoice = "separate";

    public static PriorSetting EffectSize { get; } = new(
        "prior.effectSize",
        "Prior on the effect size",
        "The scale of the default Cauchy prior on the effect size",
        CauchyPrior.Family,
        StudentEffectPrior.Family,
        NormalEffectPrior.Family)
    {
        Default = CauchyPrior.Default.ToPrior(),
    };

    public static PriorSetting Mean { get; } = MeanPriors.Setting with { MayBeTwo = true };

    public static PriorSetting Variance { get; } =
        InverseGammaPrior.OnVariance with { Families = [.. InverseGammaPrior.OnVariance.Families, FixedVariance.Family], MayBeTwo = true };

    public static ChoiceSetting Variances { get; } =
        new("variances", "Variances", "Whether two groups share a variance", "common", SeparateChoice)
        {
            Flag = "variances",
            Placeholder = "KIND",
            IsAdvanced = true,
        };

    public static Example SeparateVariances => Variances.Example(SeparateChoice);

    public override string Name => ModelName;

    public override string Help => "Are the means equal? For measurements, of 1 to 50 groups or of pairs";

    public override string Quantity => "mean";

    private static Phrase OneSidedNeedsDefault =>
        $"a one-sided alternative is not offered with separate unknown variances under priors of your own. "
        + $"Leave out {Mean} and {Variance}, and use {SeparateVariances}";

    private static DataForm Form => new(
        NumberRange.Location,
        DataForm.ValueLimit,
        [
            new("n", TotalKind.Size, NumberRange.Size),
            new("mean", TotalKind.Mean, NumberRange.Location),
            new("sd", TotalKind.Spread, NumberRange.Scale with { Min = 0 }, IsRequired: false),
        ],
        CanPair: true);

    public override string? SlabNote(JsonElement request, int groups)
    {
        if (GroupSettings.NullInterval.Stored(request) is not null)
            return "The null is the same prior cut to the interval, so it changes too.";
        var isShifted = EffectSize.Stored(request) is [var prior] && EffectPrior.From(prior).Bell.Location != 0;
        return isShifted ? "The slab's centre stays where it is." : null;
    }

    public override IEnumerable<string> PriorInWords(JsonElement request)
    {
        if (EffectSize.Stored(request) is not [var prior])
            return [.. MeanPriors.InWords(request), $"variance {string.Join<Prior>(" and ", Variance.Stored(request))}"];

        List<string> lines = [EffectPrior.From(prior).InWords];
        if (GroupSettings.NullInterval.Stored(request) is not null)
            lines.Add("cut to the null's interval, and to the alternative's part of what lies outside it");
        if (Variances.StoredIn(request).ToString() == SeparateChoice)
            lines.Add("separate variances, with the first's share of their sum beta (1.5, 1.5)");
        return lines;
    }

    /// <summary>For a request with priors of its own: a variance for each of two groups, with weak priors in the data's units.</summary>
    public static Example SeparateVariancesFor(NormalData data)
    {
        double[] variances = [.. data.Samples.Where(sample => sample.Sd > 0).Select(sample => sample.Sd * sample.Sd).DefaultIfEmpty(1)];
        var reach = data.Samples.Max(sample => sample.Mean) - data.Samples.Min(sample => sample.Mean);
        var example = SeparateVariances
            .And(Mean.Example(NormalPrior.Rounded(data.Samples.Average(sample => sample.Mean), variances.Max() + reach * reach).ToPrior()))
            .And(Variance.Example(new InverseGammaPrior(1, Figures.Rounded(variances.Min(), 2)).ToPrior()));
        return data.Hypothesis.Side == 0 ? example : example.And(GroupSettings.TwoSided);
    }

    protected override IGroupModel? ReadModel(GroupFields fields)
    {
        var hypothesis = fields.ReadHypothesis();
        var samples = ReadSamples(fields);
        var data = samples is null || hypothesis is null || fields.Groups is null
            ? null
            : new NormalData(samples, hypothesis, [.. samples.Zip(fields.Groups, (sample, group) => sample.ToGroup(group.Name))]);
        var areSeparate = Variances.Read(fields.Request) == SeparateChoice;
        if (areSeparate && fields.Groups is { Count: 1 })
            fields[Variances].Forbid("separate variances are for two groups that are not paired");
        else if (areSeparate && fields.Groups is { Count: > 2 })
            fields[Variances].Forbid($"separate variances are for two groups that are not paired. Choose two by {GroupSettings.Levels}");

        var hasOwnPriors = fields[Mean].IsGiven || fields[MeanPriors.CommonSetting].IsGiven || fields[Variance].IsGiven;
        var model = hasOwnPriors ? ReadMeanAndVariance(fields, data, areSeparate) : EffectSizeReader.Read(fields, data, areSeparate);
        var isPlainTest = fields.Alternative == Alternative.TwoSided && model is not (InformedModel or SeparateModel);
        fields.Note(() => Outliers.InMeasurements(fields.Groups ?? [], fields.IsPaired, isPlainTest));
        return model;
    }

    private static Sample[]? ReadSamples(GroupFields fields)
    {
        if (fields.Groups is not { } groups)
            return null;

        var faultsBefore = fields.Request.Faults.Count;
        Sample[] samples =
        [
            .. groups.Select(group =>
                group.Values is { } values ? Sample.Of(values) : new Sample(group["n"] ?? 0, group["mean"] ?? 0, group["sd"] ?? 0)),
        ];
        foreach (var (i, sample) in samples.Index())
        {
            var sd = Figures.Exact(sample.Sd);
            if (groups[i].Values is null && sample.N > 1 && groups[i]["sd"] is null)
                fields.RefuseGroup(i, "sd", "missing; expected the standard deviation, with divisor n − 1.");
            else if (sample.N == 1 && sample.Sd != 0)
                fields.RefuseGroup(i, "sd", $"{sd} is not allowed: a single value has no standard deviation.");
            else if (sample.Sd != 0 && !NumberRange.Scale.Contains(sample.Sd))
                fields.RefuseGroup(i, null, $"an sd of {sd} cannot be handled; expected 0 or {NumberRange.Scale}. Change the unit.");
        }

        return fields.Request.Faults.Count == faultsBefore ? samples : null;
    }

    private static MeanVarianceModel? ReadMeanAndVariance(GroupFields fields, NormalData? data, bool areSeparate)
    {
        fields[EffectSize].Forbid($"give either {EffectSize}, or {Mean} and {Variance}");
        fields[GroupSettings.NullInterval].Forbid($"it needs a prior on the effect size. Leave out either this, or {Mean} and {Variance}");
        var means = ReadOneOrTwo(Mean, fields, NormalPrior.From);
        var variances = ReadOneOrTwo(Variance, fields, VarianceFrom);
        if (areSeparate && variances is [var each])
            variances = [each, each];
        var commonMean = MeanPriors.ReadCommon(fields, means);
        if (variances is [var first, var second] && first.GetType() != second.GetType())
            fields[Variance].Expected("two fixed variances or two inverse-gamma priors, not one of each");
        else if (variances is [InverseGammaPrior, InverseGammaPrior] && fields.Alternative != Alternative.TwoSided)
            fields[GroupSettings.Alternative].Forbid(OneSidedNeedsDefault);

        if (data is null || means is null || variances is null || commonMean is null)
            return null;

        var lacksSpread = variances.Length == 1 ? data.Squares == 0 : data.Samples.Any(sample => sample.Sd == 0);
        if (fields.HasPriorCandidates && variances[0] is InverseGammaPrior && lacksSpread)
            fields[CommonSettings.Candidates].Forbid("values with no spread leave the likelihood without a maximum; use \"tuned\"");
        return new MeanVarianceModel(data, new MeanPriors(means, commonMean), variances);
    }

    private static Distribution? VarianceFrom(Prior? prior) =>
        prior?.Family == FixedVariance.Family ? new FixedVariance(prior.Numbers[0]) : InverseGammaPrior.From(prior);

    private static T[]? ReadOneOrTwo<T>(PriorSetting setting, GroupFields fields, Func<Prior?, T?> typed)
        where T : Distribution
    {
        var field = fields[setting];
        if (!field.IsList)
            return typed(setting.ReadOne(field)) is { } prior ? [prior] : null;
        if (field.Element.GetArrayLength() == 2 && fields.Groups is null or { Count: 2 })
            return field.Items().Select(setting.ReadOne).Select(typed).ToArray() is [{ } first, { } second] ? [first, second] : null;

        field.Expected("one prior, or for two groups a list of two");
        return null;
    }
}
