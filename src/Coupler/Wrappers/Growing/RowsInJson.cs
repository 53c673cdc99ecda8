using System.Text.Json;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Wrappers.Growing;

/// <summary>Data in JSON as rows. Row i is the item at place i of each of some lists, as in a table with a column for each.</summary>
/// <param name="data">The data, which have passed their checks.</param>
/// <param name="lists">The names of those lists, wherever they stand in the data.</param>
internal sealed class RowsInJson(Field data, IReadOnlyList<string> lists)
{
    /// <summary>0 if the data are totals.</summary>
    public int Count() => Lengths().DefaultIfEmpty().Max();

    /// <summary>Those of the lists, in the order in which they stand.</summary>
    public int[] Lengths() => [.. LengthsIn(data.Element)];

    public Field First(int n) => CutTo(Array.ConvertAll(Lengths(), _ => n));

    /// <summary>The data with at most so many items in each list.</summary>
    public Field CutTo(int[] lengths) =>
        data with { Element = WrittenFields.ValueOf(writer => Write(writer, data.Element, new Queue<int>(lengths))) };

    /// <summary>The lengths that cut these data to the other ones, or null if none do.</summary>
    public int[]? LengthsOf(JsonElement other)
    {
        int[] lengths = [.. LengthsIn(other)];
        return lengths.Length == Lengths().Length && WrittenFields.AreAlike(CutTo(lengths).Element, other) ? lengths : null;
    }

    private bool IsOfRows(JsonProperty field) => field.Value.ValueKind == JsonValueKind.Array && lists.Contains(field.Name);

    private int Length(JsonElement list) => data.LongLists?.LengthOf(list) ?? list.GetArrayLength();

    private IEnumerable<int> LengthsIn(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Array => json.EnumerateArray().SelectMany(LengthsIn),
        JsonValueKind.Object =>
            json.EnumerateObject().SelectMany(field => IsOfRows(field) ? [Length(field.Value)] : LengthsIn(field.Value)),
        _ => [],
    };

    private void Write(Utf8JsonWriter writer, JsonElement json, Queue<int> lengths)
    {
        if (json.ValueKind == JsonValueKind.Array)
        {
            writer.WriteStartArray();
            foreach (var item in json.EnumerateArray())
                Write(writer, item, lengths);
            writer.WriteEndArray();
        }
        else if (json.ValueKind == JsonValueKind.Object)
        {
            writer.WriteStartObject();
            foreach (var field in json.EnumerateObject())
            {
                writer.WritePropertyName(field.Name);
                if (IsOfRows(field))
                    WriteRows(writer, field.Value, lengths.Dequeue());
                else
                    Write(writer, field.Value, lengths);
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
