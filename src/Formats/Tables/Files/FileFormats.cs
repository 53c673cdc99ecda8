namespace ClassCoupler.Formats.Tables.Files;

internal enum FileFormat
{
    Text,
    Gzip,
    Parquet,

    /// <summary>An xlsx workbook, or any other zip archive.</summary>
    Zip,

    /// <summary>The container of an xls workbook, and of any workbook with a password.</summary>
    Compound,
}

/// <summary>Tells formats by their first bytes, since a blob or a table sent in a request has no name to go by.</summary>
internal static class FileFormats
{
    private const int HeadLength = 128;

    /// <exception cref="RefusalException">The format is known, and is not one that can be read.</exception>
    public static FileFormat Of(Stream stream)
    {
        var head = new byte[Math.Min(HeadLength, stream.Length)];
        stream.Position = 0;
        stream.ReadExactly(head);
        stream.Position = 0;
        return head switch
        {
            [0x1F, 0x8B, ..] => FileFormat.Gzip,
            [0x50, 0x41, 0x52, 0x31, < 0x20 and not (0x09 or 0x0A or 0x0D), ..] => FileFormat.Parquet,
            [0x50, 0x4B, 3, 4, ..] => FileFormat.Zip,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => FileFormat.Compound,
            _ => Foreign(head) is { } kind ? throw Unreadable(kind) : FileFormat.Text,
        };
    }

    /// <param name="kind">With its article, as in "an SPSS file".</param>
    public static RefusalException Unreadable(string kind) =>
        Refusal($"this is {kind}, which cannot be read. Save or export the table as CSV, xlsx or Parquet.");

    private static string? Foreign(ReadOnlySpan<byte> head) => head switch
    {
        _ when head.StartsWith("$FL2@"u8) || head.StartsWith("$FL3@"u8) => "an SPSS file",
        [0x24, 0x46, 0x4C, 0x32 or 0x33, ..] when head.Contains((byte)0) => "an SPSS file",
        _ when Has(head, "SPSS PORT FILE"u8) => "an SPSS portable file",
        _ when head.StartsWith("<stata_dta>"u8) => "a Stata file",

        // Before version 13: the format's number, the byte order, 1 and a spare byte.
        [>= 102 and <= 115, 1 or 2, 1, ..] => "a Stata file",
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xC2, 0xEA, 0x81, 0x60, ..] => "a SAS file",
        _ when head.StartsWith("HEADER RECORD*******LIB"u8) => "a SAS transport file",
        _ when head.StartsWith("X\n\0\0"u8) || head.StartsWith("RDX2\n"u8) || head.StartsWith("RDX3\n"u8) => "an R data file",
        _ when head.StartsWith("ARROW1\0"u8) => "an Arrow or Feather file",
        _ when head.StartsWith("SQLite format 3\0"u8) => "an SQLite database",
        [0x09, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, _, _, 0x05 or 0x10, 0, ..] => "a bare worksheet of an early Excel",
        _ when head.StartsWith("%PDF-"u8) => "a PDF file",
        [0x50, 0x41, 0x52, 0x45, ..] when head.Contains((byte)0) => "an encrypted Parquet file",
        [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, 0x26, ..] => "a bzip2 archive",
        [0xFD, 0x37, 0x7A, 0x58, 0x5A, ..] => "an xz archive",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "a Zstandard archive",
        [0x37, 0x7A, 0xBC, 0xAF, ..] => "a 7z archive",
        _ when IsTar(head) => "a tar archive",
        _ when Markup(head) is [(byte)'?', (byte)'x', (byte)'m', (byte)'l', ..] => "an XML file, such as a flat ods workbook",
        _ when IsHtml(Markup(head)) => "a web page",
        _ => null,
    };

    private static bool Has(ReadOnlySpan<byte> head, ReadOnlySpan<byte> text) => head.IndexOf(text) >= 0;

    // A name padded with zeros to 100 bytes, then the file's mode in octal digits.
    private static bool IsTar(ReadOnlySpan<byte> head) => head.Length == HeadLength && head[98..102].SequenceEqual("\0\000"u8);

    private static ReadOnlySpan<byte> Markup(ReadOnlySpan<byte> head) =>
        head.TrimStart("\uFEFF \t\r\n"u8) is [(byte)'<', .. var rest] ? rest : [];

    // Some programs export a web page under the name of an xls file.
    private static bool IsHtml(ReadOnlySpan<byte> tag) =>
        tag.StartsWith("html"u8) || tag.StartsWith("HTML"u8) || tag.StartsWith("table"u8) || tag.StartsWith("!DOCTYPE"u8)
        || tag.StartsWith("!doctype"u8);
}
