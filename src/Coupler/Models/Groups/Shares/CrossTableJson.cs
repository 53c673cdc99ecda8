using System.Text.Json;
using System.Text.Json.Nodes;
using ClassCoupler.Data;
using ClassCoupler.Questions.Fields;
using static ClassCoupler.Models.Groups.Shares.ShareSettings;
using static ClassCoupler.Questions.Fields.Schemas;

namespace ClassCoupler.Models.Groups.Shares;

/// <summary>The fields <c>groups</c> and <c>categories</c>: the counts without a table.</summary>
internal static class CrossTableJson
{
    private const string Counts = "counts";

    /// <summary>Returns null after recording faults.</summary>
    public static CrossTable? Read(Field request)
    {
        var field = GroupList.In(request);
        if (!field.IsList || field.Element.GetArrayLength() == 0)
        {
            field.Expected("a list of groups, such as [{\"counts\": [12, 7, 30]}], or else a table");
            return null;
        }

        var faultsBefore = field.Faults.Count;
        var groups = field.Items().Where(group => group.IsObjectOf("name", Counts)).ToList();
        string?[] names = [.. groups.Select(group => group["name"].Text(Levels.LongestName))];
        double[][] counts = [.. groups.Select(group => group[Counts].Numbers(CrossTable.CountRange) ?? [])];
        if (field.Faults.Count > faultsBefore)
            return null;

        var width = counts[0].Length;
        foreach (var (group, _) in groups.Zip(counts).Where(pair => pair.Second.Length != width))
            group[Counts].Expected($"a count for each of the {width:N0} categories that the first group has");
        var categories = ReadCategories(CategoryList.In(request), width);
        return field.Faults.Count == faultsBefore ? new CrossTable(names, categories, counts) : null;
    }

    /// <summary>That of a stored request, unchecked.</summary>
    public static CrossTable Stored(JsonElement request)
    {
        var groups = GroupList.StoredIn(request).EnumerateArray().ToList();
        return new CrossTable(
            [.. groups.Select(group => group.TryGetProperty("name", out var name) ? name.GetString() : null)],
            [.. CategoryList.StoredIn(request).EnumerateArray().Select(name => name.ToString())],
            [.. groups.Select(group => StoredNumbers(group.GetProperty(Counts)))]);
    }

    public static double[] StoredNumbers(JsonElement list) => [.. list.EnumerateArray().Select(number => number.GetDouble())];

    public static void Write(Utf8JsonWriter request, CrossTable table)
    {
        request.WriteStartArray(CategoryList.Name);
        Array.ForEach(table.Categories, request.WriteStringValue);
        request.WriteEndArray();
        request.WriteStartArray(GroupList.Name);
        foreach (var (name, counts) in table.GroupNames.Zip(table.Counts))
        {
            request.WriteStartObject();
            if (name is not null)
                request.WriteString("name", name);
            WriteNumbers(request, Counts, counts);
            request.WriteEndObject();
        }

        request.WriteEndArray();
    }

    public static void WriteNumbers(Utf8JsonWriter writer, string name, double[] numbers)
    {
        writer.WriteStartArray(name);
        Array.ForEach(numbers, writer.WriteNumberValue);
        writer.WriteEndArray();
    }

    public static JsonObject CategoriesSchema() => ListOf(new JsonObject { ["type"] = "string" }, 2, MostCategories);

    public static JsonObject GroupsSchema()
    {
        var properties = new JsonObject
        {
            ["name"] = new JsonObject { ["type"] = "string" },
            [Counts] = ListOf(CrossTable.CountRange.ToSchema(), 2, MostCategories),
        };
        return ListOf(ObjectOf(properties), 1, Group.Most);
    }

    private static string[] ReadCategories(Field field, int count)
    {
        if (field.IsList && field.Element.GetArrayLength() == count && field.Items().All(item => item.IsGiven))
            return [.. field.Items().Select(item => NameSetting.ReadName(item) ?? "")];
        if (field.IsGiven)
            field.Expected($"a list of {count:N0} names, one for each count of a group");
        return [.. Enumerable.Range(1, count).Select(number => Invariant($"category {number}"))];
    }
}
