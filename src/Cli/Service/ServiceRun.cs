using System.Security.Cryptography;
using ClassCoupler.Formats.Draws;
using ClassCoupler.Requests;
using ClassCoupler.Results;

namespace ClassCoupler.Cli.Service;

/// <summary>Runs a request through a service. Only the checked request travels: a table stays on this machine.</summary>
/// <param name="service"><c>local</c> for a service that lasts as long as the run, or the address of a running one.</param>
internal sealed class ServiceRun(string service)
{
    /// <summary>The file for the draws, if they are wanted. The request must keep them.</summary>
    public Stream? Draws { get; init; }

    public bool DrawsAsParquet { get; init; }

    /// <summary>Gets the number of draws made so far.</summary>
    public Action<long>? OnProgress { get; init; }

    /// <returns>The result, also if its check failed.</returns>
    /// <exception cref="RefusalException">The address or the request was refused.</exception>
    /// <exception cref="ServiceException">The service could not be had, or the run failed there.</exception>
    public async Task<Result> RunAsync(Request request, CancellationToken cancellation)
    {
        if (service != "local")
        {
            using var remote = new ServiceClient(service, ServiceClient.KeyFromEnvironment());
            return await RunAsync(remote, request, cancellation);
        }

        var key = RandomNumberGenerator.GetHexString(32);
        await using var local = await LocalService.StartAsync(LocalServiceOptions.Temporary(key), cancellation);
        using var client = new ServiceClient(local.Url, key);

        // Unlike a remote service, this one will not come back once it has ended.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var running = RunAsync(client, request, stop.Token);
        var watching = local.WatchAsync(stop.Token);
        var first = await Task.WhenAny(running, watching);
        await stop.CancelAsync();
        await Task.WhenAll(running, watching).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await first;
        return first == running
            ? await running
            : throw new ServiceException("The local service was stopped before the run ended.");
    }

    private async Task<Result> RunAsync(ServiceClient client, Request request, CancellationToken cancellation)
    {
        var id = Guid.CreateVersion7().ToString();
        var status = await SubmitAndWaitAsync(client, id, request, cancellation);

        // A set-up that takes seconds is done after the request has been accepted, and can still refuse it.
        if (status.ErrorCode is RefusalException.TooCostly or RefusalException.OverLimit or RefusalException.Invalid)
            throw new RefusalException(status.ErrorCode, "", status.Error ?? "");
        if (!status.OffersResult)
            throw new ServiceException(status.Error ?? $"The experiment {id} was canceled at the service.");

        var result = Result.FromJson(await client.ReadAsync($"experiments/{id}/result", cancellation));
        if (Draws is not null)
        {
            IDrawParts parts = DrawsAsParquet
                ? new ParquetParts(id, new DrawsParquet(Draws, [.. result.Parameters.Keys], request.Draws))
                : new CsvParts(id, Draws);
            await new DrawsDownload(client, id, request.Draws, parts).RunAsync(cancellation);
        }

        return result;
    }

    private async Task<RemoteStatus> SubmitAndWaitAsync(
        ServiceClient client, string id, Request request, CancellationToken cancellation)
    {
        try
        {
            await client.SubmitAsync(id, request.ToJsonWithNotes(), cancellation);

            // Soon at first, for a quick run's sake, and then at the pace of a progress bar.
            for (var pause = 50; ; pause = Math.Min(pause + 25, 500))
            {
                await Task.Delay(pause, cancellation);
                var status = await client.GetStatusAsync(id, cancellation);
                OnProgress?.Invoke(status.DrawsDone);
                if (status.HasEnded)
                    return status;
            }
        }
        catch (OperationCanceledException)
        {
            await client.TryCancelAsync(id);
            throw;
        }
    }
}
