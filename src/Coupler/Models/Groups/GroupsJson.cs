using System.Text.Json;
using System.Text.Json.Nodes;
using ClassCoupler.Data;
using ClassCoupler.Questions.Fields;
using static ClassCoupler.Questions.Fields.Schemas;

namespace ClassCoupler.Models.Groups;

/// <summary>The field <c>groups</c>: the data without a table.</summary>
internal static class GroupsJson
{
    private const string Path = "groups";

    public static StructuredSetting Setting(DataForm form) =>
        new(Path, "The data without a table: each group's values, or the model's totals", () => Schema(form))
        {
            ListsOfRows = ["values"],
        };

    /// <summary>Returns null after recording faults.</summary>
    public static List<Group>? Read(Field field, DataForm form, int most)
    {
        if (!field.IsList || field.Element.GetArrayLength() == 0)
        {
            field.Expected($"a list of 1 to {most} groups, such as [{{\"values\": [1.2, 0.7, 1.9]}}], or else a table");
            return null;
        }

        var faultsBefore = field.Faults.Count;
        var groups = field.Items().Select(item => ReadGroup(item, form)).OfType<Group>().ToList();
        return field.Faults.Count == faultsBefore ? groups : null;
    }

    /// <summary>The groups of a stored request, unchecked.</summary>
    public static Group[] Stored(JsonElement request) =>
    [
        .. request.GetProperty(Path).EnumerateArray().Select(group => new Group(
            group.TryGetProperty("name", out var name) ? name.GetString() : null,
            group.TryGetProperty("values", out var values) ? [.. values.EnumerateArray().Select(value => value.GetDouble())] : null,
            [
                .. group.EnumerateObject().Where(field => field.Value.ValueKind == JsonValueKind.Number)
                    .Select(total => KeyValuePair.Create(total.Name, total.Value.GetDouble())),
            ])),
    ];

    public static void Write(Utf8JsonWriter request, IEnumerable<Group> groups)
    {
        request.WriteStartArray(Path);
        foreach (var group in groups)
            WriteGroup(request, group);
        request.WriteEndArray();
    }

    private static Group? ReadGroup(Field field, DataForm form)
    {
        if (!field.IsObjectOf(["name", "values", .. form.Totals.Select(total => total.Name)]))
            return null;

        var name = field["name"].Text(Levels.LongestName);
        if (field["values"].IsGiven || form.Totals.Count == 0)
        {
            foreach (var total in form.Totals)
                field[total.Name].Forbid("the group already has values");
            return field["values"].Numbers(form.Values) is { } values ? Group.OfValues(name, values) : null;
        }

        if (!form.Totals.Any(total => field[total.Name].IsGiven))
        {
            field.Refuse($"no data; expected values, or {form.TotalsInWords}.");
            return null;
        }

        List<KeyValuePair<string, double>> totals = [];
        foreach (var total in form.Totals.Where(total => total.IsRequired || field[total.Name].IsGiven))
        {
            if (field[total.Name].RequiredNumber(total.Range) is { } value)
                totals.Add(new(total.Name, value));
        }

        return Group.OfTotals(name, [.. totals]);
    }

    private static void WriteGroup(Utf8JsonWriter writer, Group group)
    {
        writer.WriteStartObject();
        if (group.Name is not null)
            writer.WriteString("name", group.Name);
        foreach (var (name, value) in group.Totals)
            writer.WriteNumber(name, value);
        if (group.Values is not null)
        {
            writer.WriteStartArray("values");
            foreach (var value in group.Values)
                writer.WriteNumberValue(value);
            writer.WriteEndArray();
        }

        writer.WriteEndObject();
    }

    private static JsonObject Schema(DataForm form)
    {
        var properties = new JsonObject
        {
            ["name"] = new JsonObject { ["type"] = "string" },
            ["values"] = ListOf(form.Values.ToSchema()),
        };
        foreach (var total in form.Totals)
            properties[total.Name] = total.Range.ToSchema();

        return ListOf(ObjectOf(properties), 1, Group.Most);
    }
}
