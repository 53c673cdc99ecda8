using System.Text.Json;
using System.Text.Json.Schema;
using System.Text.Json.Serialization;
using ClassCoupler.Data;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Requests;

/// <summary>The field <c>notes</c>, in which a checked request carries what reading its data had to say.</summary>
internal static class NotesField
{
    public static StructuredSetting Setting { get; } = new(
        "notes",
        "From a client that has read the data itself: warnings, cautions and columns for the result to tell",
        () => NotesJson.Default.Notes.GetJsonSchemaAsNode(new() { TreatNullObliviousAsNonNullable = true }).AsObject());

    public static void AddTo(Notes notes, Field request)
    {
        var field = Setting.In(request);
        if (!field.IsGiven)
            return;

        if (Parse(field.Element) is not { } sent)
        {
            field.Expected("warnings, cautions and columns, each as a result lists them");
            return;
        }

        notes.Add(sent);
    }

    public static void Write(Utf8JsonWriter request, Notes notes)
    {
        if (notes is { Warnings: [], Cautions: [], Columns: [], Tests: null })
            return;
        request.WritePropertyName(Setting.Name);
        JsonSerializer.Serialize(request, notes, NotesJson.Default.Notes);
    }

    private static Notes? Parse(JsonElement json)
    {
        try
        {
            var notes = json.Deserialize(NotesJson.Default.Notes);
            return notes is not null && IsSound(notes.Warnings, notes.Cautions) && !HasNull(notes.Columns)
                && (notes.Tests ?? []).TrueForAll(IsSound)
                ? notes
                : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }

    // The serializer checks a list for null, but not its items.
    private static bool HasNull<T>(IEnumerable<T> items) => items.Any(item => item is null);

    private static bool IsSound(TestNotes? test) =>
        test is not null && IsSound(test.Warnings, test.LeftOut is null ? test.Cautions : [test.LeftOut, .. test.Cautions]);

    private static bool IsSound(List<string> warnings, List<Caution> cautions) =>
        !HasNull(warnings) && !HasNull(cautions) && cautions.TrueForAll(caution => !HasNull(caution.Parts) && caution.Parts.All(IsSound));

    // Writing an example out shows whether all its text can be read.
    private static bool IsSound(PhrasePart part) =>
        part.Example is not { } example || (example.ValueKind == JsonValueKind.Object && FieldNames.Json.Of(example).Length > 0);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow)]
[JsonSerializable(typeof(Notes))]
internal sealed partial class NotesJson : JsonSerializerContext;
