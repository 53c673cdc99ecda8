using System.Text.Json.Nodes;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Formats.Requests;

/// <summary>One way to give a setting on a command line. A prior has one for each family.</summary>
/// <param name="Name">As typed, with its dashes.</param>
/// <param name="Setting">What it sets.</param>
/// <param name="Family">For a prior, the family that it gives.</param>
/// <param name="Parameter">The one number of that family that it gives, if not all of them.</param>
internal sealed record Flag(string Name, Setting Setting, PriorFamily? Family = null, PriorParameter? Parameter = null)
{
    /// <summary>What follows it, as the help shows that; null for a switch.</summary>
    public string? Placeholder => Setting is SwitchSetting ? null
        : Family is null ? Setting.Placeholder
        : Parameter?.Placeholder ?? Family.Placeholder
            ?? string.Join(',', Family.Parameters.Select(parameter => parameter.Name.ToUpperInvariant()));

    /// <summary>The line of help, with the choices and the default.</summary>
    public string Help => Setting switch
    {
        ChoiceSetting choice => $"{choice.Help}: {Alternatives([.. choice.Choices.Select(of => of.Name)])}{InBrackets(choice.Default)}",
        NumberSetting { Default: { } number } => Setting.Help + InBrackets(Figures.Of(number)),
        PriorSetting when Parameter is { Default: { } number } => (Parameter.Help ?? Setting.Help) + InBrackets(Figures.Of(number)),
        IntervalSetting => $"{Setting.Help}, as in -inf,0.2",
        PriorSetting { Default: { } prior } when prior.Family.Name == Family?.Name =>
            (Family?.Help ?? Setting.Help) + InBrackets(string.Join(',', prior.Numbers.Select(number => Figures.Of(number)))),
        _ => Family?.Help ?? Setting.Help,
    };

    /// <summary>What its text must look like.</summary>
    public string Expectation => Setting is NameListSetting ? "names between commas, with every double quote closed"
        : Setting is NumberListSetting ? "numbers between commas"
        : Setting is IntervalSetting ? $"two ends, {Placeholder}, such as -0.2,0.2 or -inf,0.2"
        : (Parameter is null ? Family?.Parameters.Count : 1) switch
        {
            null or 1 => "a number, such as 12 or 0.5",
            2 => $"two numbers, {Placeholder}, such as 1,2.5",
            _ => $"the numbers {Placeholder}",
        };

    public static IEnumerable<Flag> Of(Setting setting) => setting switch
    {
        PriorSetting prior => prior.Families.SelectMany(family => Of(prior, family)),
        { Flag: { } name } => [new Flag($"--{name}", setting)],
        _ => [],
    };

    public static IEnumerable<Flag> Of(PriorSetting prior, PriorFamily family) => family.Flag is null
        ? family.Parameters.Where(parameter => parameter.Flag is not null).Select(of => new Flag($"--{of.Flag}", prior, family, of))
        : [new Flag($"--{family.Flag}", prior, family)];

    /// <summary>Whether a fault's path is this flag's field or lies within it.</summary>
    public bool Covers(string path) => path.StartsWith(Setting.Path, StringComparison.Ordinal)
        && (path.Length == Setting.Path.Length || path[Setting.Path.Length] is '.' or '[');

    /// <summary>The field's value for what followed the flag each time, or null if that has the wrong form.</summary>
    /// <param name="texts">What followed it.</param>
    /// <param name="present">The field's value so far, whose other numbers a flag for one of them keeps.</param>
    public JsonNode? Read(IReadOnlyList<string> texts, JsonNode? present = null) => Setting switch
    {
        PriorSetting when Family is not null && Parameter is not null => FlagText.PartOfPrior(texts[0], Family, Parameter, present),
        IntervalSetting => FlagText.Interval(texts[0]),
        PriorSetting when Family is not null => FlagText.Prior(texts[0], Family),
        NameListSetting { RepeatsFlag: true } => new JsonArray([.. texts.Select(text => (JsonNode)text)]),
        NameListSetting => FlagText.Names(texts[0]),
        NumberListSetting => FlagText.Numbers(texts[0]),
        NumberSetting { Range.IsWhole: true } => FlagText.Count(texts[0]),
        NumberSetting => FlagText.Number(texts[0]),
        ChoiceSetting choice => FlagText.Choice(texts[0], choice),
        SwitchSetting => bool.Parse(texts[0]),
        _ => texts[0],
    };

    private static string InBrackets(string? usual) => usual is null ? "" : $" (default: {usual})";
}
