using System.Buffers;
using System.Buffers.Text;
using System.IO.Pipelines;

namespace ClassCoupler.Cli.Service;

/// <summary>
/// Fetches <c>draws.csv</c> in parts, each of which ends long before a host's timeout. Only whole rows are written, so after a break it
/// goes on from the next draw.
/// </summary>
internal sealed class DrawsDownload(ServiceClient client, string id, long draws, Stream destination)
{
    private const long FirstPartDraws = 50_000;
    private const long BytesPerPart = 64 << 20;

    private static readonly TimeSpan StallPatience = TimeSpan.FromMinutes(1);

    private long rowsWritten, bytesWritten;
    private bool hasHeader;

    /// <exception cref="ServiceException">The service has not got the draws, or none has come for minutes.</exception>
    public async Task RunAsync(CancellationToken cancellation)
    {
        var count = FirstPartDraws;
        var outage = new Outage();
        while (rowsWritten < draws)
        {
            var before = rowsWritten;
            using var response = await client.GetAsync($"experiments/{id}/draws.csv?first={before + 1}&count={count}", cancellation);
            var fault = await CopyAsync(response, cancellation);
            if (rowsWritten > before)
            {
                outage = new Outage();
                count = Math.Max(1, BytesPerPart * rowsWritten / bytesWritten);
            }
            else if (outage.IsTooLong)
            {
                throw new ServiceException(
                    $"The download of experiment {id}'s draws broke off after {rowsWritten:N0}: {fault ?? "no more came."}");
            }
            else
            {
                // A shorter part may end before whatever broke this one. If that is a damaged file, the next call is then told so.
                count = Math.Max(1, count / 8);
                await Task.Delay(Outage.Pause, cancellation);
            }
        }
    }

    /// <returns>Why the part broke off, if it did.</returns>
    private async Task<string?> CopyAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        var body = PipeReader.Create(await response.Content.ReadAsStreamAsync(cancellation), new(bufferSize: 1 << 16));
        using var stall = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var isAtHeader = true;
        try
        {
            while (true)
            {
                ReadResult read;
                try
                {
                    stall.CancelAfter(StallPatience);
                    read = await body.ReadAsync(stall.Token);
                }
                catch (Exception e) when (e is IOException or OperationCanceledException && !cancellation.IsCancellationRequested)
                {
                    return e is IOException ? e.GetBaseException().Message : "the service fell silent.";
                }

                body.AdvanceTo(WriteWholeLines(read.Buffer, ref isAtHeader), read.Buffer.End);
                if (read.IsCompleted)
                    return null;
            }
        }
        finally
        {
            await body.CompleteAsync();
        }
    }

    /// <returns>Where the line begins that is not whole yet.</returns>
    private SequencePosition WriteWholeLines(ReadOnlySequence<byte> received, ref bool isAtHeader)
    {
        var reader = new SequenceReader<byte>(received);
        while (reader.TryReadTo(out ReadOnlySpan<byte> line, (byte)'\n'))
        {
            if (isAtHeader ? !hasHeader : IsDue(line))
            {
                destination.Write(line);
                destination.WriteByte((byte)'\n');
                bytesWritten += line.Length + 1;
                rowsWritten += isAtHeader ? 0 : 1;
            }

            hasHeader = true;
            isAtHeader = false;
        }

        return reader.Position;
    }

    /// <summary>A service of the first release knows no parts, and starts from draw 1 each time.</summary>
    private bool IsDue(ReadOnlySpan<byte> row) => Utf8Parser.TryParse(row, out long draw, out _) && draw <= rowsWritten + 1
        ? draw == rowsWritten + 1
        : throw new ServiceException($"The service sent another row of experiment {id} where draw {rowsWritten + 1:N0} was due.");
}
