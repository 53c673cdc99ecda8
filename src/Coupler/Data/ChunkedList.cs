namespace ClassCoupler.Data;

/// <summary>A list that grows in chunks, so that ten million items leave no outgrown arrays behind.</summary>
internal sealed class ChunkedList<T>
{
    private const int ChunkLength = 1 << 15;

    private readonly List<T[]> chunks = [];

    public int Count { get; private set; }

    public ref T this[int index] => ref chunks[(int)((uint)index / ChunkLength)][(uint)index % ChunkLength];

    public void Add(T item)
    {
        if (Count % ChunkLength == 0)
            chunks.Add(new T[ChunkLength]);
        this[Count++] = item;
    }

    public ChunkedList<T> Take(int[] indices)
    {
        var taken = new ChunkedList<T>();
        foreach (var index in indices)
            taken.Add(this[index]);
        return taken;
    }

    /// <summary>The first items, or all.</summary>
    public T[] ToArray(int? count = null)
    {
        var items = new T[count ?? Count];
        for (var start = 0; start < items.Length; start += ChunkLength)
            chunks[start / ChunkLength].AsSpan(0, Math.Min(ChunkLength, items.Length - start)).CopyTo(items.AsSpan(start));
        return items;
    }
}
