using Microsoft.DurableTask;

namespace ClassCoupler.Functions.Durable;

internal static class Retry
{
    /// <summary>
    /// For every activity. They record a permanent failure themselves and return, so whatever reaches the orchestration
    /// is an outage or a dead worker. It is tried again for about ten minutes.
    /// </summary>
    public static TaskOptions Transient { get; } = TaskOptions.FromRetryPolicy(new RetryPolicy(
        maxNumberOfAttempts: 15,
        firstRetryInterval: TimeSpan.FromSeconds(1),
        backoffCoefficient: 2,
        maxRetryInterval: TimeSpan.FromMinutes(1)));
}
