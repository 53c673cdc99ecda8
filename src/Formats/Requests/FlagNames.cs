using System.Text.Json;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Requests;

namespace ClassCoupler.Formats.Requests;

/// <summary>Calls a request's fields by their flags. A field that has none keeps its name in JSON.</summary>
internal class FlagNames : FieldNames
{
    /// <summary>For a request of the given model. Those of other models' settings serve where a message points to one of them.</summary>
    public FlagNames(Catalog catalog, string? model)
    {
        var own = catalog.Find(model) is { } kind ? catalog.SettingsOf(kind).ToList() : [];
        var others = catalog.AllSettings.Where(setting => !own.Exists(mine => mine.Path == setting.Path));
        Flags = [.. own.Concat(others).SelectMany(Flag.Of)];
    }

    protected IReadOnlyList<Flag> Flags { get; }

    public override string Of(string path) =>
        Flags.Where(flag => flag.Setting.Path == path && flag.Parameter is null).Select(flag => flag.Name).Distinct().ToList()
            is [_, ..] names
            ? Alternatives(names)
            : path;

    /// <summary>As in <c>--prior-rate 1,0.1</c>.</summary>
    public override string Of(JsonElement example) =>
        Flags.Select(flag => Spell(flag, flag.Setting.StoredIn(example))).OfType<string>().Distinct().ToList() is [_, ..] spelled
            ? string.Join(' ', spelled)
            : base.Of(example);

    /// <summary>Null if the value is absent, or is not one that this flag gives.</summary>
    private static string? Spell(Flag flag, JsonElement value) => (flag.Setting, value.ValueKind) switch
    {
        (SwitchSetting, JsonValueKind.True) => flag.Name,
        (PriorSetting, JsonValueKind.Object) => SpellPrior(flag, value),
        (NameListSetting { RepeatsFlag: true }, JsonValueKind.Array) =>
            string.Join(' ', value.EnumerateArray().Select(item => With(flag, item.ToString()))),
        (NameListSetting or NumberListSetting, JsonValueKind.Array) =>
            With(flag, FlagText.OfNames(value.EnumerateArray().Select(item => item.ToString()))),
        (_, JsonValueKind.String or JsonValueKind.Number) => With(flag, value.ToString()),
        _ => null,
    };

    private static string? SpellPrior(Flag flag, JsonElement prior)
    {
        string? Part(string name) => prior.TryGetProperty(name, out var part) ? part.ToString() : null;
        return flag.Family is { } family && Part("family") == family.Name
            ? With(flag, string.Join(',', (flag.Parameter is { } one ? [one] : family.Parameters).Select(of => Part(of.Name))))
            : null;
    }

    private static string With(Flag flag, string text) => $"{flag.Name} {FlagText.ForShell(text)}";
}
