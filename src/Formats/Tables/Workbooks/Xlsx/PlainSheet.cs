using System.Text;
using System.Xml;

namespace ClassCoupler.Formats.Tables.Workbooks.Xlsx;

/// <summary>
/// Reads a large sheet several times as fast as <see cref="SheetXml"/> alone, if it is in UTF-8 and its rows are plainly written.
/// <see cref="PlainRows"/> takes the rows, and <see cref="SheetXml"/> the document that is left without them.
/// </summary>
/// <remarks>
/// What runs for each cell is marked to be optimised at once: left to the runtime, most of a sheet would be read before that.
/// </remarks>
internal static class PlainSheet
{
    private const string RowsParent = "sheetData";

    // Enough for a row of 2,000 cells. From a longer row on, the sheet is read in the general way.
    private const int BufferLength = 1 << 17;

    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true);

    /// <summary>
    /// False if the sheet is unusual or faulty in any way. The filler is then spoilt, and the sheet must be read anew by
    /// <see cref="SheetXml"/>, which alone says what is wrong and where.
    /// </summary>
    public static bool TryRead(Stream part, SheetFiller filler, CancellationToken cancellation)
    {
        try
        {
            using var text = new StreamReader(part, StrictUtf8, detectEncodingFromByteOrderMarks: false, BufferLength);
            Read(text, filler, cancellation);
            return true;
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            return false;
        }
    }

    private static void Read(TextReader text, SheetFiller filler, CancellationToken cancellation)
    {
        var buffer = new char[BufferLength];
        var unread = buffer.AsSpan(0, text.ReadBlock(buffer));
        var head = unread[..(unread.IndexOf(RowsParent) + RowsParent.Length + ">".Length)].ToString();
        var prefixes = PrefixesAfter(head);
        var rowEnd = $"</{prefixes.OfElements}row>";
        unread = unread[head.Length..];
        while (unread.LastIndexOf(rowEnd) is >= 0 and var last)
        {
            cancellation.ThrowIfCancellationRequested();
            var length = last + rowEnd.Length;
            PlainRows.Read(new PlainXml(unread[..length], prefixes), filler);
            var kept = unread.Length - length;
            unread[length..].CopyTo(buffer);
            unread = buffer.AsSpan(0, kept + text.ReadBlock(buffer.AsSpan(kept)));
        }

        using var xml = XmlReader.Create(new Joined(new StringReader(string.Concat(head, unread)), text), Package.XmlSettings);
        new SheetXml(xml, filler).Read(cancellation);
    }

    /// <summary>
    /// The head stops one character after the name of the rows' parent first occurs. So if it has that element at all, it ends
    /// with the start tag, and not within a comment or the like.
    /// </summary>
    private static Prefixes PrefixesAfter(string head)
    {
        using var xml = XmlReader.Create(new StringReader(head), Package.XmlSettings);
        while (xml.Read() && xml.LocalName != "row")
        {
            if (xml.NodeType == XmlNodeType.XmlDeclaration && !DeclaresUtf8(xml))
                break;
            if (xml is { NodeType: XmlNodeType.Element, Depth: 1, LocalName: RowsParent })
                return new Prefixes(xml.Name[..^RowsParent.Length], HasX14ac: xml.LookupNamespace("x14ac") is not null);
        }

        throw PlainXml.Unusual();
    }

    // In a file, though not in a string, a parser stumbles over other characters than ASCII here.
    private static bool DeclaresUtf8(XmlReader declaration) =>
        Ascii.IsValid(declaration.Value) && declaration.GetAttribute("encoding") is null or "UTF-8" or "utf-8";

    /// <summary>One text after another, as far as an <see cref="XmlReader"/> needs it.</summary>
    private sealed class Joined(TextReader first, TextReader second) : TextReader
    {
        public override int Read(char[] buffer, int index, int count) =>
            first.Read(buffer, index, count) is > 0 and var length ? length : second.Read(buffer, index, count);
    }
}
