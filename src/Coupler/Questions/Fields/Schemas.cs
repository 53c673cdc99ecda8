using System.Text.Json.Nodes;

namespace ClassCoupler.Questions.Fields;

/// <summary>The JSON Schemas of lists and objects.</summary>
internal static class Schemas
{
    public static JsonObject ListOf(JsonObject item) => new() { ["type"] = "array", ["items"] = item };

    public static JsonObject ListOf(JsonObject item, int fewest, int most) =>
        new() { ["type"] = "array", ["items"] = item, ["minItems"] = fewest, ["maxItems"] = most };

    /// <summary>With no other fields allowed.</summary>
    public static JsonObject ObjectOf(JsonObject properties) =>
        new() { ["type"] = "object", ["properties"] = properties, ["additionalProperties"] = false };
}
