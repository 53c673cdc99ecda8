using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Requests;
using static ClassCoupler.Questions.Fields.Schemas;

namespace ClassCoupler.Formats.Requests;

/// <summary>JSON Schemas from the questions' declarations. Where kinds differ on a field, any of their forms fits.</summary>
internal static class RequestSchema
{
    /// <summary>That of the request as a whole, or of the object in it that groups some settings, such as <c>table</c>.</summary>
    /// <param name="settings">The settings that the object may have.</param>
    /// <param name="ofGroup">Gives the schema of an object within it, by name.</param>
    public static JsonObject OfObject(IEnumerable<Setting> settings, Func<string, JsonObject>? ofGroup = null)
    {
        var properties = new JsonObject();
        foreach (var named in settings.GroupBy(setting => ofGroup is null ? setting.Name : setting.Path.Split('.')[0]))
            properties[named.Key] = ofGroup is not null && named.First().Path != named.Key ? ofGroup(named.Key) : AnyOf(named.Select(Of));
        return ObjectOf(properties);
    }

    /// <summary>The fields that questions add to a result.</summary>
    public static IEnumerable<(string Name, JsonObject Schema)> OfResultFields(Catalog catalog) =>
        catalog.ResultFields.GroupBy(field => field.Name).Select(named => (named.Key, AnyOf(named.Select(Of))));

    private static JsonObject Of(ResultField field)
    {
        var schema = field.Type.GetJsonSchemaAsNode(new() { TreatNullObliviousAsNonNullable = true }).AsObject();
        schema["description"] = field.Help;
        return schema;
    }

    private static JsonObject Of(Setting setting)
    {
        var (schema, usual) = setting switch
        {
            NumberSetting number => (number.Range.ToSchema(), (JsonNode?)number.Default),
            NumberListSetting list => (AnyOf([list.Range.ToSchema(), ListOf(list.Range.ToSchema(), 1, list.Most)]), null),
            IntervalSetting interval => (ListOf(AnyOf([interval.Range.ToSchema(), new JsonObject { ["type"] = "null" }]), 2, 2), null),
            ChoiceSetting choice => (OneOf(choice.Choices.Select(of => of.Name)), choice.Default),
            SwitchSetting toggle => (new JsonObject { ["type"] = "boolean" }, toggle.Default),
            NameSetting => (Name(), null),
            NameListSetting { Everything: { } word } list => (AnyOf([ListOf(Name(), 1, list.Most), OneOf([word])]), null),
            NameListSetting list => (ListOf(Name(), 1, list.Most), null),
            PriorSetting prior => (Of(prior), prior.Default?.ToJson()),
            StructuredSetting structured => (structured.Schema(), null),
            _ => throw new NotSupportedException($"{setting.GetType().Name} has no schema."),
        };
        schema["description"] = setting.Help;
        if (usual is not null)
            schema["default"] = usual;
        return schema;
    }

    private static JsonObject Of(PriorSetting prior)
    {
        JsonObject One() => AnyOf(prior.Families.Select(Of));
        return prior.MayBeTwo ? AnyOf([One(), ListOf(One(), 2, 2)]) : One();
    }

    private static JsonObject Of(PriorFamily family)
    {
        var properties = new JsonObject { ["family"] = new JsonObject { ["const"] = family.Name } };
        foreach (var parameter in family.Parameters)
            properties[parameter.Name] = parameter.Range.ToSchema();
        var required = family.Parameters.Where(parameter => parameter.Default is null).Select(parameter => parameter.Name);
        return new JsonObject { ["type"] = "object", ["required"] = Strings(required.Prepend("family")), ["properties"] = properties };
    }

    private static JsonObject Name() => new() { ["type"] = Strings(["string", "number"]) };

    private static JsonObject OneOf(IEnumerable<string> names) => new() { ["type"] = "string", ["enum"] = Strings(names) };

    private static JsonArray Strings(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    private static JsonObject AnyOf(IEnumerable<JsonObject> schemas)
    {
        JsonObject[] different = [.. schemas.DistinctBy(schema => schema.ToJsonString())];
        return different is [var only] ? only : new JsonObject { ["anyOf"] = new JsonArray(different) };
    }
}
