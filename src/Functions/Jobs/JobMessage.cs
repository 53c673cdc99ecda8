using System.Buffers.Text;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using ClassCoupler.Formats.Requests;

namespace ClassCoupler.Functions.Jobs;

/// <summary>A message of the queue <c>jobs</c>. Its requests stay unread here, so that a bad one fails alone.</summary>
/// <param name="Id">The job's id.</param>
/// <param name="Requests">The requests, if they are in the message.</param>
/// <param name="Blob">Else the name of a JSON Lines file in <c>inputs</c>.</param>
internal sealed record JobMessage(string Id, IReadOnlyList<ReadOnlyMemory<byte>>? Requests, string? Blob)
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = 1 << 16, // No message is deeper than it is long. The limit on depth is each request's own.
    };

    /// <summary>The message's JSON as UTF-8. Some clients send base64, which no JSON object can be mistaken for.</summary>
    public static ReadOnlyMemory<byte> Decode(string text) =>
        RequestDocument.ToUtf8(Base64.IsValid(text) ? Convert.FromBase64String(text) : Encoding.UTF8.GetBytes(text));

    /// <exception cref="FormatException">
    /// The message is no job. The reason quotes none of its values, as it goes to the log.
    /// </exception>
    public static JobMessage Parse(ReadOnlyMemory<byte> json)
    {
        try
        {
            using var document = JsonDocument.Parse(json, Lenient);
            return From(document.RootElement);
        }
        catch (JsonException e)
        {
            throw new FormatException(
                $"It is not JSON, plain or base64: the fault is in line {e.LineNumber + 1}, at byte {e.BytePositionInLine + 1}.",
                e);
        }
        catch (InvalidOperationException e)
        {
            throw new FormatException("Its text is not valid Unicode.", e);
        }
    }

    private static JobMessage From(JsonElement root)
    {
        if (root.ValueKind != JsonValueKind.Object)
            throw new FormatException("It is not a JSON object.");

        var fields = new Dictionary<string, JsonElement>();
        foreach (var field in root.EnumerateObject())
        {
            if (field.Name is not ("id" or "experiments" or "blob"))
                throw new FormatException("It has a field other than \"id\", \"experiments\" and \"blob\".");
            if (field.Value.ValueKind != JsonValueKind.Null && !fields.TryAdd(field.Name, field.Value))
                throw new FormatException($"It has the field \"{field.Name}\" twice.");
        }

        if (fields.GetValueOrDefault("id") is not { ValueKind: JsonValueKind.String } given || given.GetString() is not { } id
            || !Ids.IsValid(id))
        {
            throw new FormatException($"Its \"id\" is missing or not valid. {Ids.Rule}");
        }

        var (experiments, blob) = (fields.GetValueOrDefault("experiments"), fields.GetValueOrDefault("blob"));
        return (experiments.ValueKind, blob.ValueKind) switch
        {
            (JsonValueKind.Array, JsonValueKind.Undefined) =>
                new JobMessage(
                    id,
                    [.. experiments.EnumerateArray().Select(request => JsonMarshal.GetRawUtf8Value(request).ToArray())],
                    null),
            (JsonValueKind.Undefined, JsonValueKind.String) => new JobMessage(id, null, blob.GetString()),
            _ => throw new FormatException(
                $"Job {id} needs either \"experiments\", an array of requests, or \"blob\", the name of a file."),
        };
    }
}
