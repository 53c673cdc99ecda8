namespace ClassCoupler.Models.Groups;

/// <summary>What the groups, and the patterns of equal groups, are called in sentences and tables.</summary>
internal class GroupNames(Group[] groups, Hypothesis hypothesis)
{
    private const int LongestPattern = 60;

    public int GroupCount => groups.Length;

    public Hypothesis Hypothesis => hypothesis;

    public bool IsNamed(int group) => !string.IsNullOrWhiteSpace(groups[group].Name);

    public string Name(int group) => Excerpt(groups[group].Label(group));

    /// <summary>In quotes, so that a name such as 1 or "no drug" stands out from the sentence.</summary>
    public string Quoted(int group) => IsNamed(group) ? $"\"{Name(group)}\"" : Name(group);

    /// <summary>The name, or the group's number as in #3 where several names would not fit on a line.</summary>
    public string Short(int group) =>
        hypothesis.HasPatterns && Enumerable.Range(0, GroupCount).Sum(i => Name(i).Length + 3) > LongestPattern
            ? $"#{group + 1}"
            : Name(group);

    /// <summary>The name, after the number if that stands for it elsewhere.</summary>
    public string Full(int group) => Short(group) == Name(group) ? Name(group) : $"{Short(group)} {Name(group)}";

    /// <summary>A class as in "ctrl = trt1 | trt2".</summary>
    public string Class(int index) =>
        string.Join(" | ", hypothesis.Classes[index].Blocks.Select(block => string.Join(" = ", block.Select(Short))));
}
