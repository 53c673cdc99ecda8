using System.Buffers;
using ClassCoupler.Formats.Draws;

namespace ClassCoupler.Cli.Service;

/// <summary>Each part is a Parquet file, of use only when whole. Its draws are written as a run in process writes them.</summary>
internal sealed class ParquetParts(string id, DrawsParquet file) : IDrawParts
{
    public string Name => "draws.parquet";

    public long RowsWritten { get; private set; }

    // The draw's number takes 8 bytes as each parameter does, and so do the class and the coupling time together.
    public long DrawsIn(long bytes) => bytes / (sizeof(double) * (file.Parameters.Count + 2));

    public async ValueTask<long> WriteAsync(ReadOnlySequence<byte> received, bool isFirst, bool isLast, CancellationToken cancellation)
    {
        if (!isLast)
            return 0;

        foreach (var table in await ParquetDrawReader.ReadAsync(new MemoryStream(received.ToArray()), cancellation))
        {
            if (table.Draws.First != RowsWritten || !table.Parameters.SequenceEqual(file.Parameters))
                throw new ServiceException($"The service sent other rows of experiment {id} where draw {RowsWritten + 1:N0} was due.");
            file.Write(table.Draws);
            RowsWritten += table.Draws.Count;
        }

        return received.Length;
    }
}
