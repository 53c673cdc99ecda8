namespace ClassCoupler.Formats.Tables.Typed;

/// <summary>Numbers keys as they first appear. A dictionary of five million strings would take five times the memory.</summary>
internal sealed class KeyIndex
{
    // A table within the limit on bytes has fewer different keys than this.
    private const int NumberMask = (1 << 26) - 1;

    private readonly PackedKeys keys = new();

    // Open addressing: a slot holds 0, or a key's number plus one below the top bits of its hash, which spare most comparisons.
    // Empty for as long as the keys rise, because each look-up in a large table waits for memory.
    private int[] slots = [];
    private int last = -1;

    public int Of(ReadOnlySpan<char> text)
    {
        var key = keys.Pack(text);
        last = Nearby(key) ?? (slots.Length == 0 && keys.WouldBeLast(key) ? keys.Add(key) : LookUp(key));
        return last;
    }

    public string Text(int index) => keys.Text(index);

    // Most tables list a pair's rows together, or both groups in the same order.
    private int? Nearby(PackedKey key)
    {
        if (keys.Matches(last, key))
            return last;
        if (keys.Matches(last + 1, key))
            return last + 1;
        return keys.Matches(0, key) ? 0 : null;
    }

    private int LookUp(PackedKey key)
    {
        if (3L * keys.Count >= 2L * slots.Length)
            Grow();

        var hash = key.Hash();
        for (var slot = Wrap(hash); slots[slot] != 0; slot = Wrap(slot + 1))
        {
            var index = (slots[slot] & NumberMask) - 1;
            if (((slots[slot] ^ hash) & ~NumberMask) == 0 && keys.Matches(index, key))
                return index;
        }

        var added = keys.Add(key);
        Insert(added, hash);
        return added;
    }

    private int Wrap(int slot) => slot & (slots.Length - 1);

    private void Insert(int index, int hash)
    {
        var slot = Wrap(hash);
        while (slots[slot] != 0)
            slot = Wrap(slot + 1);
        slots[slot] = (hash & ~NumberMask) | (index + 1);
    }

    private void Grow()
    {
        // Eightfold up to the room for five million keys, so that little memory is left to outgrown tables.
        var length = Math.Max(slots.Length, 1 << 8);
        while (3L * keys.Count >= 2L * length)
            length *= length < 1 << 23 ? 8 : 2;

        slots = new int[length];
        for (var index = 0; index < keys.Count; index++)
            Insert(index, keys[index].Hash());
    }
}
