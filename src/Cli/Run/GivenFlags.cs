using System.Text.Json.Nodes;
using ClassCoupler.Formats.Requests;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Requests;

namespace ClassCoupler.Cli.Run;

/// <summary>The flags of one command line, by name, with what followed each.</summary>
internal sealed class GivenFlags(Catalog catalog, IReadOnlyDictionary<string, string[]> texts)
{
    public Catalog Catalog => catalog;

    public bool Any => texts.Count > 0;

    public string? ChosenModel => TextOf(Flag.Of(catalog.Model).Single()) is { } text ? FlagText.Choice(text, catalog.Model) : null;

    /// <summary>What followed a flag, or null if it was not given.</summary>
    public string? TextOf(Flag flag) => texts.GetValueOrDefault(flag.Name)?[0];

    /// <summary>The model that the flags choose, or else the one that the request names, or else the default.</summary>
    public string? Model(string? inRequest) => ChosenModel ?? inRequest ?? catalog.Model.Default;

    /// <summary>Sets the flags' fields, in place of the request's own.</summary>
    /// <exception cref="RefusalException">A flag is not one of the model's, or its text has the wrong form.</exception>
    public void ApplyTo(JsonObject request)
    {
        // The request's reader refuses a model that is unknown, along with any other faults.
        var kind = catalog.Find(Model(request[catalog.Model.Path]?.ToString()));
        var flags = (kind is null ? catalog.AllSettings : catalog.SettingsOf(kind)).SelectMany(Flag.Of).ToLookup(flag => flag.Name);

        List<Fault> faults = [];
        foreach (var (name, given) in texts)
        {
            if ((flags.Contains(name) ? Apply([.. flags[name]], given, request) : OfOtherModels(name)) is { } complaint)
                faults.Add(new Fault(name, complaint));
        }

        foreach (var ofSetting in texts.Keys.SelectMany(name => flags[name].Take(1)).GroupBy(flag => flag.Setting.Path))
        {
            var first = ofSetting.First();
            if (ofSetting.Skip(1).FirstOrDefault(other => !AreParts(flags[first.Name], flags[other.Name])) is { } rival)
                faults.Add(new Fault(rival.Name, $"give either this or {first.Name}, not both."));
        }

        if (faults.Count > 0)
            throw new RefusalException(RefusalException.Invalid, faults);
    }

    private string OfOtherModels(string flagName)
    {
        var owners = catalog.Kinds.Where(kind => kind.Settings.SelectMany(Flag.Of).Any(flag => flag.Name == flagName));
        var names = Prose.Alternatives([.. owners.Select(kind => kind.Name)]);
        return $"this model has no such setting. Leave it out, or choose another --model: {names}.";
    }

    /// <summary>Whether two flags can each give one number of the same prior.</summary>
    private static bool AreParts(IEnumerable<Flag> first, IEnumerable<Flag> second) =>
        first.Any(one => one.Parameter is not null && second.Any(other => other.Family == one.Family));

    /// <summary>Sets the field by the first meaning of a flag that fits its text, or else says what is wrong.</summary>
    private static string? Apply(Flag[] meanings, string[] given, JsonObject request)
    {
        var setting = meanings[0].Setting;
        if (setting.IsOfTable && request["table"] is null)
            return "this is for a table, and the request has none.";

        // A flag for one number of the prior that is there already changes only that.
        var present = setting.Path.Split('.').Aggregate((JsonNode?)request, (parent, name) => (parent as JsonObject)?[name]);
        var family = (present as JsonObject)?["family"]?.ToString();
        var byFit = meanings.OrderByDescending(flag => flag.Parameter is not null && flag.Family?.Name == family);
        if (byFit.Select(flag => flag.Read(given, present)).FirstOrDefault(read => read is not null) is not { } value)
            return $"\"{given[0]}\" is not allowed; expected {string.Join(", or ", meanings.Select(flag => flag.Expectation).Distinct())}.";

        Example.Set(request, setting.Path, value);
        if (setting is NameSetting { Needs: { } needed })
            Example.Set(request, needed.Path, true);
        return null;
    }
}
