using System.Text.Json;
using ClassCoupler.Data;

namespace ClassCoupler.Questions.Fields;

/// <summary>What a name in a request refers to. It tells the page what to offer, and the table's reader what to look for.</summary>
internal enum Names
{
    /// <summary>Nothing that a table lists.</summary>
    Text,

    NumberColumns,
    LabelColumns,
    AnyColumns,

    /// <summary>Columns, or products of them such as <c>A:B</c>.</summary>
    Terms,

    /// <summary>Labels in the column that <see cref="NameListSetting.LabelsOf"/> names.</summary>
    Labels,
}

/// <summary>A name, such as that of the column which plays one of a question's roles.</summary>
internal sealed record NameSetting(string Path, string Label, string Help, Names Of) : Setting(Path, Label, Help)
{
    /// <summary>A switch without which this makes no sense. Its flag turns that on, and the page shows it only then.</summary>
    public SwitchSetting? Needs { get; init; }

    /// <summary>What the page calls the choice of no column; null if one is needed.</summary>
    public string? WithoutOne { get; init; }

    /// <summary>Labels such as 0 and 1, and columns such as 2024, are naturally written as numbers.</summary>
    public static string? ReadName(Field field, int longest = Levels.LongestName)
    {
        var text = field.Element.ValueKind is JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False
            ? field.Element.GetRawText()
            : field.Text(longest);
        var name = text is null ? null : Labels.Clean(text);
        if (name?.Length == 0)
            field.Expected("a name");
        return name;
    }

    public string? Read(Field request) => ReadName(In(request));
}

/// <summary>From one to <paramref name="Most"/> different names.</summary>
internal sealed record NameListSetting(string Path, string Label, string Help, Names Of, int Most) : Setting(Path, Label, Help)
{
    /// <summary>Where each place in the list has a meaning of its own: what the columns are called if they are not named.</summary>
    public IReadOnlyList<string> Slots { get; init; } = [];

    public NameSetting? LabelsOf { get; init; }

    /// <summary>How many columns the page ticks at first.</summary>
    public int Suggested { get; init; }

    /// <summary>Whether its flag is given once for each item, and not once with commas between them.</summary>
    public bool RepeatsFlag { get; init; }

    /// <summary>The word that stands for all columns, by itself or as the only item.</summary>
    public string? Everything { get; init; }

    /// <summary>The path of a setting that cannot go with this one. The page hides it once this has a value.</summary>
    public string? Replaces { get; init; }

    public bool IsEverything(string[]? names) => names is [var only] && only == Everything;

    public string[]? Read(Field request)
    {
        var field = In(request);
        if (!field.IsGiven)
            return null;
        if (Everything is not null && field.Element.ValueKind == JsonValueKind.String && field.Text() == Everything)
            return [Everything];

        var count = field.IsList ? field.Element.GetArrayLength() : 0;
        if (count == 0 || count > Most || field.Items().Any(item => !item.IsGiven))
        {
            field.Expected($"a list of 1 to {Most:N0} names{(Everything is null ? "" : $", or {Quote(Everything)}")}");
            return null;
        }

        string[] names = [.. field.Items().Select(item => NameSetting.ReadName(item)).OfType<string>()];
        if (names.Distinct().Count() < names.Length)
            field.Forbid("a name is repeated");
        return names;
    }
}
