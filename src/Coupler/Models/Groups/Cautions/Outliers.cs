using System.Text.Json.Nodes;
using ClassCoupler.Models.Groups.StudentT;
using ClassCoupler.Questions;

namespace ClassCoupler.Models.Groups.Cautions;

/// <summary>
/// Finds the few values that lie far outside a normal spread. The median and the quartiles, which such values cannot move,
/// pick the suspects. Each is then held against the mean and the standard deviation of the others.
/// </summary>
internal static class Outliers
{
    // The chance that normal data hold a value as far out as one that is reported, over all values together.
    private const double FalseAlarms = 0.001;

    // In standard deviations. Nearer values are not "far outside", however sure it is that they are there.
    private const double SuspectDistance = 3.5;
    private const double LeastDistance = 5;

    private const double QuartilesApart = 1.349;
    private const int MostSampled = 2001;
    private const int MostNamed = 5;

    public static Caution? In(IReadOnlyList<Group> groups, bool areDifferences, Alternative alternative)
    {
        var count = groups.Sum(group => group.Values?.LongLength ?? 0);
        var found = groups.SelectMany((group, number) => Find(group.Values ?? [], count).Select(index => (group, number, index))).ToList();
        if (found.Count == 0)
            return null;

        double[] values = [.. found.Select(at => at.group.Values![at.index])];
        var named = found.Take(MostNamed).Select((at, i) => $"{Figures.Of(values[i], 6)} {Place(at.group, at.number, at.index)}");
        var seen = $"{Counted(found.Count, areDifferences ? "difference" : "value")} {(found.Count == 1 ? "lies" : "lie")} far outside "
            + $"the spread of the others, and can decide the verdict: "
            + $"{string.Join(", ", named)}{(found.Count > MostNamed ? " and more" : "")}.";

        var isTable = groups[0].RowOf is not null;
        var codes = isTable && !areDifferences && values.Distinct().Take(MostNamed + 1).ToList() is { Count: <= MostNamed } few
            ? Phrase.Of($" If that is a code for a missing value, try {MissingCodes(few)}.")
            : Phrase.Of(" Check for slips, and for codes that stand for a missing value.");
        var canBeRobust = groups.Count <= 2 && count <= StudentTKind.MostValues && alternative == Alternative.TwoSided;
        var robust = canBeRobust
            ? Phrase.Of($" If the data are right, try {new Example(("model", StudentTKind.ModelName))}, which expects such values.")
            : Phrase.Of(" If the data are right, a scale such as the logarithm may suit them better.");
        return new Caution("outliers", $"{seen}{codes}{robust}");
    }

    private static Example MissingCodes(List<double> codes) =>
        new((TableSettings.Missing.Path, new JsonArray([.. codes.Select(code => (JsonNode)Figures.Exact(code))])));

    private static string Place(Group group, int number, int index) => group.RowOf is { } rowOf
        ? Invariant($"in row {rowOf(index)}")
        : Invariant($"at place {index + 1} of {Excerpt(group.Label(number))}");

    /// <summary>The indices of a group's outliers, given how many values all groups have.</summary>
    private static List<int> Find(double[] values, long valuesInAll)
    {
        if (values.Length < 4)
            return [];

        var (median, spread, step) = Bulk(values);
        var reach = SuspectDistance * Math.Max(spread, step);
        List<int> suspects = [];
        var sum = 0d;
        var squares = 0d;
        for (var i = 0; i < values.Length; i++)
        {
            var distance = values[i] - median;
            if (Math.Abs(distance) > reach)
            {
                suspects.Add(i);
                continue;
            }

            sum += distance;
            squares += distance * distance;
        }

        // More than a quarter are no few: they are a second cluster.
        if (suspects.Count == 0 || suspects.Count > values.Length / 4)
            return [];

        double others = values.Length - suspects.Count;
        var sd = Math.Max(step, Math.Sqrt(Math.Max(0, squares - sum * sum / others) / (others - 1)));
        var limit = sd * Math.Max(LeastDistance, Math.Sqrt(1 + 1 / others) * Tails.StudentBeyond(FalseAlarms / valuesInAll, others - 1));
        return suspects.FindAll(i => Math.Abs(values[i] - median - sum / others) > limit);
    }

    /// <summary>
    /// From an even sample: the median, the standard deviation that the quartiles imply, and half the smallest gap. The last
    /// stands in for the spread of coarse data, such as ratings that are nearly all the same.
    /// </summary>
    private static (double Median, double Spread, double Step) Bulk(double[] values)
    {
        var size = Math.Min(values.Length, MostSampled);
        double[] sorted = [.. Enumerable.Range(0, size).Select(i => values[(long)i * values.Length / size]).Order()];
        var gaps = sorted.Zip(sorted.Skip(1), (low, high) => high - low).Where(gap => gap > 0);
        var spread = (sorted[size - 1 - size / 4] - sorted[size / 4]) / QuartilesApart;
        return (sorted[size / 2], spread, gaps.DefaultIfEmpty(double.PositiveInfinity).Min() / 2);
    }
}
