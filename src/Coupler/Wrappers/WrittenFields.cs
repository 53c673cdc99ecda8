using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;
using ClassCoupler.Questions;

namespace ClassCoupler.Wrappers;

/// <summary>A question's fields as it writes them, taken apart so that a wrapper can write some once and others for each test.</summary>
internal static class WrittenFields
{
    /// <summary>The one object of a written request whose fields are settings of their own.</summary>
    private const string Priors = "prior";

    /// <summary>By path, such as <c>groups</c> and <c>prior.mean</c>.</summary>
    public static OrderedDictionary<string, JsonElement> Of(IQuestion question) => In(ObjectOf(question.WriteTo));

    /// <inheritdoc cref="Of"/>
    public static OrderedDictionary<string, JsonElement> In(JsonElement request)
    {
        OrderedDictionary<string, JsonElement> fields = [];
        foreach (var field in request.EnumerateObject())
        {
            if (!field.NameEquals(Priors))
            {
                fields[field.Name] = field.Value;
                continue;
            }

            foreach (var prior in field.Value.EnumerateObject())
                fields[$"{Priors}.{prior.Name}"] = prior.Value;
        }

        return fields;
    }

    public static bool Has(this OrderedDictionary<string, JsonElement> fields, KeyValuePair<string, JsonElement> field) =>
        fields.TryGetValue(field.Key, out var own) && AreAlike(own, field.Value);

    /// <summary>Byte for byte.</summary>
    public static bool AreAlike(JsonElement one, JsonElement other) =>
        JsonMarshal.GetRawUtf8Value(one).SequenceEqual(JsonMarshal.GetRawUtf8Value(other));

    /// <summary>Writes them into an open object.</summary>
    public static void Write(Utf8JsonWriter writer, IEnumerable<KeyValuePair<string, JsonElement>> fields)
    {
        var byDepth = fields.ToLookup(field => field.Key.StartsWith(Priors + ".", StringComparison.Ordinal));
        foreach (var (name, value) in byDepth[false])
            Write(writer, name, value);
        if (!byDepth.Contains(true))
            return;

        writer.WriteStartObject(Priors);
        foreach (var (path, value) in byDepth[true])
            Write(writer, path[(Priors.Length + 1)..], value);
        writer.WriteEndObject();
    }

    public static JsonElement ObjectOf(Action<Utf8JsonWriter> writeFields) => ValueOf(writer =>
    {
        writer.WriteStartObject();
        writeFields(writer);
        writer.WriteEndObject();
    });

    public static JsonElement ValueOf(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
            write(writer);
        return JsonElement.Parse(buffer.WrittenSpan);
    }

    private static void Write(Utf8JsonWriter writer, string name, JsonElement value)
    {
        writer.WritePropertyName(name);
        value.WriteTo(writer);
    }
}
