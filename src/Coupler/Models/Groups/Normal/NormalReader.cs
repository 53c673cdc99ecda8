using ClassCoupler.Models.Groups.Normal.EffectSize;
using ClassCoupler.Requests;

namespace ClassCoupler.Models.Groups.Normal;

/// <summary>Reads a request for the normal model, with the default prior or with priors on means and variances.</summary>
internal sealed class NormalReader : IModelReader
{
    public const string ModelName = "normal";

    public string Name => ModelName;

    public DataForm Data { get; } = new(
        NumberRange.Location,
        DataForm.ValueLimit,
        [new("n", NumberRange.Size), new("mean", NumberRange.Location), new("sd", NumberRange.Scale with { Min = 0 }, IsRequired: false)],
        CanPair: true);

    public IReadOnlyList<string> Slabs => ["effectSize", "mean", "commonMean", "variance"];

    public IModel? Read(ModelFields fields)
    {
        var hypothesis = fields.ReadHypothesis(NumberRange.Location, defaultNullValue: 0);
        var samples = ReadSamples(fields);
        var data = samples is null || hypothesis is null || fields.Groups is null
            ? null
            : new NormalData(samples, hypothesis, [.. samples.Zip(fields.Groups, (sample, group) => sample.ToGroup(group.Name))]);
        var prior = fields.Prior;
        return prior["mean"].IsGiven || prior["commonMean"].IsGiven || prior["variance"].IsGiven
            ? ReadMeanAndVariance(fields, data)
            : ReadEffectSize(fields, data);
    }

    private static Sample[]? ReadSamples(ModelFields fields)
    {
        if (fields.Groups is not { } groups)
            return null;

        var faultsBefore = fields.Request.Faults.Count;
        var samples = new Sample[groups.Count];
        for (var i = 0; i < samples.Length; i++)
        {
            var group = groups[i];
            var sample = samples[i] = group.Values is { } values
                ? Sample.Of(values)
                : new Sample(group["n"] ?? 0, group["mean"] ?? 0, group["sd"] ?? 0);
            var sd = Figures.Exact(sample.Sd);
            if (group.Values is null && sample.N > 1 && group["sd"] is null)
                fields.RefuseGroup(i, "sd", "missing; expected the standard deviation, with divisor n − 1.");
            else if (sample.N == 1 && sample.Sd != 0)
                fields.RefuseGroup(i, "sd", $"{sd} is not allowed: a single value has no standard deviation.");
            else if (sample.Sd != 0 && !NumberRange.Scale.Contains(sample.Sd))
                fields.RefuseGroup(i, null, $"an sd of {sd} cannot be handled; expected 0 or {NumberRange.Scale}. Change the unit.");
        }

        return fields.Request.Faults.Count == faultsBefore ? samples : null;
    }

    private static EffectSizeModel? ReadEffectSize(ModelFields fields, NormalData? data)
    {
        const string ProperPriors = "give prior.mean and prior.variance (--prior-mean and --prior-variance)";
        var prior = fields.Prior["effectSize"].IsGiven ? CauchyPrior.Read(fields.Prior["effectSize"]) : CauchyPrior.Default;
        if (fields.Candidates == CandidateKind.Prior)
        {
            fields.Request["candidates"].Forbid(
                $"the default prior is improper, so nothing can be drawn from it; use \"tuned\", or {ProperPriors}");
        }

        if (data?.Samples.All(sample => sample.N == 1) == true)
            fields.RefuseData($"too few values: the default prior needs a group with at least two. Add data, or {ProperPriors}.");
        else if (data?.Squares == 0)
            fields.RefuseData($"the values have no spread, and the default prior needs some. Check the data, or {ProperPriors}.");
        return data is null || prior is null ? null : new EffectSizeModel(data, prior);
    }

    private static MeanVarianceModel? ReadMeanAndVariance(ModelFields fields, NormalData? data)
    {
        var prior = fields.Prior;
        prior["effectSize"].Forbid("give either effectSize, or mean and variance");
        var means = ReadOneOrTwo(prior["mean"], fields, NormalPrior.Read);
        var variances = ReadOneOrTwo(prior["variance"], fields, ReadVariance);
        var commonMean = MeanPriors.ReadCommon(fields, means);
        if (variances is [var first, var second] && first.GetType() != second.GetType())
            prior["variance"].Expected("two fixed variances or two inverse-gamma priors, not one of each");
        else if (variances is [InverseGammaPrior, InverseGammaPrior] && fields.Alternative != Alternative.TwoSided)
            fields.Request["alternative"].Forbid("a one-sided alternative is not offered with separate unknown variances");

        if (data is null || means is null || variances is null || commonMean is null)
            return null;

        var lacksSpread = variances.Length == 1 ? data.Squares == 0 : data.Samples.Any(sample => sample.Sd == 0);
        if (fields.Candidates == CandidateKind.Prior && variances[0] is InverseGammaPrior && lacksSpread)
            fields.Request["candidates"].Forbid("values with no spread leave the likelihood without a maximum; use \"tuned\"");
        return new MeanVarianceModel(data, new MeanPriors(means, commonMean), variances);
    }

    private static Distribution? ReadVariance(Field field)
    {
        if (!field["family"].IsGiven)
            return InverseGammaPrior.Read(field);
        return field["family"].Choice(InverseGammaPrior.Name, FixedVariance.Name) switch
        {
            InverseGammaPrior.Name => InverseGammaPrior.Read(field),
            FixedVariance.Name => FixedVariance.Read(field),
            _ => null,
        };
    }

    private static T[]? ReadOneOrTwo<T>(Field field, ModelFields fields, Func<Field, T?> read)
        where T : Distribution
    {
        if (!field.IsList)
            return read(field) is { } prior ? [prior] : null;
        if (field.Element.GetArrayLength() == 2 && fields.Groups is null or { Count: 2 })
            return field.Items().Select(read).ToArray() is [{ } first, { } second] ? [first, second] : null;

        field.Expected("one prior, or for two groups a list of two");
        return null;
    }
}
