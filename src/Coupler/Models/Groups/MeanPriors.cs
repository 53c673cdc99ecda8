using System.Text.Json;

namespace ClassCoupler.Models.Groups;

/// <summary>Normal priors on the blocks' means (the paper's f₂), and on the common mean under the null (its f₁).</summary>
/// <param name="Blocks">One for all blocks, or one for each of two groups.</param>
/// <param name="Common">Not used for one group, whose null has no free mean.</param>
internal sealed record MeanPriors(NormalPrior[] Blocks, NormalPrior Common)
{
    // With variances this far apart, and no further, no sum or tail overflows.
    private const double WidestRatio = 1e150;

    private bool IsShared => Blocks is [var only] && only == Common;

    public static NormalPrior? ReadCommon(ModelFields fields, NormalPrior[]? blocks)
    {
        var field = fields.Prior["commonMean"];
        if (fields.Groups is { Count: 1 })
            field.Forbid("one group's mean under the null is nullValue");
        else if (field.IsGiven || blocks is { Length: 2 })
            return NormalPrior.Read(field);
        return blocks?[0];
    }

    public NormalPrior Of(int classIndex, int block) => classIndex == 0 ? Common : Blocks[Math.Min(block, Blocks.Length - 1)];

    /// <summary>Widens the common mean's prior too if it is the blocks' own, as it is by default.</summary>
    public MeanPriors Widened(double factor) =>
        new(Array.ConvertAll(Blocks, prior => prior.Widened(factor)), IsShared ? Common.Widened(factor) : Common);

    public void Write(Utf8JsonWriter prior, Hypothesis hypothesis)
    {
        Distribution.Write(prior, "mean", Blocks);
        if (hypothesis.GroupCount > 1)
            Distribution.Write(prior, "commonMean", Common);
    }

    public override string ToString() =>
        $"mean {string.Join<NormalPrior>(" and ", Blocks)}" + (IsShared ? "" : $"; common mean {Common}");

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
