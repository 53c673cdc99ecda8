using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace ClassCoupler.Formats.Tables.Text;

/// <param name="Encoding">How to read the text.</param>
/// <param name="MarkLength">The length of its byte-order mark.</param>
/// <param name="IsDoubtful">Whether names may come out garbled.</param>
internal sealed record FoundEncoding(Encoding Encoding, int MarkLength = 0, bool IsDoubtful = false);

/// <summary>Finds a text file's encoding. A wrong guess can garble names, but never a number.</summary>
internal static class TextEncoding
{
    private const int ChunkBytes = 1 << 16;

    private static readonly int[] CodePages = [1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 874, 932, 936, 949, 950];

    /// <summary>UTF-8, with any byte that is not valid in it read as Western Windows text.</summary>
    public static Encoding Lenient { get; } = Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new WesternFallback());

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

    public static FoundEncoding Detect(ReadOnlySpan<byte> head, Stream file, TableOptions options) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Utf8OrCodePage(head, file, names: []) with { MarkLength = 3 },
        [0xFF, 0xFE, 0, 0, ..] => new(Encoding.UTF32, MarkLength: 4),
        [0xFF, 0xFE, ..] => new(Encoding.Unicode, MarkLength: 2),
        [0xFE, 0xFF, ..] => new(Encoding.BigEndianUnicode, MarkLength: 2),
        _ when options.Encoding is UTF8Encoding => Utf8OrCodePage(head, file, names: []),
        _ when options.Encoding is { } given => new(given),
        [not 0, 0, _, 0, ..] => new(Encoding.Unicode),
        [0, not 0, 0, _, ..] => new(Encoding.BigEndianUnicode),
        _ => Utf8OrCodePage(head, file, options.Texts),
    };

    private static Encoding? CodePage(int page) => CodePagesEncodingProvider.Instance.GetEncoding(page);

    private static FoundEncoding Utf8OrCodePage(ReadOnlySpan<byte> head, Stream file, string[] names)
    {
        if (FirstBytesNotUtf8(file) is not { } foreign)
            return new FoundEncoding(Lenient);
        if (CodePageOf([.. head, (byte)'\n', .. foreign], names) is { } page)
            return new FoundEncoding(page);
        return new FoundEncoding(Lenient, IsDoubtful: !LooksWestern(Lenient.GetString(foreign)));
    }

    /// <summary>A stretch of the file from a little before its first byte that is not UTF-8, if it has one.</summary>
    private static byte[]? FirstBytesNotUtf8(Stream file)
    {
        var chunk = new byte[Math.Min(file.Length + 1, ChunkBytes)];
        var text = new char[chunk.Length];
        long start = 0;
        while (true)
        {
            file.Position = start;
            var length = file.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false);
            var isLast = length < chunk.Length;
            var valid = length;
            var status = Ascii.IsValid(chunk.AsSpan(0, length))
                ? OperationStatus.Done
                : Utf8.ToUtf16(chunk.AsSpan(0, length), text, out valid, out _, replaceInvalidSequences: false, isLast);
            if (status == OperationStatus.InvalidData)
            {
                file.Position = start + chunk.AsSpan(0, valid).LastIndexOfAnyInRange<byte>(0, 0x7F) + 1;
                return chunk[..file.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false)];
            }

            if (isLast)
                return null;
            start += valid;
        }
    }

    /// <summary>The code page in which the file holds the request's names, if those can tell.</summary>
    private static Encoding? CodePageOf(ReadOnlySpan<byte> bytes, string[] names)
    {
        if (Array.TrueForAll(names, name => Ascii.IsValid(name)))
            return null;

        foreach (var encoding in CodePages.Select(CodePage).OfType<Encoding>())
        {
            var text = encoding.GetString(bytes);
            if (Array.TrueForAll(names, name => Ascii.IsValid(name) || text.Contains(name, StringComparison.OrdinalIgnoreCase)))
                return encoding;
        }

        return null;
    }

    // Western words have an accent here and there; other scripts are outside ASCII throughout.
    private static bool LooksWestern(string text)
    {
        var run = 0;
        foreach (var c in text)
        {
            run = char.IsAscii(c) ? 0 : run + 1;
            if (run == 3)
                return false;
        }

        return true;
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
                text = (CodePage(1252) ?? Encoding.Latin1).GetString(bytesUnknown);
                next = 0;
                return true;
            }

            public override char GetNextChar() => Remaining > 0 ? text[next++] : '\0';

            public override bool MovePrevious() => next > 0 && --next >= 0;
        }
    }
}
