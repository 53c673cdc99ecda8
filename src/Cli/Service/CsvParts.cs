using System.Buffers;
using System.Buffers.Text;

namespace ClassCoupler.Cli.Service;

/// <summary>Keeps the first header and each whole row, as soon as it has come.</summary>
internal sealed class CsvParts(string id, Stream file) : IDrawParts
{
    private const long FirstPartDraws = 50_000;

    private long bytesWritten;

    public string Name => "draws.csv";

    public long RowsWritten { get; private set; }

    public long DrawsIn(long bytes) => RowsWritten == 0 ? FirstPartDraws : bytes * RowsWritten / bytesWritten;

    public ValueTask<long> WriteAsync(ReadOnlySequence<byte> received, bool isFirst, bool isLast, CancellationToken cancellation)
    {
        var reader = new SequenceReader<byte>(received);
        for (var isHeader = isFirst; reader.TryReadTo(out ReadOnlySpan<byte> line, (byte)'\n'); isHeader = false)
        {
            if (isHeader ? bytesWritten == 0 : IsDue(line))
            {
                file.Write(line);
                file.WriteByte((byte)'\n');
                bytesWritten += line.Length + 1;
                RowsWritten += isHeader ? 0 : 1;
            }
        }

        return ValueTask.FromResult(reader.Consumed);
    }

    /// <summary>A service of the first release knows no parts, and starts from draw 1 each time.</summary>
    private bool IsDue(ReadOnlySpan<byte> row) => Utf8Parser.TryParse(row, out long draw, out _) && draw <= RowsWritten + 1
        ? draw == RowsWritten + 1
        : throw new ServiceException($"The service sent another row of experiment {id} where draw {RowsWritten + 1:N0} was due.");
}
