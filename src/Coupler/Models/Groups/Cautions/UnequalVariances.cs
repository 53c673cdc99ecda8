using ClassCoupler.Models.Groups.Normal;
using ClassCoupler.Questions.Fit;

namespace ClassCoupler.Models.Groups.Cautions;

/// <summary>Whether the groups' spreads clearly differ, for a model that assumes one.</summary>
internal static class UnequalVariances
{
    private const double FalseAlarms = 0.002;

    // Large samples show differences in spread that are too small to matter.
    private const double LeastRatio = 1.3;

    /// <summary>By Bartlett's test (1937), which needs only totals and holds for normal errors.</summary>
    /// <param name="data">The groups.</param>
    /// <param name="separate">What to try instead.</param>
    public static Caution? In(NormalData data, Phrase separate)
    {
        // A few tied values show rounding, and not a variance of 0.
        var samples = Array.FindAll(data.Samples, sample => sample.Sd > 0);
        if (samples.Length < 2)
            return null;

        var freedom = samples.Sum(sample => sample.N - 1);
        var pooledSd = Math.Sqrt(samples.Sum(sample => sample.Squares) / freedom);
        var statistic = 2 * samples.Sum(sample => (sample.N - 1) * Math.Log(pooledSd / sample.Sd));
        var correction = 1 + (samples.Sum(sample => 1 / (sample.N - 1)) - 1 / freedom) / (3 * (samples.Length - 1));
        return Tails.ChiSquare(statistic / correction, samples.Length - 1) < FalseAlarms
            ? Of(data, "standard deviation", [.. data.Samples.Select(sample => sample.Sd)], separate)
            : null;
    }

    /// <summary>By Brown and Forsythe's test (1974) of the distances from each group's median, which holds for heavy tails too.</summary>
    public static Caution? InValues(IReadOnlyList<Group> groups, Hypothesis hypothesis)
    {
        var distances = NormalData.Of(groups, hypothesis, values =>
        {
            var median = values.Order().ElementAt(values.Length / 2);
            return Array.ConvertAll(values, value => Math.Abs(value - median));
        });
        if (groups.Count < 2 || !(distances.NullPValue() < FalseAlarms))
            return null;

        double[] spreads = [.. distances.Samples.Select(sample => sample.Mean)];
        var data = NormalData.Of(groups, hypothesis, values => values);
        Phrase separate = $"{new Example(("model", NormalKind.ModelName))} with {NormalKind.SeparateVariancesFor(data)}";
        return Of(data, "mean distance from the median", spreads, separate);
    }

    private static Caution? Of(NormalData data, string measure, double[] spreads, Phrase separate)
    {
        var measured = Enumerable.Range(0, spreads.Length).Where(i => spreads[i] > 0).OrderBy(i => spreads[i]).ToList();
        if (measured is not [var narrowest, .., var widest] || spreads[widest] < LeastRatio * spreads[narrowest])
            return null;

        string Spread(int group) => $"{Figures.Of(spreads[group])} in {Quote(data.Groups[group].Label(group))}";
        var advice = spreads.Length == 2
            ? Phrase.Of($"Try {separate}.")
            : Phrase.Of($"Compare two groups at a time, by {GroupSettings.Levels}, and try {separate}.");
        return new Caution(
            "unequal-variances",
            $"The {measure} is {Spread(widest)} and {Spread(narrowest)}, but the model assumes one for all groups. {advice}");
    }
}
