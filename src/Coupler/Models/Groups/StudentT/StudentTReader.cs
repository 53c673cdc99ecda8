using ClassCoupler.Requests;

namespace ClassCoupler.Models.Groups.StudentT;

internal sealed class StudentTReader : IModelReader
{
    public const string ModelName = "studentT";

    public string Name => ModelName;

    public DataForm Data { get; } = new(NumberRange.Location, MostValues: 10_000, Totals: [], CanPair: true);

    public IReadOnlyList<string> Slabs => ["mean", "commonMean", "variance"];

    public IReadOnlyList<string> Settings => ["degreesOfFreedom"];

    public IModel? Read(ModelFields fields)
    {
        var hypothesis = fields.ReadHypothesis(NumberRange.Location, defaultNullValue: 0);
        var freedom = fields.Request["degreesOfFreedom"].Number(new NumberRange(1, 1e15)) ?? 4;
        if (fields.Groups?.Count > 2)
            fields.RefuseData(Invariant($"the studentT model takes one or two groups, and the data have {fields.Groups.Count}."));
        else if (fields.Alternative != Alternative.TwoSided)
            fields.Request["alternative"].Forbid("the studentT model has no one-sided form");
        if (fields.Candidates == CandidateKind.Prior)
            fields.Request["candidates"].Forbid("the studentT likelihood has no known maximum to bound the weights; use \"tuned\"");

        Field meanField = fields.Prior["mean"], varianceField = fields.Prior["variance"];
        if (!meanField.IsGiven || !varianceField.IsGiven)
        {
            fields.Prior.Refuse(
                $"the studentT model has no default prior; give prior.mean and prior.variance. {Example(fields, hypothesis)}");
        }

        var mean = meanField.IsGiven ? NormalPrior.Read(meanField) : null;
        var variance = varianceField.IsGiven ? InverseGammaPrior.Read(varianceField) : null;
        var common = MeanPriors.ReadCommon(fields, mean is null ? null : [mean]);
        return fields.Groups is null || hypothesis is null || mean is null || variance is null || common is null
            ? null
            : new StudentTModel(fields.Groups, hypothesis, freedom, new MeanPriors([mean], common), variance);
    }

    private static string Example(ModelFields fields, Hypothesis? hypothesis)
    {
        var values = new ValueSet([.. fields.Groups?.SelectMany(group => group.Values ?? []) ?? [0]], freedom: 4);
        var centre = hypothesis is { GroupCount: 1 } ? hypothesis.NullValue : values.Median;
        var variance = Figures.Rounded(values.TypicalSquare > 0 ? values.TypicalSquare : 1, 2);
        string mean = Figures.Exact(centre), spread = Figures.Exact(variance);
        return $"For example, in these data's units: --prior-mean {mean},{spread} --prior-variance 1,{spread}, or "
            + $"\"prior\": {{\"mean\": {{\"family\": \"normal\", \"mean\": {mean}, \"variance\": {spread}}}, "
            + $"\"variance\": {{\"family\": \"inverseGamma\", \"shape\": 1, \"scale\": {spread}}}}}.";
    }
}
