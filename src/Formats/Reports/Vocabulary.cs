using ClassCoupler.Models.Groups;
using ClassCoupler.Numerics;
using ClassCoupler.Requests;
using ClassCoupler.Results;

namespace ClassCoupler.Formats.Reports;

/// <summary>What a result's hypotheses, groups and parameters are called in sentences, for any model.</summary>
internal sealed class Vocabulary(Result result)
{
    private const int LongestPattern = 60;

    private readonly IModel model = result.Request.Model;

    public int GroupCount => model.Groups.Count;

    public string Question => (GroupCount, model.Hypothesis.Alternative) switch
    {
        (1, Alternative.TwoSided) => $"Is the {Subject} equal to {NullValue}?",
        (1, _) => $"Is the {Subject} equal to {NullValue}, or {Direction}?",
        (2, Alternative.TwoSided) => $"Do {Quoted(0)} and {Quoted(1)} have the same {model.Quantity}?",
        (2, _) => $"Do {Quoted(0)} and {Quoted(1)} have the same {model.Quantity}, or is that of {Quoted(0)} {Direction}?",
        _ => $"Do the {GroupCount} groups have the same {model.Quantity}?",
    };

    /// <summary>The null as a clause: "the means are equal".</summary>
    public string Null => GroupCount switch
    {
        1 => $"the {model.Quantity} is {NullValue}",
        2 => $"the {model.Quantity}s are equal",
        _ => $"all {model.Quantity}s are equal",
    };

    /// <summary>The alternative as a clause: "the means differ".</summary>
    public string Other => (GroupCount, model.Hypothesis.Alternative) switch
    {
        (1, Alternative.TwoSided) => $"the {model.Quantity} is not {NullValue}",
        (1, _) => $"the {model.Quantity} is {Direction} than {NullValue}",
        (2, Alternative.TwoSided) => $"the {model.Quantity}s differ",
        (2, _) => $"the {model.Quantity} of {Quoted(0)} is {Direction}",
        _ => $"some {model.Quantity}s differ",
    };

    private string NullValue => Figures.Exact(model.Hypothesis.NullValue);

    private string Direction => model.Hypothesis.Side > 0 ? "higher" : "lower";

    private string Subject =>
        string.IsNullOrWhiteSpace(model.Groups[0].Name) ? model.Quantity : $"{model.Quantity} of {Quoted(0)}";

    public string Name(int group) => Field.Excerpt(model.Groups[group].Label(group));

    /// <summary>In quotes, so that a name such as 1 or "no drug" stands out from the sentence.</summary>
    public string Quoted(int group) => string.IsNullOrWhiteSpace(model.Groups[group].Name) ? Name(group) : $"\"{Name(group)}\"";

    /// <summary>The name, or the group's number as in #3 where several names would not fit on a line.</summary>
    public string Short(int group) =>
        GroupCount > 2 && Enumerable.Range(0, GroupCount).Sum(i => Name(i).Length + 3) > LongestPattern
            ? $"#{group + 1}"
            : Name(group);

    /// <summary>The name, after the number if that stands for it elsewhere.</summary>
    public string Full(int group) => Short(group) == Name(group) ? Name(group) : $"{Short(group)} {Name(group)}";

    /// <summary>A class as in "ctrl = trt1 | trt2".</summary>
    public string Class(int index) =>
        string.Join(" | ", model.Hypothesis.Classes[index].Blocks.Select(block => string.Join(" = ", block.Select(Short))));

    /// <summary>What a parameter is. Each group's tested quantity comes first among them.</summary>
    public string Meaning(string parameter)
    {
        var index = result.Parameters.IndexOf(parameter);
        if (index < GroupCount)
            return Wording.Capitalised(GroupCount == 1 ? Subject : $"{model.Quantity} of {Quoted(index)}");
        if (parameter == "difference")
            return $"Difference, {Quoted(0)} − {Quoted(1)}";

        var parts = parameter.Split('[', ']');
        var words = model.Meaning(parts[0])
            ?? string.Concat(parts[0].Select(c => char.IsUpper(c) ? $" {char.ToLowerInvariant(c)}" : $"{c}"));
        return Wording.Capitalised(
            parts.Length > 1 && int.TryParse(parts[1], out var number) && number <= GroupCount
                ? $"{words} of {Quoted(number - 1)}"
                : words);
    }
}
