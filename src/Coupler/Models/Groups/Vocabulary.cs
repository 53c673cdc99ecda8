namespace ClassCoupler.Models.Groups;

/// <summary>What the hypotheses, the groups and the parameters are called in sentences.</summary>
internal sealed class Vocabulary(GroupKind kind, Group[] groups, Hypothesis hypothesis)
{
    private const int LongestPattern = 60;

    public int GroupCount => groups.Length;

    public string Quantity => kind.Quantity;

    public string Question => (GroupCount, hypothesis.Alternative) switch
    {
        (1, Alternative.TwoSided) => $"Is the {Subject} equal to {NullValue}?",
        (1, _) => $"Is the {Subject} equal to {NullValue}, or {Direction}?",
        (2, Alternative.TwoSided) => $"Do {Quoted(0)} and {Quoted(1)} have the same {Quantity}?",
        (2, _) => $"Do {Quoted(0)} and {Quoted(1)} have the same {Quantity}, or is that of {Quoted(0)} {Direction}?",
        _ => $"Do the {GroupCount} groups have the same {Quantity}?",
    };

    /// <summary>The null as a clause: "the means are equal". A one-sided test does not weigh the other side, so it claims less.</summary>
    public string Null => (GroupCount, hypothesis.Alternative) switch
    {
        (1, Alternative.TwoSided) => $"the {Quantity} is {NullValue}",
        (1, _) => $"the {Quantity} is not {Direction} than {NullValue}",
        (2, Alternative.TwoSided) => $"the {Quantity}s are equal",
        (2, _) => $"the {Quantity} of {Quoted(0)} is not {Direction}",
        _ => $"all {Quantity}s are equal",
    };

    /// <summary>The point that the null stands on.</summary>
    public string NullAsAssumed =>
        hypothesis.Side == 0 ? Null : GroupCount == 1 ? $"there is no difference from {NullValue}" : "there is no difference";

    /// <summary>The alternative as a clause: "the means differ".</summary>
    public string Other => (GroupCount, hypothesis.Alternative) switch
    {
        (1, Alternative.TwoSided) => $"the {Quantity} is not {NullValue}",
        (1, _) => $"the {Quantity} is {Direction} than {NullValue}",
        (2, Alternative.TwoSided) => $"the {Quantity}s differ",
        (2, _) => $"the {Quantity} of {Quoted(0)} is {Direction}",
        _ => $"some {Quantity}s differ",
    };

    private string NullValue => Figures.InFull(hypothesis.NullValue);

    private string Direction => hypothesis.Side > 0 ? "higher" : "lower";

    private string Subject =>
        string.IsNullOrWhiteSpace(groups[0].Name) ? Quantity : $"{Quantity} of {Quoted(0)}";

    public string Name(int group) => Excerpt(groups[group].Label(group));

    /// <summary>In quotes, so that a name such as 1 or "no drug" stands out from the sentence.</summary>
    public string Quoted(int group) => string.IsNullOrWhiteSpace(groups[group].Name) ? Name(group) : $"\"{Name(group)}\"";

    /// <summary>The name, or the group's number as in #3 where several names would not fit on a line.</summary>
    public string Short(int group) =>
        GroupCount > 2 && Enumerable.Range(0, GroupCount).Sum(i => Name(i).Length + 3) > LongestPattern
            ? $"#{group + 1}"
            : Name(group);

    /// <summary>The name, after the number if that stands for it elsewhere.</summary>
    public string Full(int group) => Short(group) == Name(group) ? Name(group) : $"{Short(group)} {Name(group)}";

    /// <summary>A class as in "ctrl = trt1 | trt2".</summary>
    public string Class(int index) =>
        string.Join(" | ", hypothesis.Classes[index].Blocks.Select(block => string.Join(" = ", block.Select(Short))));

    /// <summary>What a parameter is. Each group's tested quantity comes first among them.</summary>
    public string Meaning(string parameter, int index)
    {
        if (index < GroupCount)
            return Capitalised(GroupCount == 1 ? Subject : $"{Quantity} of {Quoted(index)}");
        if (parameter == "difference")
            return $"Difference, {Quoted(0)} − {Quoted(1)}";

        var parts = parameter.Split('[', ']');
        var words = kind.Meaning(parts[0])
            ?? string.Concat(parts[0].Select(c => char.IsUpper(c) ? $" {char.ToLowerInvariant(c)}" : $"{c}"));
        return Capitalised(
            parts.Length > 1 && int.TryParse(parts[1], out var number) && number <= GroupCount
                ? $"{words} of {Quoted(number - 1)}"
                : words);
    }
}
