using System.Text;
using System.Text.Json;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Formats.Requests;

/// <summary>
/// A request's JSON, read from a stream. As a document each value of a group would take its text and 12 bytes of index, in arrays that
/// double as they grow. So those of a large request are turned into numbers as they pass, and only the rest becomes a document.
/// </summary>
internal sealed class StreamedRequest(JsonDocument document, LongLists? lists) : IDisposable
{
    private const int SmallBytes = 1 << 20;

    public JsonElement Root => document.RootElement;

    /// <summary>The values that <see cref="Root"/> lacks.</summary>
    public LongLists? Lists => lists;

    /// <param name="stream">It must be able to seek.</param>
    /// <exception cref="RefusalException">The bytes are not JSON, or hold too many values.</exception>
    public static StreamedRequest Read(Stream stream)
    {
        var head = new byte[Math.Min(stream.Length, SmallBytes)];
        stream.Position = 0;
        stream.ReadExactly(head);
        if (head.Length == stream.Length)
            return new StreamedRequest(RequestDocument.Parse(head), null);

        var (utf16, markLength) = RequestDocument.EncodingOf(head);
        stream.Position = markLength;
        using var recoded = utf16 is null ? null : Encoding.CreateTranscodingStream(stream, utf16, Encoding.UTF8, leaveOpen: true);
        var lists = new LongLists();
        return new StreamedRequest(RequestDocument.Parse(new ValueSieve(lists).Sift(recoded ?? stream)), lists);
    }

    public void Dispose() => document.Dispose();
}
