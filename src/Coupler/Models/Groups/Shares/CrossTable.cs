using ClassCoupler.Data;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Models.Groups.Shares;

/// <summary>How often each category occurs in each group.</summary>
/// <param name="GroupNames">Null for a group that has none.</param>
/// <param name="Categories">Their names.</param>
/// <param name="Counts">A row for each group.</param>
internal sealed record CrossTable(string?[] GroupNames, string[] Categories, double[][] Counts)
{
    /// <summary>Each cell is a parameter, with two histograms in the result and a column in the draws.</summary>
    public const int MostCells = 2000;

    public static NumberRange CountRange { get; } = NumberRange.Size with { Min = 0 };

    /// <summary>Whether the categories are the labels of a column, so that only the order of its rows gives them an order.</summary>
    public bool IsOrderIncidental { get; init; }

    public int GroupCount => Counts.Length;

    public Group[] Groups => Array.ConvertAll(GroupNames, name => Group.OfTotals(name));

    /// <summary>Each category's count in all groups together.</summary>
    public double[] Pooled() => [.. Categories.Select((_, category) => Counts.Sum(row => row[category]))];

    /// <summary>With only the categories at these places, in this order.</summary>
    public CrossTable WithCategories(int[] places) =>
        this with { Categories = At(places, Categories), Counts = Array.ConvertAll(Counts, row => At(places, row)) };

    public CrossTable WithGroups(int[] places) => this with { GroupNames = At(places, GroupNames), Counts = At(places, Counts) };

    /// <summary>With the groups and the categories exchanged.</summary>
    public CrossTable Transposed() => new(
        Categories,
        [.. Groups.Select((group, i) => group.Label(i))],
        [.. Categories.Select((_, category) => Array.ConvertAll(Counts, row => row[category]))]);

    /// <summary>Records its faults on the field that it came from.</summary>
    public bool CanBeTested(GroupLimit limit, Field source)
    {
        var faultsBefore = source.Faults.Count;
        if (GroupCount > limit.Most)
            source.RefuseOverLimit(limit.TooMany(GroupCount));
        else if (Categories.Length > ShareSettings.MostCategories)
            source.RefuseOverLimit($"{Categories.Length:N0} categories are over the limit of {ShareSettings.MostCategories} categories.");
        else if (GroupCount * Categories.Length > MostCells)
            source.RefuseOverLimit($"{GroupCount} groups by {Categories.Length} categories are over the limit of {MostCells:N0} cells.");
        else if (GroupCount == 0 || Categories.Length == 0)
            source.Refuse("the data have no observations.");
        else if (Categories is [var only])
            source.Refuse($"there is only the category {Quote(only)}, and shares need at least two.");

        foreach (var (i, group) in Groups.Index())
        {
            var subject = GroupCount == 1 ? "the data have" : $"the group {Quote(group.Label(i))} has";
            if (Counts[i].Sum() == 0)
                source.Refuse($"{subject} no observations.");
            else if (Counts[i].Sum() > CountRange.Max)
                source.RefuseOverLimit($"{subject} more than the limit of {CountRange.Max:N0} observations.");
        }

        return source.Faults.Count == faultsBefore;
    }

    private static T[] At<T>(int[] places, T[] items) => Array.ConvertAll(places, place => items[place]);
}
