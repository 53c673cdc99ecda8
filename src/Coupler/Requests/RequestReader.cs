using System.Text.Json;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Wrappers;

namespace ClassCoupler.Requests;

/// <summary>Checks a request's JSON, and fills in its defaults and seed.</summary>
internal static class RequestReader
{
    public const int DeepestJson = 32;

    public static JsonDocumentOptions JsonOptions { get; } =
        new() { MaxDepth = DeepestJson, AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <exception cref="RefusalException">The text is not JSON, or is nested too deep.</exception>
    public static JsonDocument Parse(ReadOnlyMemory<byte> utf8)
    {
        try
        {
            return JsonDocument.Parse(utf8, JsonOptions);
        }
        catch (JsonException error)
        {
            throw NotJson(error, isEmpty: utf8.Span.Trim(" \t\r\n"u8).IsEmpty);
        }
    }

    public static RefusalException NotJson(JsonException error, bool isEmpty = false)
    {
        if (error.Message.Contains($"depth of {DeepestJson}", StringComparison.Ordinal))
        {
            return new RefusalException(
                RefusalException.OverLimit, "", $"The request is nested deeper than the limit of {DeepestJson} levels of JSON.");
        }

        var cause = isEmpty ? "It is empty." : error.Message.Split(" LineNumber:")[0];
        var place = Invariant($"line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}");
        return new RefusalException(RefusalException.Invalid, "", $"The request is not valid JSON at {place}. {OneLine(cause)}");
    }

    /// <exception cref="RefusalException">The request has faults; all are listed.</exception>
    public static Request Read(ReadOnlyMemory<byte> utf8, ITableReader? tables = null, Catalog? catalog = null)
    {
        using var document = Parse(utf8);
        return Read(document.RootElement, tables, catalog);
    }

    /// <exception cref="RefusalException">The request has faults; all are listed.</exception>
    public static Request Read(JsonElement json, ITableReader? tables = null, Catalog? catalog = null, LongLists? lists = null)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            throw new RefusalException(
                RefusalException.Invalid, "", "The request must be a JSON object, such as {\"groups\": [{\"values\": [1.2, 0.7, 1.9]}]}.");
        }

        catalog ??= Catalog.BuiltIn;
        var root = new Field(json, "", new Faults()) { LongLists = lists };
        var kind = ReadKind(root, catalog);
        new Shape(kind is null ? catalog.AllSettings : catalog.SettingsOf(kind)).Check(root);

        var candidates = CommonSettings.Candidates.Read<CandidateKind>(root).GetValueOrDefault();
        var coupling = RunSettings.Coupling.Read<CouplingRule>(root).GetValueOrDefault();
        var draws = ReadDraws(root);
        var seed = (long?)RunSettings.Seed.Read(root);
        var keepDraws = RunSettings.KeepDraws.Read(root);

        var fields = new QuestionFields(root, [.. kind?.Settings ?? [], .. WrapperSettings.All], candidates, tables);
        var question = kind is null ? null : Wrapping.Read(kind, fields);
        NotesField.AddTo(fields.Notes, root);
        if (kind is null || question is null || root.Faults.Count > 0)
            throw root.Faults.ToRefusal();

        return new Request(kind, question, candidates, coupling, draws, seed ?? Random.Shared.NextInt64(RunSettings.SeedLimit), keepDraws)
        {
            SeedWasGiven = seed is not null,
            Notes = fields.Notes,
        };
    }

    private static IQuestionKind? ReadKind(Field request, Catalog catalog)
    {
        var faultsBefore = request.Faults.Count;
        var name = catalog.Model.Read(request);
        return request.Faults.Count == faultsBefore ? catalog.Find(name) : null;
    }

    private static long ReadDraws(Field request)
    {
        var field = RunSettings.Draws.In(request);
        var range = RunSettings.Draws.Range;
        if (field.Element.ValueKind != JsonValueKind.Number || field.Element.GetDouble() <= range.Max)
            return (long)RunSettings.Draws.Read(request).GetValueOrDefault();

        request.Faults.AddOverLimit(field.Unexpected($"{range.ToString()}, the limit on draws"));
        return 0;
    }
}
