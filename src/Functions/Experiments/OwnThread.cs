namespace ClassCoupler.Functions.Experiments;

internal static class OwnThread
{
    /// <summary>For busy work: with one core the pool has one thread, which HTTP and the watch for a cancel need.</summary>
    public static Task<T> RunAsync<T>(Func<T> work, CancellationToken cancellation) =>
        Task.Factory.StartNew(work, cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
