using System.Text.Json;
using System.Text.Json.Nodes;
using ClassCoupler.Data;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using static ClassCoupler.Questions.Fields.Schemas;

namespace ClassCoupler.Models.Correlation;

/// <summary>The field <c>data</c>: the pairs without a table, or their number and correlation.</summary>
internal static class CorrelationJson
{
    public const int MostValues = 10_000_000;

    private static NumberRange Correlations => new(-1, 1);

    /// <summary>Returns null after recording faults.</summary>
    public static PairedSample? Read(QuestionFields fields)
    {
        var data = CorrelationSettings.InJson.In(fields.Request);
        if (!data.IsObject)
        {
            data.Expected("{\"x\": […], \"y\": […]}, or {\"n\": 30, \"r\": 0.4}, or else a table");
            return null;
        }

        var faultsBefore = data.Faults.Count;
        data.IsObjectOf("names", "x", "y", "n", "r");
        var names = ReadNames(data["names"]);
        var sample = data["x"].IsGiven || data["y"].IsGiven ? FromValues(data, names, fields) : FromTotals(data, names);
        return data.Faults.Count == faultsBefore ? sample : null;
    }

    /// <summary>That of a stored request, unchecked.</summary>
    public static PairedSample Stored(JsonElement request)
    {
        var data = CorrelationSettings.InJson.StoredIn(request);
        string[]? names = data.TryGetProperty("names", out var list) ? [.. list.EnumerateArray().Select(name => name.ToString())] : null;
        return new PairedSample(names, data.GetProperty("n").GetDouble(), data.GetProperty("r").GetDouble());
    }

    public static void Write(Utf8JsonWriter request, PairedSample sample)
    {
        request.WriteStartObject(CorrelationSettings.InJson.Name);
        if (sample.Names is { } names)
        {
            request.WriteStartArray("names");
            Array.ForEach(names, request.WriteStringValue);
            request.WriteEndArray();
        }

        request.WriteNumber("n", sample.N);
        request.WriteNumber("r", sample.R);
        request.WriteEndObject();
    }

    public static JsonObject Schema()
    {
        var properties = new JsonObject
        {
            ["names"] = ListOf(new JsonObject { ["type"] = "string" }),
            ["x"] = ListOf(NumberRange.Location.ToSchema()),
            ["y"] = ListOf(NumberRange.Location.ToSchema()),
            ["n"] = PairedSample.Sizes.ToSchema(),
            ["r"] = Correlations.ToSchema(),
        };
        return ObjectOf(properties);
    }

    private static string[]? ReadNames(Field field)
    {
        if (field.IsList && field.Element.GetArrayLength() == 2 && field.Items().All(item => item.IsGiven))
            return [.. field.Items().Select(item => item.Text(Levels.LongestName) ?? "")];
        if (field.IsGiven)
            field.Expected("a list of two names");
        return null;
    }

    private static PairedSample? FromTotals(Field data, string[]? names)
    {
        var n = data["n"].RequiredNumber(PairedSample.Sizes);
        var r = data["r"].RequiredNumber(Correlations);
        if (Math.Abs(r ?? 0) > PairedSample.LargestR)
            data["r"].Forbid("pairs on a straight line leave nothing to test. If r is rounded, give more of its digits");
        return n is null || r is null ? null : new PairedSample(names, n.Value, r.Value);
    }

    private static PairedSample? FromValues(Field data, string[]? names, QuestionFields fields)
    {
        data["n"].Forbid("the data already have values");
        data["r"].Forbid("the data already have values");
        var x = data["x"].Numbers(NumberRange.Location);
        var y = data["y"].Numbers(NumberRange.Location);
        if (x is null || y is null)
            return null;

        if (x.Length != y.Length)
            data.Refuse($"x and y must be equally long, and they have {x.Length:N0} and {y.Length:N0} values.");
        else if (2L * x.Length > MostValues)
            data.RefuseOverLimit($"{2L * x.Length:N0} values are over this model's limit of {MostValues:N0} values.");
        else
            return Summarise(new Scatter(names, x, y, data.Path), fields);
        return null;
    }

    private static PairedSample? Summarise(Scatter scatter, QuestionFields fields)
    {
        try
        {
            return scatter.Summarise(fields);
        }
        catch (RefusalException refusal)
        {
            fields.Request.Faults.AddAll(refusal);
            return null;
        }
    }
}
