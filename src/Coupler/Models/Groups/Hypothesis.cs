using ClassCoupler.Summaries;

namespace ClassCoupler.Models.Groups;

internal enum Alternative
{
    TwoSided,
    Greater,
    Less,
}

/// <summary>What is tested: one group against <paramref name="NullValue"/>, or several for equality.</summary>
internal sealed record Hypothesis(int GroupCount, double NullValue, Alternative Alternative)
{
    /// <summary>The sign that the alternative allows for the contrast (mean − null, or first − second), or 0 for both.</summary>
    public int Side => Alternative switch { Alternative.Greater => 1, Alternative.Less => -1, _ => 0 };

    /// <summary>The null, then the alternatives.</summary>
    public IReadOnlyList<Partition> Classes => Partition.All(GroupCount);

    public string ClassName(int index) => index == 0 ? "null" : GroupCount <= 2 ? "alternative" : Classes[index].ToString();

    /// <summary>The null's prior probability, and the rest shared equally.</summary>
    public double[] LogPriors(double nullProbability)
    {
        var logPriors = new double[Classes.Count];
        Array.Fill(logPriors, Log1p(-nullProbability) - Math.Log(logPriors.Length - 1));
        logPriors[0] = Math.Log(nullProbability);
        return logPriors;
    }

    /// <summary>The tested quantity of each group, and for two groups their difference.</summary>
    public IEnumerable<Parameter> Locations(string name, double momentsBelow = double.PositiveInfinity)
    {
        if (GroupCount == 1)
            return [new Parameter(name, NullValue, momentsBelow)];

        var groups = Enumerable.Range(1, GroupCount).Select(number => new Parameter(Invariant($"{name}[{number}]"), null, momentsBelow));
        return GroupCount == 2 ? groups.Append(new Parameter("difference", 0, momentsBelow)) : groups;
    }
}
