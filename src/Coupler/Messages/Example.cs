using System.Text.Json;
using System.Text.Json.Nodes;

namespace ClassCoupler.Messages;

/// <summary>Values for some of a request's fields, which a message suggests.</summary>
internal sealed class Example(params IReadOnlyList<(string Path, JsonNode Value)> settings)
{
    private readonly IReadOnlyList<(string Path, JsonNode Value)> settings = settings;

    /// <summary>Sets a field. A parent of the wrong type stays as it is, for the request's reader to refuse.</summary>
    public static void Set(JsonObject request, string path, JsonNode value)
    {
        var names = path.Split('.', 2);
        if (names.Length == 1)
            request[path] = value;
        else if ((request[names[0]] ??= new JsonObject()) is JsonObject child)
            Set(child, names[1], value);
    }

    public Example And(Example other) => new([.. settings, .. other.settings]);

    /// <summary>As a request that has only these fields.</summary>
    public JsonElement ToJson()
    {
        var request = new JsonObject();
        foreach (var (path, value) in settings)
            Set(request, path, value.DeepClone());
        return JsonElement.Parse(request.ToJsonString());
    }
}
