using System.Text;

namespace ClassCoupler.Formats.Tables.Text;

/// <summary>A text file whose encoding and dialect are known.</summary>
/// <param name="stream">Its bytes.</param>
/// <param name="start">The length of its byte-order mark.</param>
/// <param name="encoding">That of the rest.</param>
/// <param name="dialect">How its cells are parted.</param>
internal sealed class TextSource(Stream stream, int start, Encoding encoding, Dialect dialect) : IRowSource
{
    private const int MostBufferBytes = 1 << 16;

    public char? Separator => dialect.Separator;

    public bool MayOmitFirstName { get; init; }

    /// <summary>How far from the end the last few hundred rows begin.</summary>
    public int BytesNearEnd { get; init; }

    public RowCursor Open() => new TextRows(From(start), dialect);

    public RowCursor OpenNearEnd()
    {
        // A multiple of four bytes from the start, so as not to land within a code unit of UTF-16 or UTF-32.
        var text = From(start + (Math.Max(0, stream.Length - start - BytesNearEnd) & ~3));
        text.ReadLine();
        return new TextRows(text, dialect) { IsLenient = true };
    }

    private StreamReader From(long position)
    {
        stream.Position = position;
        var bufferBytes = (int)Math.Min(stream.Length + 1, MostBufferBytes);
        return new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: false, bufferBytes, leaveOpen: true);
    }
}
