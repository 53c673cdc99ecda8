namespace ClassCoupler.Data;

/// <summary>A list that grows in chunks, so that ten million items leave no outgrown arrays behind.</summary>
internal sealed class ChunkedList<T>
    where T : unmanaged
{
    private const int ChunkLength = 1 << 15;
    private const int FirstLength = 1 << 6;

    private T[][] chunks = [[]];
    private T[] last = [];
    private int filled;

    public int Count { get; private set; }

    public ref T this[int index] => ref chunks[(uint)index / ChunkLength][(uint)index % ChunkLength];

    public void Add(T item)
    {
        if (filled == last.Length)
            Grow();
        last[filled++] = item;
        Count++;
    }

    /// <summary>The items in order, a stretch at a time.</summary>
    public IEnumerable<ArraySegment<T>> Chunks()
    {
        for (var start = 0; start < Count; start += ChunkLength)
            yield return new ArraySegment<T>(chunks[start / ChunkLength], 0, Math.Min(ChunkLength, Count - start));
    }

    /// <summary>Shares its items with this list, and so is only for reading.</summary>
    public ChunkedList<T> First(int count) => new() { chunks = chunks, Count = count };

    public ChunkedList<T> Take(int[] indices)
    {
        var taken = new ChunkedList<T>();
        foreach (var index in indices)
            taken.Add(this[index]);
        return taken;
    }

    // The first chunk starts small, as a table may have hundreds of short columns.
    private void Grow()
    {
        var chunk = Count / ChunkLength;
        if (chunk == 0)
        {
            Array.Resize(ref last, Math.Max(FirstLength, 2 * Count));
        }
        else
        {
            last = GC.AllocateUninitializedArray<T>(ChunkLength);
            filled = 0;
        }

        if (chunk == chunks.Length)
            Array.Resize(ref chunks, 2 * chunk);
        chunks[chunk] = last;
    }
}
