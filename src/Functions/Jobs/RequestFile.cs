using ClassCoupler.Formats.Requests;

namespace ClassCoupler.Functions.Jobs;

/// <summary>Cuts a file into lines without decoding them, so that a line in a wrong encoding spoils no other.</summary>
internal static class JsonLines
{
    /// <summary>The lines that are not blank, whatever ends them.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Split(ReadOnlyMemory<byte> file)
    {
        for (var rest = RequestDocument.ToUtf8(file); !rest.IsEmpty;)
        {
            var end = rest.Span.IndexOfAny((byte)'\n', (byte)'\r');
            var line = end < 0 ? rest : rest[..end];
            rest = end < 0 ? default : rest[(end + 1)..];

            // DOS tools end a file with Ctrl-Z.
            if (line.Span.ContainsAnyExcept(" \t\u001a"u8))
                yield return line;
        }
    }
}
