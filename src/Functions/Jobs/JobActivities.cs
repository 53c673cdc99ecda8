using ClassCoupler.Functions.Storage;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.Functions.Jobs;

/// <summary>Each of these may run twice, even at once, and leaves the same blobs as if it had run once.</summary>
internal sealed class JobActivities(JobSplitter splitter, SliceRunner slices, JobStore jobs, ILogger<JobActivities> log)
{
    /// <returns>Null if the job has ended, by a cancel or by failing as a whole.</returns>
    [Function(nameof(SplitJob))]
    public async Task<JobSplit?> SplitJob([ActivityTrigger] string job, CancellationToken cancellation)
    {
        var key = JobKey.Named(job);
        Failure? failure = null;
        try
        {
            if (await jobs.FindAsync(key, cancellation) is { State: State.Accepted } record)
                return await splitter.SplitAsync(record, cancellation);
        }
        catch (RefusalException refusal)
        {
            failure = Failure.From(refusal);
        }
        catch (Exception e) when (!Transient.Is(e))
        {
            log.JobCrashed(e, key.Id);
            failure = Failure.Internal;
        }

        await jobs.EndAsync(key, failure, 0, Tally.None, cancellation);
        return null;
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
            log.JobCrashed(e, JobKey.Named(slice.Part.Job).Id);
            return null;
        }
    }

    [Function(nameof(CloseJob))]
    public Task CloseJob([ActivityTrigger] JobRound last, CancellationToken cancellation) =>
        jobs.EndAsync(
            JobKey.Named(last.Job),
            last.Tally.Count == last.Split?.Total ? null : Failure.Interrupted,
            last.Split?.Total ?? 0,
            last.Tally,
            cancellation);
}
