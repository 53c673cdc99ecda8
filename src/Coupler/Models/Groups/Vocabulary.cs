using ClassCoupler.Questions.Words;

namespace ClassCoupler.Models.Groups;

/// <summary>What the hypotheses and the parameters are called in sentences.</summary>
internal sealed class Vocabulary(GroupKind kind, Group[] groups, Hypothesis hypothesis) : GroupNames(groups, hypothesis)
{
    public string Quantity => kind.Quantity;

    public string Question => OfInterval?.Question(EffectSize) ?? (GroupCount, Hypothesis.Alternative) switch
    {
        (1, Alternative.TwoSided) => $"Is the {Subject} equal to {NullValue}?",
        (1, _) => $"Is the {Subject} equal to {NullValue}, or {Direction}?",
        (2, Alternative.TwoSided) => $"Do {Quoted(0)} and {Quoted(1)} have the same {Quantity}?",
        (2, _) => $"Do {Quoted(0)} and {Quoted(1)} have the same {Quantity}, or is that of {Quoted(0)} {Direction}?",
        _ => $"Do the {GroupCount} groups have the same {Quantity}?",
    };

    /// <summary>The null as a clause: "the means are equal". A one-sided test does not weigh the other side, so it claims less.</summary>
    public string Null => OfInterval?.Null ?? (GroupCount, Hypothesis.Alternative) switch
    {
        (1, Alternative.TwoSided) => $"the {Quantity} is {NullValue}",
        (1, _) => $"the {Quantity} is not {Direction} than {NullValue}",
        (2, Alternative.TwoSided) => $"the {Quantity}s are equal",
        (2, _) => $"the {Quantity} of {Quoted(0)} is not {Direction}",
        _ => $"all {Quantity}s are equal",
    };

    /// <summary>The point or the interval that the null stands on.</summary>
    public string NullAsAssumed => OfInterval?.NullAsAssumed
        ?? (Hypothesis.Side == 0 ? Null : GroupCount == 1 ? $"there is no difference from {NullValue}" : "there is no difference");

    /// <summary>The alternative as a clause: "the means differ".</summary>
    public string Other => OfInterval?.Other ?? (GroupCount, Hypothesis.Alternative) switch
    {
        (1, Alternative.TwoSided) => $"the {Quantity} is not {NullValue}",
        (1, _) => $"the {Quantity} is {Direction} than {NullValue}",
        (2, Alternative.TwoSided) => $"the {Quantity}s differ",
        (2, _) => $"the {Quantity} of {Quoted(0)} is {Direction}",
        _ => $"some {Quantity}s differ",
    };

    private IntervalWords? OfInterval => Hypothesis.NullInterval is { } interval ? new IntervalWords(Hypothesis, interval) : null;

    private string EffectSize => GroupCount == 2
        ? $"the effect size of {Quoted(0)} − {Quoted(1)}"
        : "the effect size" + (IsNamed(0) ? $" of {Quoted(0)}" : "") + (Hypothesis.NullValue == 0 ? "" : $", measured from {NullValue},");

    private string NullValue => Figures.InFull(Hypothesis.NullValue);

    private string Direction => Hypothesis.Side > 0 ? "higher" : "lower";

    private string Subject => IsNamed(0) ? $"{Quantity} of {Quoted(0)}" : Quantity;

    /// <summary>What a parameter is. Each group's tested quantity comes first among them.</summary>
    public string Meaning(string parameter, int index)
    {
        if (index < GroupCount)
            return Capitalised(GroupCount == 1 ? Subject : $"{Quantity} of {Quoted(index)}");
        if (parameter == "difference")
            return $"Difference, {Quoted(0)} − {Quoted(1)}";

        var parts = parameter.Split('[', ']');
        var words = kind.Meaning(parts[0]) ?? Wording.Spaced(parts[0]);
        return Capitalised(
            parts.Length > 1 && int.TryParse(parts[1], out var number) && number <= GroupCount
                ? $"{words} of {Quoted(number - 1)}"
                : words);
    }
}
