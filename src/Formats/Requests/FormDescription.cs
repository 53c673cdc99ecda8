using System.Text.Json.Nodes;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Requests;

namespace ClassCoupler.Formats.Requests;

/// <summary>The settings that have flags, as JSON from which the page builds its form.</summary>
internal static class FormDescription
{
    public static JsonArray Of(Catalog catalog) => ListOf(catalog.Kinds, kind => new JsonObject
    {
        ["name"] = kind.Name,
        ["help"] = kind.Help,
        ["settings"] = ListOf(catalog.SettingsOf(kind).Where(setting => Flag.Of(setting).Any()), Of),
        ["layouts"] = ListOf(kind.Layouts, Of),
    });

    private static JsonObject Of(TableLayout layout) => new()
    {
        ["name"] = layout.Name,
        ["label"] = layout.Label,
        ["paths"] = ListOf(layout.Settings, setting => setting.Path),
    };

    private static JsonObject Of(Setting setting)
    {
        JsonObject json = setting switch
        {
            NumberSetting number => new() { ["type"] = "number", ["default"] = number.Default },
            NumberListSetting => new() { ["type"] = "numbers" },
            IntervalSetting => new() { ["type"] = "interval" },
            ChoiceSetting choice => new() { ["type"] = "choice", ["default"] = choice.Default, ["choices"] = ListOf(choice.Choices, Of) },
            SwitchSetting toggle => new() { ["type"] = "switch", ["default"] = toggle.Default },
            NameSetting name =>
                new() { ["type"] = "name", ["of"] = name.Of.JsonName(), ["needs"] = name.Needs?.Path, ["withoutOne"] = name.WithoutOne },
            NameListSetting list => Of(list),
            PriorSetting prior => new()
            {
                ["type"] = "prior",
                ["default"] = prior.Default?.ToJson(),
                ["families"] = ListOf(prior.Families.Where(family => Flag.Of(prior, family).Any()), Of),
            },
            _ => throw new NotSupportedException($"{setting.GetType().Name} has no place in the form."),
        };
        json["path"] = setting.Path;
        json["label"] = setting.Label;
        json["help"] = setting.Help;
        json["isAdvanced"] = setting.IsAdvanced;
        return json;
    }

    private static JsonObject Of(NameListSetting list) => new()
    {
        ["type"] = "names",
        ["of"] = list.Of.JsonName(),
        ["slots"] = ListOf(list.Slots, slot => slot),
        ["labelsOf"] = list.LabelsOf?.Path,
        ["suggested"] = list.Suggested,
        ["everything"] = list.Everything,
        ["replaces"] = list.Replaces,
        ["isOneALine"] = list.RepeatsFlag,
    };

    private static JsonObject Of(Choice choice) => new() { ["name"] = choice.Name, ["label"] = choice.Label ?? choice.Name };

    private static JsonObject Of(PriorFamily family) => new()
    {
        ["name"] = family.Name,
        ["words"] = family.Words,
        ["parameters"] = ListOf(family.Parameters, parameter => parameter.Name),
        ["defaults"] = ListOf(family.Parameters, parameter => parameter.Default),
    };

    private static JsonArray ListOf<T>(IEnumerable<T> items, Func<T, JsonNode?> toJson) => [.. items.Select(toJson)];
}
