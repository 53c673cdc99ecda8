using System.Text.Json;

namespace ClassCoupler.Messages;

/// <summary>What a request's fields are called in messages: here, as in its JSON. A host with names of its own derives from this.</summary>
internal class FieldNames
{
    public static FieldNames Json { get; } = new();

    public virtual string Of(string path) => path;

    /// <summary>A piece of a request, as in <c>"table": {"count": "n"}</c>.</summary>
    public virtual string Of(JsonElement example) =>
        string.Join(", ", example.EnumerateObject().Select(field => $"\"{field.Name}\": {Value(field.Value)}"));

    private static string Value(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => $"{{{Json.Of(value)}}}",
        JsonValueKind.Array => $"[{string.Join(", ", value.EnumerateArray().Select(Value))}]",
        JsonValueKind.String => $"\"{Prose.OneLine(value.ToString()).Replace("\\", "\\\\").Replace("\"", "\\\"")}\"",
        _ => value.GetRawText(),
    };
}
