using System.Numerics;
using System.Runtime.CompilerServices;

namespace ClassCoupler.Models.Regression.Fits;

/// <summary>A set of a design's free terms, as one bit each.</summary>
internal struct TermSet : IEquatable<TermSet>
{
    public const int WordCount = 4;

    private Bits words;

    [MethodImpl(Inline)]
    public TermSet(ReadOnlySpan<ulong> lowWords)
    {
        for (var i = 0; i < lowWords.Length; i++)
            words[i] = lowWords[i];
    }

    public readonly int Count =>
        BitOperations.PopCount(words[0]) + BitOperations.PopCount(words[1])
        + BitOperations.PopCount(words[2]) + BitOperations.PopCount(words[3]);

    public static TermSet Of(IEnumerable<int> terms) => terms.Aggregate(default(TermSet), (set, term) => set.With(term));

    public static TermSet All(int count) => Of(Enumerable.Range(0, count));

    public static TermSet Read(BinaryReader reader) =>
        new([reader.ReadUInt64(), reader.ReadUInt64(), reader.ReadUInt64(), reader.ReadUInt64()]);

    public readonly void WriteTo(BinaryWriter writer)
    {
        foreach (var word in words)
            writer.Write(word);
    }

    [MethodImpl(Inline)]
    public readonly void CopyTo(Span<ulong> lowWords)
    {
        for (var i = 0; i < lowWords.Length; i++)
            lowWords[i] = words[i];
    }

    [MethodImpl(Inline)]
    public readonly bool Contains(int term) => (words[term >> 6] >> term & 1) != 0;

    [MethodImpl(Inline)]
    public void Add(int term) => words[term >> 6] |= 1UL << term;

    [MethodImpl(Inline)]
    public void Remove(int term) => words[term >> 6] &= ~(1UL << term);

    public readonly TermSet With(int term)
    {
        var larger = this;
        larger.Add(term);
        return larger;
    }

    public readonly TermSet Without(int term)
    {
        var smaller = this;
        smaller.Remove(term);
        return smaller;
    }

    /// <summary>Writes its terms in rising order, and returns that part of the room.</summary>
    [MethodImpl(Inline)]
    public readonly Span<int> List(Span<int> room)
    {
        var count = 0;
        for (var word = 0; word < WordCount; word++)
        {
            for (var rest = words[word]; rest != 0; rest &= rest - 1)
                room[count++] = 64 * word + BitOperations.TrailingZeroCount(rest);
        }

        return room[..count];
    }

    public readonly int[] ToArray()
    {
        var terms = new int[Count];
        List(terms);
        return terms;
    }

    public readonly bool Equals(TermSet other) => words[..].SequenceEqual(other.words);

    public override readonly bool Equals(object? obj) => obj is TermSet other && Equals(other);

    public override readonly int GetHashCode() => HashCode.Combine(words[0], words[1], words[2], words[3]);

    [InlineArray(WordCount)]
    private struct Bits
    {
        private ulong first;
    }
}
