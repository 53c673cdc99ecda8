using ClassCoupler.Runs;

namespace ClassCoupler.Formats.Draws;

/// <summary>Gathers one batch's draws in memory, for a Parquet file with the columns of <c>draws.csv</c>.</summary>
internal sealed class ParquetDrawWriter(IReadOnlyList<string> parameters, DrawRange range) : IDrawSink
{
    private readonly GatheredDraws gathered = new(parameters.Count, (int)range.Count);

    public void Write(DrawColumns draws) => gathered.Write(draws);

    public async Task<ReadOnlyMemory<byte>> ToBytesAsync(CancellationToken cancellation)
    {
        DrawTable[] batch = [new(parameters, gathered.All)];
        var file = new MemoryStream();
        await DrawFiles.WriteParquetAsync(batch.ToAsyncEnumerable(), file, cancellation);
        return file.GetBuffer().AsMemory(0, (int)file.Length);
    }
}
