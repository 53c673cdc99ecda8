using System.Buffers;
using ClassCoupler.Runs;
using Parquet;
using Parquet.Schema;

namespace ClassCoupler.Formats.Draws;

/// <summary>Reads what <see cref="ParquetDrawWriter"/> wrote.</summary>
internal static class ParquetDrawReader
{
    private const int RowsAtATime = 512;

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

        var text = new ArrayBufferWriter<byte>();
        for (var start = 0; start < numbers.Length; start += RowsAtATime)
        {
            var end = Math.Min(start + RowsAtATime, numbers.Length);
            double[][] columns = [.. values.Select(column => column[start..end])];
            DrawsCsv.WriteRows(new DrawColumns(first + start, end - start, classes[start..end], columns, couplingTimes[start..end]), text);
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
