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
        var declared = catalog.Kinds
            .SelectMany(kind => catalog.SettingsOf(kind).SelectMany(Flag.Of).Select(flag => (Model: kind.Name, Flag: flag)));
        Options = [.. declared.GroupBy(use => use.Flag.Name).Select(uses => ToOption([.. uses]))];
    }

    public IReadOnlyList<Option> Options { get; }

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

    private Option ToOption(List<(string Model, Flag Flag)> uses)
    {
        var flag = uses[0].Flag;
        Option option = flag.Setting switch
        {
            SwitchSetting => new Option<bool>(flag.Name),
            NameListSetting { RepeatsFlag: true } => new Option<string[]>(flag.Name),
            _ => new Option<string>(flag.Name),
        };
        option.HelpName = flag.Placeholder is null ? null : string.Join('|', uses.Select(use => use.Flag.Placeholder).Distinct());
        option.Description = string.Join('\n', uses.GroupBy(use => use.Flag.Help, use => use.Model).Select(HelpLine));
        return option;
    }

    private string HelpLine(IGrouping<string, string> modelsByHelp)
    {
        var models = modelsByHelp.Distinct().ToList();
        return models.Count == catalog.Kinds.Count ? modelsByHelp.Key : $"{modelsByHelp.Key} [{string.Join(", ", models)}]";
    }
}
