namespace ClassCoupler.Formats.Tables.Layouts;

/// <summary>A list that grows in chunks, so that ten million values leave no outgrown arrays behind.</summary>
internal sealed class ValueList
{
    private const int ChunkLength = 1 << 14;

    private readonly List<double[]> chunks = [];

    public int Count { get; private set; }

    public double this[int index] => chunks[index / ChunkLength][index % ChunkLength];

    public void Add(double value)
    {
        if (Count % ChunkLength == 0)
            chunks.Add(new double[ChunkLength]);
        chunks[^1][Count++ % ChunkLength] = value;
    }

    public double[] ToArray()
    {
        var values = new double[Count];
        for (var start = 0; start < Count; start += ChunkLength)
            chunks[start / ChunkLength].AsSpan(0, Math.Min(ChunkLength, Count - start)).CopyTo(values.AsSpan(start));
        return values;
    }
}
