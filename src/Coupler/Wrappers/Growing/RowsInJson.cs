using System.Text.Json;

namespace ClassCoupler.Wrappers.Growing;

/// <summary>Data in JSON as rows. Row i is the item at place i of each of some lists, as in a table with a column for each.</summary>
/// <param name="data">The data, which have passed their checks.</param>
/// <param name="lists">The names of those lists, wherever they stand in the data.</param>
internal sealed class RowsInJson(JsonElement data, IReadOnlyList<string> lists)
{
    /// <summary>0 if the data are totals.</summary>
    public int Count { get; } = Longest(data, lists);

    public JsonElement First(int n) => WrittenFields.ValueOf(writer => Write(writer, data, n, isOfRows: false));

    private static int Longest(JsonElement json, IReadOnlyList<string> lists) => json.ValueKind switch
    {
        JsonValueKind.Array => json.EnumerateArray().Select(item => Longest(item, lists)).DefaultIfEmpty().Max(),
        JsonValueKind.Object => json.EnumerateObject()
            .Select(field => IsOfRows(field, lists) ? field.Value.GetArrayLength() : Longest(field.Value, lists)).DefaultIfEmpty().Max(),
        _ => 0,
    };

    private static bool IsOfRows(JsonProperty field, IReadOnlyList<string> lists) =>
        field.Value.ValueKind == JsonValueKind.Array && lists.Contains(field.Name);

    private void Write(Utf8JsonWriter writer, JsonElement json, int n, bool isOfRows)
    {
        if (json.ValueKind == JsonValueKind.Array)
        {
            writer.WriteStartArray();
            foreach (var item in json.EnumerateArray().Take(isOfRows ? n : int.MaxValue))
                Write(writer, item, n, isOfRows: false);
            writer.WriteEndArray();
        }
        else if (json.ValueKind == JsonValueKind.Object)
        {
            writer.WriteStartObject();
            foreach (var field in json.EnumerateObject())
            {
                writer.WritePropertyName(field.Name);
                Write(writer, field.Value, n, IsOfRows(field, lists));
            }

            writer.WriteEndObject();
        }
        else
        {
            json.WriteTo(writer);
        }
    }
}
