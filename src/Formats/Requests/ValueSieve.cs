using System.Buffers;
using System.Text;
using System.Text.Json;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Requests;

namespace ClassCoupler.Formats.Requests;

/// <summary>Copies a request's JSON, except that long runs of numbers in <c>groups[…].values</c> go to <see cref="LongLists"/>.</summary>
internal sealed class ValueSieve(LongLists lists)
{
    /// <summary>So many of a run stay in the JSON, which is more than a fault would quote.</summary>
    private const int NumbersKept = 1000;

    private const int NumbersPerBlock = 1 << 16;
    private const int DepthOfValues = 4;

    private readonly ArrayBufferWriter<byte> rest = new();
    private byte[] buffer = new byte[1 << 16];

    /// <summary>How much of the buffer has been copied or left out.</summary>
    private int handled;

    private bool isInGroups, isInValues;
    private int numbersInARow;

    /// <summary>Where numbers go, while the last token was one that went there.</summary>
    private List<double>? block;

    /// <returns>The JSON that remains.</returns>
    /// <exception cref="RefusalException">The text is not JSON, or holds too many values.</exception>
    public ReadOnlyMemory<byte> Sift(Stream utf8)
    {
        var options = RequestReader.JsonOptions;
        var state = new JsonReaderState(new JsonReaderOptions
        {
            MaxDepth = options.MaxDepth,
            AllowTrailingCommas = options.AllowTrailingCommas,
            CommentHandling = options.CommentHandling,
        });
        int filled = 0, parsed = 0;
        for (var isLast = false; !isLast;)
        {
            filled += utf8.ReadAtLeast(buffer.AsSpan(filled), buffer.Length - filled, throwOnEndOfStream: false);
            isLast = filled < buffer.Length;
            parsed += SiftTokens(parsed, filled, isLast, ref state);
            if (block is null)
                CopyUpTo(parsed);

            // What is left moves to the front. A token that fills the buffer needs a larger one.
            var next = handled == 0 && !isLast ? new byte[2 * buffer.Length] : buffer;
            buffer.AsSpan(handled..filled).CopyTo(next);
            buffer = next;
            filled -= handled;
            parsed -= handled;
            handled = 0;
        }

        return rest.WrittenMemory;
    }

    /// <returns>The number of bytes that were parsed.</returns>
    private int SiftTokens(int start, int end, bool isLast, ref JsonReaderState state)
    {
        var reader = new Utf8JsonReader(buffer.AsSpan(start..end), isLast, state);
        try
        {
            while (reader.Read())
                SiftToken(ref reader, start + (int)reader.TokenStartIndex);
        }
        catch (JsonException error)
        {
            throw RequestReader.NotJson(error);
        }

        state = reader.CurrentState;
        return (int)reader.BytesConsumed;
    }

    private void SiftToken(ref Utf8JsonReader reader, int start)
    {
        // A name that is written with escapes is not recognised. Its values then stay in the JSON, and read the same.
        if (reader.TokenType == JsonTokenType.PropertyName)
        {
            if (reader.CurrentDepth == 1)
                isInGroups = reader.ValueSpan.SequenceEqual("groups"u8);
            isInValues = isInGroups && reader.CurrentDepth == DepthOfValues - 1 && reader.ValueSpan.SequenceEqual("values"u8);
        }

        if (!isInValues || reader.CurrentDepth != DepthOfValues || reader.TokenType != JsonTokenType.Number
            || !reader.TryGetDouble(out var value) || !double.IsFinite(value))
        {
            numbersInARow = 0;
            block = null;
            return;
        }

        if (++numbersInARow <= NumbersKept)
            return;

        if (block is null or { Count: NumbersPerBlock })
        {
            CopyUpTo(start);
            block = [];
            rest.Write(Encoding.UTF8.GetBytes($"\"{lists.Add(block)}\""));
        }

        block.Add(value);
        handled = start + reader.ValueSpan.Length;
    }

    private void CopyUpTo(int end)
    {
        rest.Write(buffer.AsSpan(handled..end));
        handled = end;
    }
}
