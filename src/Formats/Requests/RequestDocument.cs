using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using ClassCoupler.Formats.Tables.Text;
using ClassCoupler.Requests;

namespace ClassCoupler.Formats.Requests;

/// <summary>A request's bytes as editors save them: UTF-8 or UTF-16, with or without a byte-order mark.</summary>
internal static class RequestDocument
{
    private const string NotUtf8 =
        "The request is not in UTF-8 and was read as Western European, so its names may be garbled. Save it as UTF-8.";

    /// <exception cref="RefusalException">The bytes are not JSON.</exception>
    public static JsonDocument Parse(ReadOnlyMemory<byte> bytes)
    {
        var text = ToUtf8(bytes);
        return Utf8.IsValid(text.Span) ? RequestReader.Parse(text) : ParseOtherCodePage(text);
    }

    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes)
    {
        var (utf16, markLength) = EncodingOf(bytes.Span);
        return utf16 is null ? bytes[markLength..] : Recode(utf16, bytes[markLength..]);
    }

    /// <summary>JSON begins with an ASCII character, so a zero byte shows UTF-16 even without a mark.</summary>
    public static (Encoding? Utf16, int MarkLength) EncodingOf(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (null, 3),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        [not 0, 0, ..] => (Encoding.Unicode, 0),
        [0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
        _ => (null, 0),
    };

    private static byte[] Recode(Encoding encoding, ReadOnlyMemory<byte> bytes) => Encoding.UTF8.GetBytes(encoding.GetString(bytes.Span));

    /// <summary>The warning goes into the request's own notes, so that it reaches the result by every route.</summary>
    private static JsonDocument ParseOtherCodePage(ReadOnlyMemory<byte> bytes)
    {
        var document = RequestReader.Parse(Recode(TextEncoding.Lenient, bytes));
        try
        {
            if (document.RootElement.ValueKind != JsonValueKind.Object || JsonObject.Create(document.RootElement) is not { } request
                || (request[NotesField.Setting.Name] ??= new JsonObject()) is not JsonObject notes
                || (notes["warnings"] ??= new JsonArray()) is not JsonArray warnings)
            {
                return document;
            }

            warnings.Add((JsonNode)NotUtf8);
            var noted = RequestReader.Parse(Encoding.UTF8.GetBytes(request.ToJsonString()));
            document.Dispose();
            return noted;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            // The request repeats a field or holds broken text, and its reader will say where.
            return document;
        }
    }
}
