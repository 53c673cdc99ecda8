using System.IO.Pipelines;

namespace ClassCoupler.Cli.Service;

/// <summary>
/// Fetches the draws in parts, each of which ends long before a host's timeout. Only whole rows are written, so after a break it goes
/// on from the next draw.
/// </summary>
internal sealed class DrawsDownload(ServiceClient client, string id, long draws, IDrawParts parts)
{
    private const long BytesPerPart = 64 << 20;

    private static readonly TimeSpan StallPatience = TimeSpan.FromMinutes(1);

    /// <exception cref="ServiceException">The service has not got the draws, or none has come for minutes.</exception>
    public async Task RunAsync(CancellationToken cancellation)
    {
        var count = parts.DrawsIn(BytesPerPart);
        var outage = new Outage();
        while (parts.RowsWritten < draws)
        {
            var before = parts.RowsWritten;
            using var response = await client.GetAsync($"experiments/{id}/{parts.Name}?first={before + 1}&count={count}", cancellation);
            var fault = await CopyAsync(response, cancellation);
            if (parts.RowsWritten > before)
            {
                outage = new Outage();
                count = Math.Max(1, parts.DrawsIn(BytesPerPart));
            }
            else if (outage.IsTooLong)
            {
                throw new ServiceException(
                    $"The download of experiment {id}'s draws broke off after {parts.RowsWritten:N0}: {fault ?? "no more came."}");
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
        var isFirst = true;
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

                var used = await parts.WriteAsync(read.Buffer, isFirst, read.IsCompleted, cancellation);
                isFirst &= used == 0;
                body.AdvanceTo(read.Buffer.GetPosition(used), read.Buffer.End);
                if (read.IsCompleted)
                    return null;
            }
        }
        catch (InvalidDataException e)
        {
            // A proxy may end a broken answer as if it were whole.
            return e.Message;
        }
        finally
        {
            await body.CompleteAsync();
        }
    }
}
