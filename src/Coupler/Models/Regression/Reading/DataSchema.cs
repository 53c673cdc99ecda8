using System.Text.Json.Nodes;
using ClassCoupler.Data;
using static ClassCoupler.Questions.Fields.Schemas;

namespace ClassCoupler.Models.Regression.Reading;

/// <summary>The JSON Schema of what <see cref="JsonData"/> reads.</summary>
internal static class DataSchema
{
    public static JsonObject Create() => Object(
        required: "terms",
        ("response", "The name of what is predicted", Of("string")),
        ("terms", "The predictors, in the order of their columns", ListOf(Term())),
        ("rows", "Each row's columns, and then its response", ListOf(ListOf(NumberRange.Location.ToSchema()))),
        ("n", "Or the number of rows, with means and root", NumberRange.Size.ToSchema()),
        ("means", "Of each column, and then of the response", ListOf(Of("number"))),
        ("root", "The rows, from the diagonal on, of the R for which R'R has the centred cross-products", ListOf(ListOf(Of("number")))));

    private static JsonObject Term() => Object(
        required: "name",
        ("name", "What the result calls it", Of("string")),
        ("columns", "The names of its columns; by default one, named as the term", ListOf(Of("string"))),
        ("always", "Whether it is never left out", Of("boolean")),
        ("needs", "The terms without which it cannot be in", ListOf(Of("string"))),
        ("baseline", "The level of a category that has no column", Of("string")));

    private static JsonObject Of(string type) => new() { ["type"] = type };

    private static JsonObject Object(string required, params (string Name, string Help, JsonObject Schema)[] fields)
    {
        var properties = new JsonObject();
        foreach (var (name, help, schema) in fields)
        {
            schema["description"] = help;
            properties[name] = schema;
        }

        return new JsonObject
        {
            ["type"] = "object",
            ["required"] = new JsonArray((JsonNode)required),
            ["properties"] = properties,
            ["additionalProperties"] = false,
        };
    }
}
