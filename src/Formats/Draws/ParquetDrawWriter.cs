using ClassCoupler.Runs;
using Parquet;
using Parquet.Schema;

namespace ClassCoupler.Formats.Draws;

/// <summary>Gathers one batch's draws in memory, for a Parquet file with the columns of <c>draws.csv</c>.</summary>
internal sealed class ParquetDrawWriter(IReadOnlyList<string> parameters, DrawRange range) : IDrawSink
{
    private readonly long[] numbers = new long[range.Count];
    private readonly int[] classes = new int[range.Count];
    private readonly double[][] values = [.. parameters.Select(_ => new double[range.Count])];
    private readonly int[] couplingTimes = new int[range.Count];

    public void Write(DrawColumns draws)
    {
        var at = (int)(draws.First - range.First);
        for (var row = 0; row < draws.Count; row++)
            numbers[at + row] = draws.First + row + 1;
        Array.Copy(draws.Classes, 0, classes, at, draws.Count);
        for (var column = 0; column < values.Length; column++)
            Array.Copy(draws.Values[column], 0, values[column], at, draws.Count);
        Array.Copy(draws.CouplingTimes, 0, couplingTimes, at, draws.Count);
    }

    public async Task<ReadOnlyMemory<byte>> ToBytesAsync(CancellationToken cancellation)
    {
        DataField[] fields =
        [
            new DataField<long>("draw"),
            new DataField<int>("class"),
            .. parameters.Select(name => new DataField<double>(name)),
            new DataField<int>("couplingTime"),
        ];
        var file = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), file, cancellationToken: cancellation))
        {
            using var rows = writer.CreateRowGroup();
            await rows.WriteAsync<long>(fields[0], numbers, cancellationToken: cancellation);
            await rows.WriteAsync<int>(fields[1], classes, cancellationToken: cancellation);
            for (var column = 0; column < values.Length; column++)
                await rows.WriteAsync<double>(fields[2 + column], values[column], cancellationToken: cancellation);
            await rows.WriteAsync<int>(fields[^1], couplingTimes, cancellationToken: cancellation);
        }

        return file.GetBuffer().AsMemory(0, (int)file.Length);
    }
}
