using ClassCoupler.Functions.Storage;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.Functions.Jobs;

/// <summary>Each of these may run twice, even at once, and leaves the same blobs as if it had run once.</summary>
internal sealed class JobActivities(JobSplitter splitter, SliceRunner slices, JobStore jobs, ILogger<JobActivities> log)
{
    /// <returns>Null if the job as a whole has failed, which is then its recorded ending.</returns>
    [Function(nameof(SplitJob))]
    public async Task<JobSplit?> SplitJob([ActivityTrigger] string job, CancellationToken cancellation)
    {
        try
        {
            return await splitter.SplitAsync(job, cancellation);
        }
        catch (Exception e) when (!Transient.Is(e))
        {
            await jobs.EndAsync(job, Failure.From(e, job, log), 0, Tally.None, cancellation);
            return null;
        }
    }

    /// <returns>Null if the part cannot go on, which leaves the job short of its total.</returns>
    [Function(nameof(RunSlice))]
    public async Task<SliceEnd?> RunSlice([ActivityTrigger] Slice slice, CancellationToken cancellation)
    {
        try
        {
            return await slices.RunAsync(slice, cancellation);
        }
        catch (Exception e) when (!Transient.Is(e))
        {
            log.Crashed(e, slice.Part.Job);
            return null;
        }
    }

    [Function(nameof(CloseJob))]
    public Task CloseJob([ActivityTrigger] JobRound last, CancellationToken cancellation) =>
        jobs.EndAsync(
            last.Job,
            last.Tally.Count == last.Split?.Total ? null : Failure.Interrupted,
            last.Split?.Total ?? 0,
            last.Tally,
            cancellation);
}
