using Microsoft.Extensions.Logging;

namespace ClassCoupler.Functions.Storage;

/// <summary>Creates the containers and queues that are missing.</summary>
internal sealed class StorageSetUp(StorageAccount storage, Settings settings, ILogger<StorageSetUp> log)
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(30);

    /// <summary>
    /// With a connection string the start waits, and fails if storage does: a wrong key never comes right. An identity's roles can take
    /// minutes to arrive, and Azure allows a start 30 s, so there the work is done aside. The template has done it anyway.
    /// </summary>
    public Task BeginAsync(CancellationToken stopping = default)
    {
        if (settings.Identity is null)
            return storage.CreateMissingAsync(stopping);

        _ = Task.Run(() => KeepTryingAsync(stopping), stopping);
        return Task.CompletedTask;
    }

    private async Task KeepTryingAsync(CancellationToken stopping)
    {
        while (true)
        {
            try
            {
                await storage.CreateMissingAsync(stopping);
                return;
            }
            catch (Exception e) when (!stopping.IsCancellationRequested)
            {
                log.Unavailable(Transient.CauseOf(e));
                await Task.Delay(Pause, stopping);
            }
        }
    }
}
