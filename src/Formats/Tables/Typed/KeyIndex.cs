using System.Numerics;
using System.Text;
using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables.Typed;

/// <summary>Numbers keys as they first appear. A dictionary of five million strings would take five times the memory.</summary>
internal sealed class KeyIndex
{
    // A table within the limit on bytes has fewer different keys than this.
    private const int NumberMask = (1 << 26) - 1;

    private readonly ChunkedList<byte> bytes = new();
    private readonly ChunkedList<int> ends = new();

    // Open addressing: a slot holds 0, or a key's number plus one below the top bits of its hash, which spare most comparisons.
    // Empty for as long as the keys rise, because each look-up in a large table waits for memory.
    private int[] slots = [];
    private byte[] buffer = [];
    private int last = -1;

    public int Of(ReadOnlySpan<char> text)
    {
        if (buffer.Length < 3 * text.Length)
            buffer = new byte[3 * text.Length];
        var key = buffer.AsSpan(0, Encoding.UTF8.GetBytes(text, buffer));

        // Most tables list a pair's rows together, or both groups in the same order.
        if (Matches(last, key) || Matches(++last, key) || Matches(last = 0, key))
            return last;
        if (slots.Length == 0 && FollowsAll(key))
            return Append(key);
        if (3L * ends.Count >= 2L * slots.Length)
            Grow();

        var hash = Hash(key);
        for (var slot = Wrap(hash); slots[slot] != 0; slot = Wrap(slot + 1))
        {
            if (((slots[slot] ^ hash) & ~NumberMask) == 0 && Matches(last = (slots[slot] & NumberMask) - 1, key))
                return last;
        }

        Insert(Append(key), hash);
        return last;
    }

    public string Text(int index) =>
        Encoding.UTF8.GetString([.. Enumerable.Range(Start(index), ends[index] - Start(index)).Select(at => bytes[at])]);

    private static int Hash(ReadOnlySpan<byte> key)
    {
        var hash = default(HashCode);
        hash.AddBytes(key);
        return hash.ToHashCode();
    }

    private int Append(ReadOnlySpan<byte> key)
    {
        foreach (var part in key)
            bytes.Add(part);
        ends.Add(bytes.Count);
        return last = ends.Count - 1;
    }

    /// <summary>Whether the key comes after the newest, by length and then by its bytes, as whole numbers do.</summary>
    private bool FollowsAll(ReadOnlySpan<byte> key)
    {
        if (ends.Count == 0)
            return true;

        var start = Start(ends.Count - 1);
        var order = key.Length - (bytes.Count - start);
        for (var i = 0; order == 0 && i < key.Length; i++)
            order = key[i] - bytes[start + i];
        return order > 0;
    }

    private int Start(int index) => index == 0 ? 0 : ends[index - 1];

    private int Wrap(int slot) => slot & (slots.Length - 1);

    private void Insert(int index, int hash)
    {
        var slot = Wrap(hash);
        while (slots[slot] != 0)
            slot = Wrap(slot + 1);
        slots[slot] = (hash & ~NumberMask) | (index + 1);
    }

    private bool Matches(int index, ReadOnlySpan<byte> key)
    {
        if (index < 0 || index >= ends.Count || ends[index] - Start(index) != key.Length)
            return false;

        for (int i = key.Length - 1, start = Start(index); i >= 0; i--)
        {
            if (bytes[start + i] != key[i])
                return false;
        }

        return true;
    }

    private void Grow()
    {
        slots = new int[BitOperations.RoundUpToPowerOf2((uint)(ends.Count + ends.Count / 2 + 512))];
        var key = new byte[buffer.Length];
        for (var index = 0; index < ends.Count; index++)
        {
            var (start, length) = (Start(index), ends[index] - Start(index));
            for (var i = 0; i < length; i++)
                key[i] = bytes[start + i];
            Insert(index, Hash(key.AsSpan(0, length)));
        }
    }
}
