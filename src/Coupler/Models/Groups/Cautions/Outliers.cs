using ClassCoupler.Models.Groups.Normal;
using ClassCoupler.Models.Groups.StudentT;
using ClassCoupler.Questions.Fit;

namespace ClassCoupler.Models.Groups.Cautions;

/// <summary>Looks for stray values in each group.</summary>
internal static class Outliers
{
    /// <param name="groups">The data.</param>
    /// <param name="areDifferences">Whether they are those of pairs.</param>
    /// <param name="isPlainTest">Whether the question is one that Student-t errors offer too.</param>
    public static Caution? InMeasurements(IReadOnlyList<Group> groups, bool areDifferences, bool isPlainTest)
    {
        var count = groups.Sum(group => group.Values?.LongLength ?? 0);
        var canBeRobust = groups.Count <= 2 && count <= StudentTKind.MostValues && isPlainTest;
        var ifRight = canBeRobust
            ? Phrase.Of($"try {new Example(("model", StudentTKind.ModelName))}, which expects such values")
            : Phrase.Of("a scale such as the logarithm may suit them better");
        return areDifferences
            ? Strays.Caution(Find(groups, values => FarValues.Find(values, count)), "difference", areCells: false, ifRight)
            : Strays.Caution(Find(groups, values => FarOrCodes(values, count)), "value", AreOfTable(groups), ifRight);
    }

    /// <summary>Counts have no normal spread to lie outside, so only codes are looked for.</summary>
    public static Caution? InCounts(IReadOnlyList<Group> groups) => Strays.Caution(
        Find(groups, LikelyCodes.Find), "count", AreOfTable(groups), $"try {new Example(("model", NormalKind.ModelName))}");

    private static IEnumerable<int> FarOrCodes(double[] values, long count) =>
        FarValues.Find(values, count).Union(LikelyCodes.Find(values)).Order();

    private static bool AreOfTable(IReadOnlyList<Group> groups) => groups.Any(group => group.RowOf is not null);

    private static IEnumerable<Stray> Find(IReadOnlyList<Group> groups, Func<double[], IEnumerable<int>> indicesIn) =>
        from number in Enumerable.Range(0, groups.Count)
        let values = groups[number].Values ?? []
        from index in indicesIn(values)
        select new Stray(values[index], () => Place(groups[number], number, index));

    private static string Place(Group group, int number, int index) => group.RowOf is { } rowOf
        ? Invariant($"in row {rowOf(index)}")
        : Invariant($"at place {index + 1} of {Excerpt(group.Label(number))}");
}
