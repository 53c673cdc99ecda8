using System.Buffers.Text;
using System.Text;
using System.Text.Json;
using ClassCoupler.Formats.Requests;

namespace ClassCoupler.Functions.Jobs;

/// <summary>A job as it was sent, to the queue or over HTTP. Its requests stay unread here, so that a bad one fails alone.</summary>
/// <param name="Id">The job's id.</param>
/// <param name="Requests">The requests, if they are in the message.</param>
/// <param name="Blob">Else the name of a JSON Lines file in <c>inputs</c>.</param>
internal sealed record JobMessage(string Id, IReadOnlyList<ReadOnlyMemory<byte>>? Requests, string? Blob)
{
    /// <summary>A queue message's JSON as UTF-8. Some clients send base64, which no JSON object can be mistaken for.</summary>
    public static ReadOnlyMemory<byte> Decode(string text) =>
        RequestDocument.ToUtf8(Base64.IsValid(text) ? Convert.FromBase64String(text) : Encoding.UTF8.GetBytes(text));

    /// <param name="sent">A message, or a file of requests.</param>
    /// <param name="isRequestFile">Which of the two.</param>
    /// <param name="id">The id that it is sent or stored under. Null in the queue, where only a message can tell.</param>
    /// <exception cref="FormatException">The message is no job. The reason quotes none of its values, as it goes to the log.</exception>
    public static JobMessage Parse(ReadOnlyMemory<byte> sent, bool isRequestFile, string? id)
    {
        if (isRequestFile)
            return new JobMessage(id!, RequestFile.Split(sent), null);

        try
        {
            return From(Fields(RequestDocument.ToUtf8(sent)), id);
        }
        catch (JsonException e)
        {
            throw new FormatException(
                $"It is not JSON{(id is null ? ", plain or base64" : "")}: the fault is in line {e.LineNumber + 1}, "
                + $"at byte {e.BytePositionInLine + 1}.",
                e);
        }
        catch (InvalidOperationException e)
        {
            throw new FormatException("Its text is not valid Unicode.", e);
        }
    }

    public bool IsSameAs(JobMessage other) =>
        Blob == other.Blob && Requests?.Count == other.Requests?.Count
        && (Requests ?? []).Zip(other.Requests ?? []).All(pair => pair.First.Span.SequenceEqual(pair.Second.Span));

    /// <summary>The JSON of each field that is not null.</summary>
    private static Dictionary<string, ReadOnlyMemory<byte>> Fields(ReadOnlyMemory<byte> json)
    {
        var reader = new Utf8JsonReader(json.Span, RequestFile.Lenient);
        reader.Read();
        if (reader.TokenType != JsonTokenType.StartObject)
        {
            // Throws if it is not even JSON.
            reader.Skip();
            throw new FormatException("It is not a JSON object.");
        }

        Dictionary<string, ReadOnlyMemory<byte>> fields = [];
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = reader.GetString();
            if (name is not ("id" or "experiments" or "blob"))
                throw new FormatException("It has a field other than \"id\", \"experiments\" and \"blob\".");

            reader.Read();
            var start = (int)reader.TokenStartIndex;
            reader.Skip();
            if (reader.TokenType != JsonTokenType.Null && !fields.TryAdd(name, json[start..(int)reader.BytesConsumed]))
                throw new FormatException($"It has the field \"{name}\" twice.");
        }

        // Throws if anything follows the object.
        reader.Read();
        return fields;
    }

    private static JobMessage From(Dictionary<string, ReadOnlyMemory<byte>> fields, string? knownId)
    {
        var id = fields.TryGetValue("id", out var given) ? Text(given) : knownId;
        if (id is null || !Ids.IsValid(id))
            throw new FormatException($"Its \"id\" is missing or not valid. {Ids.Rule}");
        if (knownId is not null && id != knownId)
            throw new FormatException($"Its \"id\" is {id}, and that of its address is {knownId}.");

        var experiments = fields.GetValueOrDefault("experiments");
        var blob = fields.GetValueOrDefault("blob");
        if (blob.IsEmpty && RequestFile.Items(experiments) is { } requests)
            return new JobMessage(id, requests, null);
        if (experiments.IsEmpty && Text(blob) is { } name)
            return new JobMessage(id, null, name);
        throw new FormatException($"Job {id} needs either \"experiments\", an array of requests, or \"blob\", the name of a file.");
    }

    private static string? Text(ReadOnlyMemory<byte> json) =>
        json.Span is [(byte)'"', ..] ? JsonElement.Parse(json.Span).GetString() : null;
}
