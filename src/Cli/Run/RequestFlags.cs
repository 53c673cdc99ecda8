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
}
