using System.Text.Json;
using System.Text.Json.Nodes;
using ClassCoupler.Formats.Requests;
using ClassCoupler.Messages;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Requests;
using ClassCoupler.Wrappers;

namespace ClassCoupler.Functions.Http;

/// <summary>The routes and documents of <c>openapi.json</c>, with the schemas that follow from the questions' declarations.</summary>
internal static class OpenApiDocument
{
    public static string Text { get; } = Compose(Catalog.BuiltIn);

    private static string Compose(Catalog catalog)
    {
        using var file = typeof(OpenApiDocument).Assembly.GetManifestResourceStream("openapi.json")!;
        var document = JsonNode.Parse(file)!;
        var schemas = document["components"]!["schemas"]!;

        // The service reads no files.
        var settings = catalog.AllSettings.Where(setting => setting != TableSettings.File).ToList();
        JsonObject Component(string group)
        {
            var name = Prose.Capitalised(group);
            schemas[name] = RequestSchema.OfObject(settings.Where(setting => setting.Path == $"{group}.{setting.Name}"));
            return new JsonObject { ["$ref"] = $"#/components/schemas/{name}" };
        }

        var request = RequestSchema.OfObject(settings, Component);
        request["description"] = "Needs its data, as a table or in JSON. Each model takes some of these fields; a refusal says which.";
        schemas["Request"] = request;
        ReferToRequest(request, WrapperSettings.Tests, catalog.Kinds.SelectMany(WrapperSettings.OwnOfATest));
        ReferToRequest(request, WrapperSettings.Stages, catalog.Kinds.Select(kind => kind.DataInJson));
        foreach (var (name, schema) in RequestSchema.OfResultFields(catalog))
            schemas["Result"]!["properties"]![name] = schema;
        return document.ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\n" });
    }

    /// <summary>The items of a list take some of the request's own fields.</summary>
    private static void ReferToRequest(JsonObject request, Setting list, IEnumerable<Setting> settings)
    {
        var properties = request["properties"]![list.Path]!["items"]!["properties"]!;
        foreach (var name in settings.Select(setting => setting.Path.Split('.')[0]))
            properties[name] = new JsonObject { ["$ref"] = $"#/components/schemas/Request/properties/{name}" };
    }
}
