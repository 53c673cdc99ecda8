using ClassCoupler.Functions.Durable;
using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Storage;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.Functions.Jobs;

/// <summary>A job from its message to its end: keeps its record in storage and its orchestration in step.</summary>
internal sealed class JobLifecycle(JobStore jobs, JobRemoval removal, ILogger<JobLifecycle> log)
{
    /// <summary>Does nothing if the job has been started.</summary>
    public static Task StartAsync(DurableTaskClient durable, JobRecord job) =>
        durable.StartOnceAsync(nameof(JobOrchestration.RunJob), job.Key.InstanceId, new JobRound(job.Key.Name, null, Tally.None));

    /// <summary>Claims the id and stores the bytes that were sent. The caller starts the job.</summary>
    public async Task<(Admission, JobRecord)> SubmitAsync(
        DurableTaskClient durable, JobMessage message, ReadOnlyMemory<byte> sent, bool isRequestFile, CancellationToken cancellation)
    {
        var planned = new JobRecord(JobKey.New(message.Id)) { IsRequestFile = isRequestFile };
        var holder = await jobs.ClaimAsync(planned, sent, cancellation);
        while (holder.State == State.Deleting)
        {
            await removal.DeleteAsync(durable, holder.Key);
            holder = await jobs.ClaimAsync(planned, sent, cancellation);
        }

        if (holder.Key == planned.Key)
        {
            log.JobAccepted(message.Id);
            return (Admission.New, holder);
        }

        if (!JobMessage.Parse(await jobs.ReadMessageAsync(holder, cancellation), holder.IsRequestFile, holder.Id).IsSameAs(message))
            return (Admission.Conflict, holder);

        log.JobRepeated(message.Id);
        return (Admission.Repeated, holder);
    }

    /// <returns>Null if there is no such job.</returns>
    public async Task<JobRecord?> FindAsync(string id, CancellationToken cancellation) =>
        await jobs.FindAsync(id, cancellation) is { State: not State.Deleting } job ? job : null;

    /// <summary>Adds the counts so far, and mends a job whose orchestration never started or ended without a word.</summary>
    public async Task<(JobRecord Job, bool HasBegun)> ObserveAsync(
        DurableTaskClient durable, JobRecord job, CancellationToken cancellation)
    {
        if (job.State != State.Accepted)
            return (job, true);

        var instance = await durable.GetInstanceAsync(job.Key.InstanceId, getInputsAndOutputs: true, cancellation);
        if (instance is null && Instances.IsOverdue(job.CreatedOn))
            await StartAsync(durable, job);

        var progress = instance?.ReadCustomStatusAs<JobProgress>();
        job = job with { Total = progress?.Total ?? 0, Tally = progress?.Tally ?? Tally.None };
        if (instance is not { IsCompleted: true })
            return (job, progress is not null);

        return (await jobs.EndAsync(job.Key, Failure.Interrupted, job.Total, job.Tally, cancellation) ?? job, true);
    }

    /// <summary>No further slice begins, and experiments with an orchestration of their own see the mark within a second.</summary>
    /// <returns>The record with the ending that stands, which is an earlier one if the cancel came too late.</returns>
    public async Task<JobRecord?> CancelAsync(DurableTaskClient durable, JobRecord job, CancellationToken cancellation)
    {
        var (seen, _) = await ObserveAsync(durable, job, cancellation);
        return await jobs.UpdateAsync(
            job.Key, current => current.State == State.Accepted ? seen with { State = State.Canceled } : null, cancellation);
    }
}
