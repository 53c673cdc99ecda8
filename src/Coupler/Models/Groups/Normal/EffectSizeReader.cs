using ClassCoupler.Models.Groups.Normal.EffectSize;
using ClassCoupler.Models.Groups.Normal.Informed;
using ClassCoupler.Models.Groups.Normal.Separate;
using ClassCoupler.Questions;
using static ClassCoupler.Models.Groups.GroupSettings;

namespace ClassCoupler.Models.Groups.Normal;

/// <summary>Chooses among the models that have a prior on the effect size, and refuses the combinations that none offers.</summary>
internal static class EffectSizeReader
{
    private static Phrase ProperPriors => $"give {NormalKind.Mean} and {NormalKind.Variance}";

    private static Example CommonVariance => NormalKind.Variances.Example(NormalKind.Variances.Choices[0].Name);

    public static IGroupModel? Read(GroupFields fields, NormalData? data, bool areSeparate)
    {
        var prior = NormalKind.EffectSize.Read(fields.Request) is { } given ? EffectPrior.From(given) : null;
        var interval = NullInterval.Read(fields.Request);
        if (fields.HasPriorCandidates)
        {
            fields[CommonSettings.Candidates].Forbid(
                $"the default prior is improper, so nothing can be drawn from it; use \"tuned\", or {ProperPriors}");
        }

        CheckCombination(fields, isInformed: prior is not (null or CauchyPrior), interval, areSeparate);
        if (data is null || prior is null)
            return null;

        CheckSpread(fields, data, areSeparate);
        return (prior, interval) switch
        {
            (CauchyPrior cauchy, null) when areSeparate => new SeparateModel(data, cauchy),
            (CauchyPrior cauchy, null) => new EffectSizeModel(data, cauchy),
            _ => new InformedModel(data with { Hypothesis = data.Hypothesis with { NullInterval = interval } }, prior),
        };
    }

    private static void CheckCombination(GroupFields fields, bool isInformed, Interval? interval, bool areSeparate)
    {
        var cauchy = CauchyPrior.Default.Example();
        var ofPrior = fields[NormalKind.EffectSize];
        if (fields.Groups is { Count: > 2 })
        {
            fields[NullInterval].Forbid($"it is for one or two groups. Choose two by {Levels}, or leave it out to test for equal means");
            if (isInformed)
                ofPrior.Forbid($"informed priors are for one or two groups. Choose two by {Levels}, or use {cauchy}");
        }
        else if (areSeparate && fields.Groups is { Count: 2 })
        {
            fields[NullInterval].Forbid($"with separate variances the null is a difference of 0. Leave it out, or use {CommonVariance}");
            if (isInformed)
                ofPrior.Forbid($"separate variances take a Cauchy prior only. Use {cauchy}, or {CommonVariance}");
        }

        var side = Hypothesis.SideOf(fields.Alternative);
        if (side != 0 && interval is { } ends && double.IsInfinity(ends.End(side)))
        {
            fields[GroupSettings.Alternative].Forbid(
                $"{NullInterval} is open on that side, so nothing lies beyond it. Use {TwoSided}, which takes all outside the interval");
        }
    }

    private static void CheckSpread(GroupFields fields, NormalData data, bool areSeparate)
    {
        if (data.Samples.All(sample => sample.N == 1))
        {
            fields.RefuseData($"too few values: the default prior needs a group with at least two. Add data, or {ProperPriors}.");
        }
        else if (data.Squares == 0)
        {
            fields.RefuseData($"the values have no spread, and the default prior needs some. Check the data, or {ProperPriors}.");
        }
        else if (areSeparate && data.Samples.Length == 2 && Array.FindIndex(data.Samples, sample => sample.Sd == 0) is >= 0 and var i)
        {
            fields.RefuseData(
                $"{Quote(data.Groups[i].Label(i))} has no spread, and separate variances need some in each group. "
                + $"Use {CommonVariance}, or {ProperPriors}.");
        }
    }
}
