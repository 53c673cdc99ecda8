using System.Text.Json;
using System.Text.Json.Nodes;
using ClassCoupler.Data;

namespace ClassCoupler.Questions.Fields;

/// <summary>
/// A field of a request, declared once. Its checks, its flag and line of help, its place on the page and its OpenAPI
/// schema all come from here.
/// </summary>
/// <param name="Path">Such as <c>prior.nullProbability</c>.</param>
/// <param name="Label">What the page calls it.</param>
/// <param name="Help">One line, without the default.</param>
internal abstract record Setting(string Path, string Label, string Help) : IRequestField
{
    /// <summary>Its name on a command line, without the dashes; null if only JSON can set it.</summary>
    public string? Flag { get; init; }

    /// <summary>What stands for its value in the help, such as <c>N</c>.</summary>
    public string Placeholder { get; init; } = "X";

    /// <summary>Whether the page keeps it with the priors, out of a newcomer's way.</summary>
    public bool IsAdvanced { get; init; }

    /// <summary>The last part of the path.</summary>
    public string Name => Path[(Path.LastIndexOf('.') + 1)..];

    public bool IsOfTable => Path.StartsWith(TableRefusals.Path + ".", StringComparison.Ordinal);

    public Field In(Field request) => Path.Split('.').Aggregate(request, (parent, name) => parent[name]);

    /// <summary>Its value in a stored request, unchecked; undefined if it has none.</summary>
    public JsonElement StoredIn(JsonElement request) => In(new Field(request, "", new Faults())).Element;

    /// <summary>For a message that suggests this value.</summary>
    public Example Example(JsonNode value) => new((Path, value));

    public sealed override string ToString() => Path;
}

internal sealed record NumberSetting(string Path, string Label, string Help, NumberRange Range) : Setting(Path, Label, Help)
{
    public double? Default { get; init; }

    /// <summary>The default if it is absent, and also after recording a fault.</summary>
    public double? Read(Field request) => In(request).Number(Range) ?? Default;
}

/// <summary>From one to <paramref name="Most"/> numbers. A single one may stand without the list.</summary>
internal sealed record NumberListSetting(string Path, string Label, string Help, NumberRange Range, int Most) : Setting(Path, Label, Help)
{
    /// <summary>Null if it is absent, and after recording faults.</summary>
    public double[]? Read(Field request)
    {
        var field = In(request);
        if (!field.IsList)
            return field.Number(Range) is { } only ? [only] : null;
        if (field.Element.GetArrayLength() <= Most)
            return field.Numbers(Range);

        field.Expected($"a list of 1 to {Most:N0} numbers");
        return null;
    }

    public Example Example(double[] numbers) => Example(new JsonArray([.. numbers.Select(number => (JsonNode)number)]));
}

/// <summary>The first choice is the default, unless <see cref="HasDefault"/> is false.</summary>
internal sealed record ChoiceSetting(string Path, string Label, string Help, params IReadOnlyList<Choice> Choices)
    : Setting(Path, Label, Help)
{
    public bool HasDefault { get; init; } = true;

    public string? Default => HasDefault ? Choices[0].Name : null;

    /// <summary>The default if it is absent, and also after recording a fault.</summary>
    public string? Read(Field request) => In(request).Choice([.. Choices.Select(choice => choice.Name)]) ?? Default;

    /// <summary>For choices that are named as the members of an enum.</summary>
    public T? Read<T>(Field request)
        where T : struct, Enum => Read(request) is { } name ? Enum.Parse<T>(name, ignoreCase: true) : null;
}

/// <param name="Name">As in a request.</param>
/// <param name="Label">What the page calls it, if not by its name.</param>
internal sealed record Choice(string Name, string? Label = null)
{
    public static implicit operator Choice(string name) => new(name);
}

internal sealed record SwitchSetting(string Path, string Label, string Help, bool Default = false) : Setting(Path, Label, Help)
{
    public bool Read(Field request) => In(request).Flag() ?? Default;
}

/// <summary>A field with a structure of its own, such as the data in JSON. Its owner reads it, and gives its JSON Schema.</summary>
internal sealed record StructuredSetting(string Path, string Help, Func<JsonObject> Schema) : Setting(Path, Path, Help)
{
    /// <summary>For the data in JSON: the names of the lists in it that have an item for each row.</summary>
    public IReadOnlyList<string> ListsOfRows { get; init; } = [];
}
