using System.Text.Json;
using ClassCoupler.Summaries;

namespace ClassCoupler.Models.Groups;

internal enum Alternative
{
    TwoSided,
    Greater,
    Less,

    /// <summary>For three or more groups: each has a value of its own, and no pattern in between is weighed.</summary>
    AllDiffer,
}

/// <summary>What is tested: one group against <paramref name="NullValue"/>, or several for equality.</summary>
internal sealed record Hypothesis(int GroupCount, double NullValue, Alternative Alternative)
{
    /// <summary>The sign that the alternative allows for the contrast (mean − null, or first − second), or 0 for both.</summary>
    public int Side => SideOf(Alternative);

    /// <summary>The effect sizes that count as none, where the null is not a point.</summary>
    public Interval? NullInterval { get; init; }

    /// <summary>The sides of that interval, left (−1) and right (1), on which the alternative lies.</summary>
    public IEnumerable<int> SidesOfInterval =>
        ((int[])[-1, 1]).Where(side => side != -Side && NullInterval is { } interval && double.IsFinite(interval.End(side)));

    /// <summary>The null, then the alternatives.</summary>
    public IReadOnlyList<Partition> Classes =>
        Alternative == Alternative.AllDiffer ? Partition.Ends(GroupCount) : Partition.All(GroupCount);

    /// <summary>Whether some groups may be equal while others differ.</summary>
    public bool HasPatterns => GroupCount > 2 && Alternative != Alternative.AllDiffer;

    public static int SideOf(Alternative alternative) => alternative switch { Alternative.Greater => 1, Alternative.Less => -1, _ => 0 };

    /// <summary>That of a stored request, unchecked.</summary>
    public static Hypothesis Stored(JsonElement request, int groupCount) => new(
        groupCount,
        groupCount == 1 ? GroupSettings.NullValue.StoredIn(request).GetDouble() : 0,
        Enum.Parse<Alternative>(GroupSettings.Alternative.StoredIn(request).ToString(), ignoreCase: true))
    {
        NullInterval = GroupSettings.NullInterval.Stored(request),
    };

    /// <summary>The tested quantity of each group, and for two groups their difference.</summary>
    public IEnumerable<Parameter> Locations(string name, double momentsBelow = double.PositiveInfinity)
    {
        if (GroupCount == 1)
            return [new Parameter(name, NullValue, momentsBelow)];

        var groups = Enumerable.Range(1, GroupCount).Select(number => new Parameter(Invariant($"{name}[{number}]"), null, momentsBelow));
        return GroupCount == 2 ? groups.Append(new Parameter("difference", 0, momentsBelow)) : groups;
    }
}
