using System.CommandLine;
using ClassCoupler.Formats.Requests;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Requests;

namespace ClassCoupler.Cli.Run;

/// <summary>An option for each flag that any kind of question declares. What it sets depends on the model that is chosen.</summary>
internal sealed class RequestFlags
{
    private readonly Catalog catalog;

    public RequestFlags(Catalog catalog)
    {
        this.catalog = catalog;
        Options = [.. catalog.AllSettings.SelectMany(Flag.Of).DistinctBy(flag => flag.Name).Select(ToOption)];
    }

    public IReadOnlyList<Option> Options { get; }

    /// <summary>Gives the options their lines of help, which a run does not wait for.</summary>
    public void Describe()
    {
        var uses = catalog.Kinds.SelectMany(kind => catalog.SettingsOf(kind).SelectMany(Flag.Of).Select(flag => (kind.Name, Flag: flag)))
            .ToLookup(use => use.Flag.Name);
        foreach (var option in Options)
        {
            var placeholders = uses[option.Name].Select(use => use.Flag.Placeholder).OfType<string>().Distinct().ToList();
            option.HelpName = placeholders.Count == 0 ? null : string.Join('|', placeholders);
            option.Description = string.Join('\n', uses[option.Name].GroupBy(use => use.Flag.Help, use => use.Name).Select(HelpLine));
        }
    }

    public GivenFlags Given(ParseResult parsed) => new(
        catalog,
        Options.Where(option => parsed.GetResult(option) is { Implicit: false })
            .ToDictionary(option => option.Name, option => TextsOf(option, parsed)));

    private static string[] TextsOf(Option option, ParseResult parsed) => option switch
    {
        Option<bool> toggle => [parsed.GetValue(toggle).ToString()],
        Option<string[]> repeated => parsed.GetValue(repeated) ?? [],
        _ => [parsed.GetValue((Option<string>)option) ?? ""],
    };

    private static Option ToOption(Flag flag) => flag.Setting switch
    {
        SwitchSetting => new Option<bool>(flag.Name),
        NameListSetting { RepeatsFlag: true } => new Option<string[]>(flag.Name),
        _ => new Option<string>(flag.Name),
    };

    private string HelpLine(IGrouping<string, string> modelsByHelp)
    {
        var models = modelsByHelp.Distinct().ToList();
        return models.Count == catalog.Kinds.Count ? modelsByHelp.Key : $"{modelsByHelp.Key} [{string.Join(", ", models)}]";
    }
}
