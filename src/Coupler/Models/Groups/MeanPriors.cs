using System.Text.Json;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Groups;

/// <summary>Normal priors on the blocks' means (the paper's f₂), and on the common mean under the null (its f₁).</summary>
/// <param name="Blocks">One for all blocks, or one for each of two groups.</param>
/// <param name="Common">Not used for one group, whose null has no free mean.</param>
internal sealed record MeanPriors(NormalPrior[] Blocks, NormalPrior Common)
{
    // With variances this far apart, and no further, no sum or tail overflows.
    private const double WidestRatio = 1e150;

    public static PriorSetting Setting { get; } =
        new("prior.mean", "Prior on each mean", "A normal prior on each mean", NormalPrior.Family with { Flag = "prior-mean" });

    public static PriorSetting CommonSetting { get; } =
        new("prior.commonMean", "Prior on the common mean", "Under the null, if not the prior on each mean", NormalPrior.Family);

    private bool IsShared => Blocks is [var only] && only == Common;

    public static NormalPrior? ReadCommon(GroupFields fields, NormalPrior[]? blocks)
    {
        if (fields.Groups is { Count: 1 })
            fields[CommonSetting].Forbid($"one group's mean under the null is {GroupSettings.NullValue}");
        else if (fields[CommonSetting].IsGiven || blocks is { Length: 2 })
            return NormalPrior.From(CommonSetting.Read(fields.Request));
        return blocks?[0];
    }

    /// <summary>Those of a stored request, a line for each.</summary>
    public static IEnumerable<string> InWords(JsonElement request)
    {
        var blocks = Setting.Stored(request);
        yield return $"mean {string.Join<Prior>(" and ", blocks)}";
        if (CommonSetting.Stored(request) is [var common] && !(blocks is [var only] && only.Numbers.SequenceEqual(common.Numbers)))
            yield return $"common mean {common}";
    }

    public NormalPrior Of(int classIndex, int block) => classIndex == 0 ? Common : Blocks[Math.Min(block, Blocks.Length - 1)];

    /// <summary>Widens the common mean's prior too if it is the blocks' own, as it is by default.</summary>
    public MeanPriors Widened(double factor) =>
        new(Array.ConvertAll(Blocks, prior => prior.Widened(factor)), IsShared ? Common.Widened(factor) : Common);

    /// <summary>One prior for every mean, about the given centre, and that much narrower than the widest.</summary>
    public MeanPriors NarrowedAbout(double centre, double factor)
    {
        var prior = NormalPrior.Rounded(centre, Blocks.Max(block => block.Variance) * factor * factor);
        return new MeanPriors([prior], IsShared ? prior : Common);
    }

    public Example ToExample() => Setting.Example(Blocks[0].ToPrior());

    public void Write(Utf8JsonWriter prior, Hypothesis hypothesis)
    {
        Setting.Write(prior, Array.ConvertAll(Blocks, block => block.ToPrior()));
        if (hypothesis.GroupCount > 1)
            CommonSetting.Write(prior, Common.ToPrior());
    }

    /// <summary>Refuses distances and prior variances that dwarf the smallest variance that the posterior can favour.</summary>
    public void CheckMagnitudes(Hypothesis hypothesis, IEnumerable<double> data, double smallestVariance)
    {
        NormalPrior[] priors = [.. Blocks, Common];
        double[] locations =
            [.. data, .. priors.Select(prior => prior.Mean), hypothesis.GroupCount == 1 ? hypothesis.NullValue : Common.Mean];
        var largest = Math.Max(Square(locations.Max() - locations.Min()), priors.Max(prior => prior.Variance));
        if (largest > WidestRatio * smallestVariance)
        {
            throw Magnitudes.Refusal(
                "a distance between means, or the prior's width, is over 1e+75 times the data's spread. Check their units");
        }
    }
}
