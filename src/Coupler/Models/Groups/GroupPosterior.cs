using System.Text.Json.Serialization;
using ClassCoupler.Questions;
using ClassCoupler.Summaries;

namespace ClassCoupler.Models.Groups;

/// <summary>The posterior over the partitions. Where there are patterns it adds the probability that each pair shares a block.</summary>
internal class GroupPosterior(ListedClasses classes, Hypothesis hypothesis, double nullProbability)
    : ListedPosterior(classes, nullProbability, hypothesis.HasPatterns ? index => hypothesis.Classes[index].ToString() : null)
{
    public static ResultField<PairSummary[]> Pairs { get; } =
        new("pairs", "With three or more groups: the probability that each two are equal", () => GroupResultJson.Default.PairSummaryArray);

    public override Conclusion Conclude(DrawCounts counts, IReadOnlyDictionary<string, ParameterSummary> parameters) =>
        base.Conclude(counts, parameters) with { Details = hypothesis.HasPatterns ? [Pairs.With([.. EachPair()])] : [] };

    private IEnumerable<PairSummary> EachPair()
    {
        for (var first = 0; first < hypothesis.GroupCount; first++)
        {
            for (var second = first + 1; second < hypothesis.GroupCount; second++)
            {
                var equal = hypothesis.Classes
                    .Zip(Evidence.Classes, (partition, of) => partition.BlockOf[first] == partition.BlockOf[second] ? of.Probability : 0)
                    .Sum();
                yield return new PairSummary(first + 1, second + 1, Math.Min(1, equal));
            }
        }
    }
}

/// <summary>Groups are numbered from 1.</summary>
internal sealed record PairSummary(int First, int Second, double ProbabilityEqual);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(PairSummary[]))]
[JsonSerializable(typeof(double[]))]
internal sealed partial class GroupResultJson : JsonSerializerContext;
