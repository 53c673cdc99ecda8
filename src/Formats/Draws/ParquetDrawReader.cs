using ClassCoupler.Runs;
using Parquet;
using Parquet.Schema;

namespace ClassCoupler.Formats.Draws;

/// <summary>Reads a Parquet file of draws: a stored batch, or a part that the service sent.</summary>
internal static class ParquetDrawReader
{
    /// <param name="file">A stream in memory, so that any fault is one of its content.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <returns>A table for each row group.</returns>
    /// <exception cref="InvalidDataException">It has no row group, or one that is not of consecutive draws.</exception>
    public static async Task<DrawTable[]> ReadAsync(Stream file, CancellationToken cancellation)
    {
        try
        {
            await using var reader = await ParquetReader.CreateAsync(file, cancellationToken: cancellation);
            var tables = new DrawTable[reader.RowGroupCount];
            for (var group = 0; group < tables.Length; group++)
            {
                using var rows = reader.OpenRowGroupReader(group);
                tables[group] = await ReadAsync(rows, reader.Schema.DataFields, cancellation);
            }

            return tables.Length > 0 ? tables : throw new InvalidDataException("It has no rows.");
        }
        catch (Exception e) when (e is not (OperationCanceledException or OutOfMemoryException))
        {
            // The library throws IOException and a dozen others for a damaged file.
            throw new InvalidDataException($"It is not a Parquet file of draws. {e.Message}", e);
        }
    }

    private static async Task<DrawTable> ReadAsync(ParquetRowGroupReader rows, DataField[] fields, CancellationToken cancellation)
    {
        var numbers = await ColumnAsync<long>(fields[0]);
        if (numbers[^1] - numbers[0] != numbers.Length - 1)
            throw new InvalidDataException($"Its {numbers.Length} rows go from draw {numbers[0]} to draw {numbers[^1]}.");

        var classes = await ColumnAsync<int>(fields[1]);
        var couplingTimes = await ColumnAsync<int>(fields[^1]);
        List<double[]> values = [];
        foreach (var field in fields[2..^1])
            values.Add(await ColumnAsync<double>(field));
        return new DrawTable(
            [.. fields[2..^1].Select(field => field.Name)],
            new DrawColumns(numbers[0] - 1, numbers.Length, classes, [.. values], couplingTimes));

        async Task<T[]> ColumnAsync<T>(DataField field)
            where T : struct
        {
            var column = new T[rows.RowCount];
            await rows.ReadAsync(field, column.AsMemory(), cancellationToken: cancellation);
            return column;
        }
    }
}
