using System.Runtime.InteropServices;
using System.Text;
using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables.Typed;

/// <summary>A short key as the seven bits of each of its characters, or else a long one as its bytes in UTF-8.</summary>
internal readonly ref struct PackedKey(long bits, ReadOnlySpan<byte> bytes)
{
    public long Bits => bits;

    public ReadOnlySpan<byte> Bytes { get; } = bytes;

    public int Hash()
    {
        if (Bytes.IsEmpty)
            return HashCode.Combine((int)Bits, (int)(Bits >> 32));

        var hash = default(HashCode);
        hash.AddBytes(Bytes);
        return hash.ToHashCode();
    }
}

/// <summary>A list of keys with no object for each. Most fit in eight bytes, and are compared in one step.</summary>
internal sealed class PackedKeys
{
    private const int LongestShort = 9;
    private const int BitsOfCharacter = 7;

    // A short key's bits, or for a long one the complement of its start and length among the bytes.
    private readonly ChunkedList<long> entries = new();
    private readonly List<byte> bytes = [];
    private byte[] buffer = [];

    public int Count => entries.Count;

    public PackedKey this[int index]
    {
        get
        {
            var entry = entries[index];
            return entry >= 0 ? new(entry, []) : new(0, CollectionsMarshal.AsSpan(bytes).Slice((int)(~entry >> 32), (int)~entry));
        }
    }

    /// <summary>Keys that look alike are packed alike. The result lasts until the next call.</summary>
    public PackedKey Pack(ReadOnlySpan<char> text)
    {
        if (BitsOf(text) is > 0 and var bits)
            return new PackedKey(bits, []);

        text = Labels.IsClean(text) ? text : Labels.Clean(text);
        if (buffer.Length < 3 * text.Length)
            buffer = new byte[3 * text.Length];
        return new PackedKey(0, buffer.AsSpan(0, Encoding.UTF8.GetBytes(text, buffer)));
    }

    /// <summary>Returns its index.</summary>
    public int Add(PackedKey key)
    {
        entries.Add(key.Bytes.IsEmpty ? key.Bits : ~(((long)bytes.Count << 32) | (uint)key.Bytes.Length));
        if (!key.Bytes.IsEmpty)
            bytes.AddRange(key.Bytes);
        return Count - 1;
    }

    public bool Matches(int index, PackedKey key)
    {
        if ((uint)index >= Count)
            return false;
        return key.Bytes.IsEmpty ? entries[index] == key.Bits : this[index].Bytes.SequenceEqual(key.Bytes);
    }

    /// <summary>Whether the key comes after the newest: short before long, then by length and by letter, as whole numbers do.</summary>
    public bool WouldBeLast(PackedKey key)
    {
        if (Count == 0)
            return true;

        var newest = this[Count - 1];
        if (key.Bytes.Length != newest.Bytes.Length)
            return key.Bytes.Length > newest.Bytes.Length;
        return key.Bytes.IsEmpty ? key.Bits > newest.Bits : key.Bytes.SequenceCompareTo(newest.Bytes) > 0;
    }

    public string Text(int index)
    {
        var key = this[index];
        var text = Encoding.UTF8.GetString(key.Bytes);
        for (var bits = key.Bits; bits != 0; bits >>= BitsOfCharacter)
            text = (char)(bits & 0x7F) + text;
        return text;
    }

    /// <summary>0 unless it is short, and all in ASCII with no spaces.</summary>
    private static long BitsOf(ReadOnlySpan<char> text)
    {
        if (text.Length > LongestShort)
            return 0;

        long bits = 0;
        foreach (var c in text)
        {
            if (c is < '!' or > '~')
                return 0;
            bits = (bits << BitsOfCharacter) | c;
        }

        return bits;
    }
}
