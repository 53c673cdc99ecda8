using System.Buffers;
using System.Text;

namespace ClassCoupler.Formats.Tables.Text;

/// <summary>Finds a text file's encoding from its first bytes. A wrong guess can garble names, but never a number.</summary>
internal static class TextEncoding
{
    private static readonly int[] CodePages = [1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 874, 932, 936, 949, 950];

    /// <summary>UTF-8, with any byte that is not valid in it read as Western Windows text.</summary>
    private static readonly Encoding Lenient = Encoding.GetEncoding(
        "utf-8", EncoderFallback.ReplacementFallback, new WesternFallback());

    public static Encoding? Named(string name)
    {
        try
        {
            var number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            return int.TryParse(number, out var page)
                ? CodePage(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The encoding, the length of its byte-order mark, and whether names may come out garbled.</summary>
    public static (Encoding, int MarkLength, bool IsDoubtful) Detect(ReadOnlySpan<byte> head, TableOptions options) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (Lenient, 3, false),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4, false),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2, false),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2, false),
        _ when options.Encoding is { } given => (given, 0, false),
        [not 0, 0, _, 0, ..] => (Encoding.Unicode, 0, false),
        [0, not 0, 0, _, ..] => (Encoding.BigEndianUnicode, 0, false),
        _ when IsUtf8(head) => (Lenient, 0, false),
        _ when CodePageOf(head, [.. options.NamedColumns, .. options.Levels]) is { } page => (page, 0, false),
        _ => (Lenient, 0, !LooksWestern(Lenient.GetString(head))),
    };

    private static Encoding? CodePage(int page) => CodePagesEncodingProvider.Instance.GetEncoding(page);

    // The head may end in the middle of a character.
    private static bool IsUtf8(ReadOnlySpan<byte> head) =>
        System.Text.Unicode.Utf8.ToUtf16(
            head, new char[head.Length], out _, out _, replaceInvalidSequences: false, isFinalBlock: false)
            != OperationStatus.InvalidData;

    /// <summary>The code page in which the file holds the request's names, if those can tell.</summary>
    private static Encoding? CodePageOf(ReadOnlySpan<byte> head, string[] names)
    {
        if (Array.TrueForAll(names, name => Ascii.IsValid(name)))
            return null;

        foreach (var encoding in CodePages.Select(CodePage).OfType<Encoding>())
        {
            var text = encoding.GetString(head);
            if (Array.TrueForAll(names, name => Ascii.IsValid(name) || text.Contains(name, StringComparison.OrdinalIgnoreCase)))
                return encoding;
        }

        return null;
    }

    // Western words have an accent here and there; other scripts are outside ASCII throughout.
    private static bool LooksWestern(string text)
    {
        var run = 0;
        return text.All(c => (run = char.IsAscii(c) ? 0 : run + 1) < 3);
    }

    private sealed class WesternFallback : DecoderFallback
    {
        public override int MaxCharCount => 3;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

        private sealed class Buffer : DecoderFallbackBuffer
        {
            private string text = "";
            private int next;

            public override int Remaining => text.Length - next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (text, next) = ((CodePage(1252) ?? Encoding.Latin1).GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => Remaining > 0 ? text[next++] : '\0';

            public override bool MovePrevious() => next > 0 && --next >= 0;
        }
    }
}
