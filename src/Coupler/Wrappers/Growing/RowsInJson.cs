using System.Text.Json;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Wrappers.Growing;

/// <summary>Data in JSON as rows. Row i is the item at place i of each of some lists, as in a table with a column for each.</summary>
/// <param name="data">The data, which have passed their checks.</param>
/// <param name="lists">The names of those lists, wherever they stand in the data.</param>
internal sealed class RowsInJson(Field data, IReadOnlyList<string> lists)
{
    /// <summary>0 if the data are totals.</summary>
    public int Count() => Longest(data.Element);

    public Field First(int n) => data with { Element = WrittenFields.ValueOf(writer => Write(writer, data.Element, n)) };

    private bool IsOfRows(JsonProperty field) => field.Value.ValueKind == JsonValueKind.Array && lists.Contains(field.Name);

    private int Length(JsonElement list) => data.LongLists?.LengthOf(list) ?? list.GetArrayLength();

    private int Longest(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Array => json.EnumerateArray().Select(Longest).DefaultIfEmpty().Max(),
        JsonValueKind.Object =>
            json.EnumerateObject().Select(field => IsOfRows(field) ? Length(field.Value) : Longest(field.Value)).DefaultIfEmpty().Max(),
        _ => 0,
    };

    private void Write(Utf8JsonWriter writer, JsonElement json, int n)
    {
        if (json.ValueKind == JsonValueKind.Array)
        {
            writer.WriteStartArray();
            foreach (var item in json.EnumerateArray())
                Write(writer, item, n);
            writer.WriteEndArray();
        }
        else if (json.ValueKind == JsonValueKind.Object)
        {
            writer.WriteStartObject();
            foreach (var field in json.EnumerateObject())
            {
                writer.WritePropertyName(field.Name);
                if (IsOfRows(field))
                    WriteRows(writer, field.Value, n);
                else
                    Write(writer, field.Value, n);
            }

            writer.WriteEndObject();
        }
        else
        {
            json.WriteTo(writer);
        }
    }

    /// <summary>In a long request an item may stand for a block of numbers. Only the block that is cut needs writing out.</summary>
    private void WriteRows(Utf8JsonWriter writer, JsonElement list, int n)
    {
        writer.WriteStartArray();
        var left = n;
        foreach (var item in list.EnumerateArray().TakeWhile(_ => left > 0))
        {
            var block = data.LongLists?.BlockOf(item);
            if (block?.Count > left)
                block[..left].ForEach(writer.WriteNumberValue);
            else
                item.WriteTo(writer);
            left -= block?.Count ?? 1;
        }

        writer.WriteEndArray();
    }
}
