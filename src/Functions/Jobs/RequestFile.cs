using System.Text.Json;
using ClassCoupler.Formats.Requests;

namespace ClassCoupler.Functions.Jobs;

/// <summary>Cuts a job's file into its requests without reading them, so that a bad one spoils no other.</summary>
internal static class RequestFile
{
    public const int MostRequests = 100_000;

    /// <summary>One more shows that there are too many.</summary>
    private const int MostRead = MostRequests + 1;

    /// <summary>The limit on depth is each request's own, so there is none here.</summary>
    public static JsonReaderOptions Lenient { get; } =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = int.MaxValue };

    /// <summary>The lines of JSON Lines, or the items of one JSON array, as many tools export a list.</summary>
    public static List<ReadOnlyMemory<byte>> Split(ReadOnlyMemory<byte> file, int most = MostRead)
    {
        var text = RequestDocument.ToUtf8(file);
        return Items(text, most) ?? [.. Lines(text).Take(most)];
    }

    /// <returns>Null if the text is anything but one array.</returns>
    public static List<ReadOnlyMemory<byte>>? Items(ReadOnlyMemory<byte> text, int most = MostRead)
    {
        try
        {
            var reader = new Utf8JsonReader(text.Span, Lenient);
            if (!reader.Read() || reader.TokenType != JsonTokenType.StartArray)
                return null;

            List<ReadOnlyMemory<byte>> items = [];
            while (items.Count < most && reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                var start = (int)reader.TokenStartIndex;
                reader.Skip();
                items.Add(text[start..(int)reader.BytesConsumed]);
            }

            return items.Count == most || !reader.Read() ? items : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static IEnumerable<ReadOnlyMemory<byte>> Lines(ReadOnlyMemory<byte> rest)
    {
        while (!rest.IsEmpty)
        {
            var end = rest.Span.IndexOfAny((byte)'\n', (byte)'\r');
            var line = end < 0 ? rest : rest[..end];
            rest = end < 0 ? default : rest[(end + 1)..];

            // Blank lines and comments are no requests. DOS tools end a file with Ctrl-Z.
            if (line.Span.TrimStart(" \t\u001a"u8) is not ([] or [(byte)'#', ..] or [(byte)'/', (byte)'/', ..]))
                yield return line;
        }
    }
}
