using System.Buffers;
using ClassCoupler.Runs;
using Parquet;
using Parquet.Schema;

namespace ClassCoupler.Formats.Draws;

/// <summary>
/// Writes tables of draws as one file, holding one of them at a time. Nothing is written before the first table is there, and nothing
/// synchronously, so the destination may be an HTTP response.
/// </summary>
internal static class DrawFiles
{
    private const int RowsAtATime = 512;

    public static async Task WriteCsvAsync(IAsyncEnumerable<DrawTable> tables, Stream csv, CancellationToken cancellation)
    {
        var text = new ArrayBufferWriter<byte>();
        await foreach (var (index, table) in tables.Index().WithCancellation(cancellation))
        {
            if (index == 0)
                text.Write(DrawsCsv.Header(table.Parameters));
            for (var start = 0; start < table.Draws.Count; start += RowsAtATime)
            {
                DrawsCsv.WriteRows(table.Within(new DrawRange(table.Draws.First + start, RowsAtATime)).Draws, text);
                await csv.WriteAsync(text.WrittenMemory, cancellation);
                text.ResetWrittenCount();
            }
        }
    }

    /// <summary>The columns are those of <c>draws.csv</c>, and each table is a row group.</summary>
    public static async Task WriteParquetAsync(IAsyncEnumerable<DrawTable> tables, Stream parquet, CancellationToken cancellation)
    {
        await using var next = tables.GetAsyncEnumerator(cancellation);
        if (!await next.MoveNextAsync())
            throw new ArgumentException("There are no draws to write.", nameof(tables));

        DataField[] fields =
        [
            new DataField<long>("draw"),
            new DataField<int>("class"),
            .. next.Current.Parameters.Select(name => new DataField<double>(name)),
            new DataField<int>("couplingTime"),
        ];

        // The footer reaches the destination only if all went well, so a file that lacks draws never passes for whole.
        using var pending = new Spool();
        await using (var writer = await ParquetWriter.CreateAsync(new ParquetSchema(fields), pending, cancellationToken: cancellation))
        {
            do
            {
                await WriteRowGroupAsync(writer, fields, next.Current.Draws, cancellation);
                await pending.PassOnAsync(parquet, cancellation);
            }
            while (await next.MoveNextAsync());
        }

        await pending.PassOnAsync(parquet, cancellation);
    }

    private static async Task WriteRowGroupAsync(
        ParquetWriter writer, DataField[] fields, DrawColumns draws, CancellationToken cancellation)
    {
        var numbers = new long[draws.Count];
        for (var row = 0; row < numbers.Length; row++)
            numbers[row] = draws.First + row + 1;

        using var rows = writer.CreateRowGroup();
        await WriteAsync(fields[0], numbers);
        await WriteAsync(fields[1], draws.Classes);
        for (var column = 0; column < draws.Values.Length; column++)
            await WriteAsync(fields[2 + column], draws.Values[column]);
        await WriteAsync(fields[^1], draws.CouplingTimes);

        async Task WriteAsync<T>(DataField field, T[] column)
            where T : struct => await rows.WriteAsync<T>(field, column.AsMemory(0, draws.Count), cancellationToken: cancellation);
    }

    /// <summary>Holds what has not been passed on yet, and tells the position in the whole file, which the footer records.</summary>
    private sealed class Spool : MemoryStream
    {
        private long passedOn;

        public override long Position
        {
            get => passedOn + base.Position;
            set => throw new NotSupportedException();
        }

        public async Task PassOnAsync(Stream destination, CancellationToken cancellation)
        {
            await destination.WriteAsync(GetBuffer().AsMemory(0, (int)Length), cancellation);
            passedOn += Length;
            SetLength(0);
        }
    }
}
