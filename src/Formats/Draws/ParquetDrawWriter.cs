using ClassCoupler.Runs;

namespace ClassCoupler.Formats.Draws;

/// <summary>Gathers one batch's draws in memory, for a Parquet file with the columns of <c>draws.csv</c>.</summary>
internal sealed class ParquetDrawWriter(IReadOnlyList<string> parameters, DrawRange range) : IDrawSink
{
    private readonly int[] classes = new int[range.Count];
    private readonly double[][] values = [.. parameters.Select(_ => new double[range.Count])];
    private readonly int[] couplingTimes = new int[range.Count];

    public void Write(DrawColumns draws)
    {
        var at = (int)(draws.First - range.First);
        Array.Copy(draws.Classes, 0, classes, at, draws.Count);
        for (var column = 0; column < values.Length; column++)
            Array.Copy(draws.Values[column], 0, values[column], at, draws.Count);
        Array.Copy(draws.CouplingTimes, 0, couplingTimes, at, draws.Count);
    }

    public async Task<ReadOnlyMemory<byte>> ToBytesAsync(CancellationToken cancellation)
    {
        DrawTable[] batch = [new(parameters, new DrawColumns(range.First, classes.Length, classes, values, couplingTimes))];
        var file = new MemoryStream();
        await DrawFiles.WriteParquetAsync(batch.ToAsyncEnumerable(), file, cancellation);
        return file.GetBuffer().AsMemory(0, (int)file.Length);
    }
}
