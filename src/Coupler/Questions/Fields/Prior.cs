using System.Text.Json.Nodes;
using ClassCoupler.Data;

namespace ClassCoupler.Questions.Fields;

/// <summary>A distribution as a request spells it, with a number for each of its family's parameters.</summary>
internal sealed record Prior(PriorFamily Family, params double[] Numbers)
{
    public JsonObject ToJson()
    {
        var json = new JsonObject { ["family"] = Family.Name };
        foreach (var (parameter, number) in Family.Parameters.Zip(Numbers))
            json[parameter.Name] = number;
        return json;
    }

    /// <summary>As in "normal (mean 0, variance 100)".</summary>
    public override string ToString() =>
        $"{Family.Words} ({string.Join(", ", Family.Parameters.Zip(Numbers, (p, number) => $"{p.Name} {Figures.Of(number, 6)}"))})";
}

/// <param name="Name">The value of <c>family</c>.</param>
/// <param name="Words">What a sentence calls it.</param>
/// <param name="Parameters">In the order in which a flag takes them.</param>
internal sealed record PriorFamily(string Name, string Words, params IReadOnlyList<PriorParameter> Parameters)
{
    /// <summary>
    /// The flag that gives a setting a prior of this family, without the dashes; null if only JSON can. Families with
    /// different numbers of parameters may share one.
    /// </summary>
    public string? Flag { get; init; }

    /// <summary>What stands for the numbers in the help. By default the parameters' names.</summary>
    public string? Placeholder { get; init; }

    /// <summary>The line of help for its flag, where the setting's own would not tell the families apart.</summary>
    public string? Help { get; init; }
}

internal sealed record PriorParameter(string Name, NumberRange Range, double? Default = null)
{
    /// <summary>A flag for this number alone, in a family that has no flag for all of them. It then needs a default.</summary>
    public string? Flag { get; init; }

    /// <summary>What stands for its value in the help.</summary>
    public string? Placeholder { get; init; }

    /// <summary>The line of help for its flag, if not the setting's own.</summary>
    public string? Help { get; init; }

    public double? Read(Field prior) => Default is null ? prior[Name].RequiredNumber(Range) : prior[Name].Number(Range) ?? Default;
}
