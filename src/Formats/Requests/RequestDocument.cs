using System.Text;
using System.Text.Json;
using ClassCoupler.Requests;

namespace ClassCoupler.Formats.Requests;

/// <summary>A request's bytes as editors save them: UTF-8 or UTF-16, with or without a byte-order mark.</summary>
internal static class RequestDocument
{
    /// <exception cref="RefusalException">The bytes are not JSON.</exception>
    public static JsonDocument Parse(ReadOnlyMemory<byte> bytes) => RequestReader.Parse(ToUtf8(bytes));

    /// <summary>JSON begins with an ASCII character, so a zero byte shows UTF-16 even without a mark.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes) => bytes.Span switch
    {
        [0xEF, 0xBB, 0xBF, ..] => bytes[3..],
        [0xFF, 0xFE, ..] => Recode(Encoding.Unicode, bytes[2..]),
        [0xFE, 0xFF, ..] => Recode(Encoding.BigEndianUnicode, bytes[2..]),
        [not 0, 0, ..] => Recode(Encoding.Unicode, bytes),
        [0, not 0, ..] => Recode(Encoding.BigEndianUnicode, bytes),
        _ => bytes,
    };

    private static byte[] Recode(Encoding encoding, ReadOnlyMemory<byte> bytes) => Encoding.UTF8.GetBytes(encoding.GetString(bytes.Span));
}
