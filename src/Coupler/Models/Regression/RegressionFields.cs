using System.Text.Json.Serialization;
using ClassCoupler.Questions;

namespace ClassCoupler.Models.Regression;

/// <summary>What a regression adds to <c>result.json</c>.</summary>
internal static class RegressionFields
{
    public static ResultField<SubsetSummary[]> BestSubsets { get; } = new(
        "bestSubsets", "For regression, the most probable subsets of the free terms", () => RegressionJson.Default.SubsetSummaryArray);

    public static ResultField<double[]> SizeProbabilities { get; } = new(
        "sizeProbabilities", "For regression, the probabilities of 0, 1, 2 and so on free terms", () => RegressionJson.Default.DoubleArray);

    public static ResultField<double> NullLogOdds { get; } = new(
        "nullLogOdds", "For regression, the posterior log odds that no free term is in", () => RegressionJson.Default.Double);

    public static IReadOnlyList<ResultField> All { get; } = [BestSubsets, SizeProbabilities, NullLogOdds];
}

internal sealed record SubsetSummary(IReadOnlyList<string> Terms, double Probability);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(SubsetSummary[]))]
[JsonSerializable(typeof(double[]))]
internal sealed partial class RegressionJson : JsonSerializerContext;
