using Microsoft.Extensions.Hosting;

namespace ClassCoupler.LocalHost;

/// <summary>Keeps a generic host from reacting to signals itself: the program stops its parts, in order.</summary>
internal sealed class NoSignals : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
