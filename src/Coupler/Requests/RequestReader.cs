using System.Text.Json;
using ClassCoupler.Models.Groups;

namespace ClassCoupler.Requests;

/// <summary>Checks a request's JSON, and fills in its defaults and seed.</summary>
internal static class RequestReader
{
    public const int DeepestJson = 32;

    private const long DefaultDraws = 100_000;

    public static JsonDocumentOptions JsonOptions { get; } =
        new() { MaxDepth = DeepestJson, AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <exception cref="RefusalException">The text is not JSON, or is nested too deep.</exception>
    public static JsonDocument Parse(ReadOnlyMemory<byte> utf8)
    {
        try
        {
            return JsonDocument.Parse(utf8, JsonOptions);
        }
        catch (JsonException error) when (error.Message.Contains($"depth of {DeepestJson}", StringComparison.Ordinal))
        {
            throw new RefusalException(
                RefusalException.OverLimit, "", $"The request is nested deeper than the limit of {DeepestJson} levels of JSON.");
        }
        catch (JsonException error)
        {
            var cause = utf8.Span.Trim(" \t\r\n"u8).IsEmpty ? "It is empty." : error.Message.Split(" LineNumber:")[0];
            var place = Invariant($"line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}");
            throw new RefusalException(RefusalException.Invalid, "", $"The request is not valid JSON at {place}. {Field.OneLine(cause)}");
        }
    }

    /// <exception cref="RefusalException">The request has faults; all are listed.</exception>
    public static Request Read(ReadOnlyMemory<byte> utf8, ITableReader? tables = null)
    {
        using var document = Parse(utf8);
        return Read(document.RootElement, tables);
    }

    /// <exception cref="RefusalException">The request has faults; all are listed.</exception>
    public static Request Read(JsonElement json, ITableReader? tables = null)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            throw new RefusalException(
                RefusalException.Invalid, "", "The request must be a JSON object, such as {\"groups\": [{\"values\": [1.2, 0.7, 1.9]}]}.");
        }

        var root = new Field(json, "", new Faults());
        var reader = ModelRegistry.Find(root["model"]);
        var readers = reader is null ? ModelRegistry.Readers : [reader];
        root.IsObjectOf([
            "model", "groups", "table", "paired", "nullValue", "alternative", "prior", .. readers.SelectMany(r => r.Settings),
            "candidates", "coupling", "draws", "seed", "keepDraws"]);
        if (root["prior"].IsGiven)
            root["prior"].IsObjectOf(["nullProbability", .. readers.SelectMany(r => r.Slabs).Distinct()]);

        var nullProbability = root["prior"]["nullProbability"].Number(NumberRange.OpenUnitInterval) ?? 0.5;
        var alternative = root["alternative"].Choice<Alternative>() ?? Alternative.TwoSided;
        var candidates = root["candidates"].Choice<CandidateKind>() ?? CandidateKind.Tuned;
        var coupling = root["coupling"].Choice<CouplingRule>() ?? CouplingRule.Staggered;
        var draws = ReadDraws(root["draws"]);
        var seed = (long?)root["seed"].Number(new NumberRange(0, Request.SeedLimit - 1, IsWhole: true));
        var keepDraws = root["keepDraws"].Flag() ?? true;

        List<string> warnings = [];
        var model = reader?.Read(new ModelFields(root, GroupsReader.Read(root, reader.Data, tables, warnings), alternative, candidates));
        if (model is null || root.Faults.Count > 0)
            throw root.Faults.ToRefusal();

        return new Request(
            model, nullProbability, candidates, coupling, draws, seed ?? Random.Shared.NextInt64(Request.SeedLimit), keepDraws)
        {
            SeedWasGiven = seed is not null,
            Warnings = warnings,
        };
    }

    private static long ReadDraws(Field field)
    {
        var range = new NumberRange(1, Request.MostDraws, IsWhole: true);
        if (field.Element.ValueKind == JsonValueKind.Number && field.Element.GetDouble() > range.Max)
        {
            field.Faults.AddOverLimit(field.Path, field.Unexpected($"{range}, the limit on draws"));
            return 0;
        }

        return (long?)field.Number(range) ?? DefaultDraws;
    }
}
