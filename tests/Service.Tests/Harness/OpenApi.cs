using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.RegularExpressions;
using Json.Schema;

namespace ClassCoupler.Tests.Harness;

/// <summary>The OpenAPI document, as a judge of requests and answers.</summary>
internal static class OpenApi
{
    private static readonly ConcurrentDictionary<string, JsonSchema> Schemas = new();

    public static string Text { get; } = Functions.Http.OpenApiDocument.Text;

    private static JsonElement Document { get; } = JsonElement.Parse(Text);

    public static IEnumerable<(string Method, string Path, JsonElement Operation)> Operations =>
        from path in Document.GetProperty("paths").EnumerateObject()
        from operation in path.Value.EnumerateObject()
        where operation.Name != "parameters"
        select (operation.Name.ToUpperInvariant(), path.Name, operation.Value);

    public static void AssertDescribes(HttpMethod method, string path, Answer answer)
    {
        var operation = Operations.SingleOrDefault(
            o => o.Method == method.Method && Regex.IsMatch(path, $"^/api{o.Path.Replace("{id}", "[^/]+")}$"));

        // These come from the host, before any function is called.
        if (answer.Status == HttpStatusCode.Forbidden || (operation.Path is null && (int)answer.Status is 404 or 405))
            return;

        string what = $"{method} {path} answered {(int)answer.Status}";
        Assert.True(operation.Path is not null, $"{what}, but is not documented.");
        Assert.True(
            operation.Operation.GetProperty("responses").TryGetProperty($"{(int)answer.Status}", out var response),
            $"{what}, which is not documented: {answer.Text}");
        if (response.TryGetProperty("$ref", out var reference))
        {
            response = Document.GetProperty("components")
                .GetProperty("responses").GetProperty(reference.GetString()!.Split('/')[^1]);
        }

        if (!response.TryGetProperty("content", out var content))
        {
            Assert.Empty(answer.Body);
            return;
        }

        string type = answer.Response.Content.Headers.ContentType?.MediaType ?? "";
        Assert.True(content.TryGetProperty(type, out var media), $"{what} with {type}, which is not documented.");
        if (type.EndsWith("json", StringComparison.Ordinal)
            && Faults(media.GetProperty("schema").GetRawText(), answer.Text) is { } faults)
        {
            Assert.Fail($"{what} with {faults}");
        }
    }

    /// <returns>Null if the JSON fits the schema. An object that lists its properties may have no others.</returns>
    public static string? Faults(string schema, string json)
    {
        var outcome = Schemas.GetOrAdd(schema, Compile)
            .Evaluate(JsonElement.Parse(json), new EvaluationOptions { OutputFormat = OutputFormat.List });
        return outcome.IsValid
            ? null
            : string.Join(
                "; ", (outcome.Details ?? []).SelectMany(d => d.Errors?.Values.Select(e => $"{d.InstanceLocation}: {e}") ?? []));
    }

    private static JsonSchema Compile(string schema)
    {
        string all = $$"""{ "allOf": [{{schema}}], "$defs": {{Document.GetProperty("components").GetProperty("schemas")}} }""";
        var root = JsonNode.Parse(all.Replace("#/components/schemas/", "#/$defs/"))!;
        Close(root);
        return JsonSchema.FromText(
            root.ToJsonString(), new BuildOptions { Dialect = Dialect.Draft202012, SchemaRegistry = new SchemaRegistry() });
    }

    /// <summary>
    /// The published schemas leave room for later fields. The tests do not, so that no field goes undocumented.
    /// </summary>
    private static void Close(JsonNode? node)
    {
        foreach (var child in (node as JsonObject)?.Select(field => field.Value) ?? node as JsonArray ?? [])
            Close(child);
        if (node is JsonObject schema && schema.ContainsKey("properties"))
            schema.TryAdd("additionalProperties", false);
    }
}
