using System.Buffers;
using ClassCoupler.Coupling;
using Parquet;
using Parquet.Schema;

namespace ClassCoupler.Formats.Draws;

/// <summary>Reads what <see cref="ParquetDrawWriter"/> wrote.</summary>
internal static class ParquetDrawReader
{
    /// <summary>Writes a run's files as one <c>draws.csv</c>, holding one of them at a time.</summary>
    /// <exception cref="InvalidDataException">The files do not hold each of the run's draws once, in order.</exception>
    public static async Task CopyToCsvAsync(
        IAsyncEnumerable<ReadOnlyMemory<byte>> files, long draws, Stream csv, CancellationToken cancellation)
    {
        long written = 0;
        await foreach (var file in files.WithCancellation(cancellation))
        {
            await using var reader = await ParquetReader.CreateAsync(
                new MemoryStream(file.ToArray()), cancellationToken: cancellation);
            var fields = reader.Schema.DataFields;
            if (written == 0)
                await csv.WriteAsync(DrawsCsv.Header([.. fields[2..^1].Select(field => field.Name)]), cancellation);

            for (var group = 0; group < reader.RowGroupCount; group++)
            {
                using var rows = reader.OpenRowGroupReader(group);
                await CopyRowsAsync(rows, fields, written, csv, cancellation);
                written += rows.RowCount;
            }
        }

        if (written != draws)
            throw new InvalidDataException($"The stored files hold {written} draws, not {draws}.");
    }

    private static async Task CopyRowsAsync(
        ParquetRowGroupReader rows, DataField[] fields, long first, Stream csv, CancellationToken cancellation)
    {
        var numbers = await ColumnAsync<long>(fields[0]);
        if (numbers[0] != first + 1 || numbers[^1] != first + numbers.Length)
        {
            throw new InvalidDataException(
                $"A stored file has draws {numbers[0]} to {numbers[^1]}, where draw {first + 1} is due.");
        }

        var (classes, couplingTimes) = (await ColumnAsync<int>(fields[1]), await ColumnAsync<int>(fields[^1]));
        List<double[]> values = [];
        foreach (var field in fields[2..^1])
            values.Add(await ColumnAsync<double>(field));

        var chunk = new DrawChunk(values.Count);
        var text = new ArrayBufferWriter<byte>();
        for (var at = 0; at < numbers.Length; at += chunk.Count)
        {
            (chunk.First, chunk.Count) = (first + at, Math.Min(chunk.Classes.Length, numbers.Length - at));
            Array.Copy(classes, at, chunk.Classes, 0, chunk.Count);
            for (var column = 0; column < values.Count; column++)
                Array.Copy(values[column], at, chunk.Values[column], 0, chunk.Count);
            Array.Copy(couplingTimes, at, chunk.CouplingTimes, 0, chunk.Count);

            DrawsCsv.WriteRows(chunk, text);
            await csv.WriteAsync(text.WrittenMemory, cancellation);
            text.ResetWrittenCount();
        }

        async Task<T[]> ColumnAsync<T>(DataField field)
            where T : struct
        {
            var column = new T[rows.RowCount];
            await rows.ReadAsync(field, column.AsMemory(), cancellationToken: cancellation);
            return column;
        }
    }
}
