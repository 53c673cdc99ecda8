using ClassCoupler.Functions.Storage;
using Microsoft.Azure.Functions.Worker;

namespace ClassCoupler.Functions.Jobs;

/// <summary>Each of these may run twice, even at once, and leaves the same blobs as if it had run once.</summary>
internal sealed class JobActivities(JobSplitter splitter, SliceRunner slices, JobStore jobs)
{
    /// <returns>Null if the job as a whole is refused, which is then its recorded ending.</returns>
    [Function(nameof(SplitJob))]
    public async Task<JobSplit?> SplitJob([ActivityTrigger] string job, CancellationToken cancellation)
    {
        try
        {
            return await splitter.SplitAsync(job, cancellation);
        }
        catch (RefusalException refusal)
        {
            await jobs.EndAsync(job, Failure.From(refusal), 0, Tally.None, cancellation);
            return null;
        }
    }

    [Function(nameof(RunSlice))]
    public Task<SliceEnd> RunSlice([ActivityTrigger] Slice slice, CancellationToken cancellation) => slices.RunAsync(slice, cancellation);

    [Function(nameof(CloseJob))]
    public Task CloseJob([ActivityTrigger] JobRound last, CancellationToken cancellation) =>
        jobs.EndAsync(last.Job, last.Tally.Count == last.Split?.Total ? null : Failure.Interrupted, last.Split?.Total ?? 0, last.Tally, cancellation);
}
