using ClassCoupler.Functions.Durable;
using ClassCoupler.Functions.Storage;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.Functions.Jobs;

/// <summary>A job from its message to its end: keeps its record in storage and its orchestration in step.</summary>
internal sealed class JobLifecycle(JobStore jobs, StorageAccount storage, ILogger<JobLifecycle> log)
{
    /// <summary>Throws only on a transient fault, for the queue to deliver the message again.</summary>
    [Function(nameof(ReceiveJob))]
    public async Task ReceiveJob(
        [QueueTrigger(StorageAccount.JobQueueName)] string message,
        [DurableClient] DurableTaskClient durable,
        CancellationToken cancellation)
    {
        try
        {
            await AcceptAsync(durable, JobMessage.Decode(message ?? ""), cancellation);
        }
        catch (FormatException unreadable)
        {
            // Trying again would change nothing. The message keeps, for as long as it takes someone to look.
            var moved = await storage.PoisonQueue.SendMessageAsync(
                message ?? "", timeToLive: TimeSpan.FromSeconds(-1), cancellationToken: cancellation);
            log.Poisoned(moved.Value.MessageId, unreadable.Message);
        }
    }

    /// <summary>Adds the counts so far, and mends a job whose orchestration never started or ended without a word.</summary>
    public async Task<(JobRecord Job, bool HasBegun)> ObserveAsync(
        DurableTaskClient durable, JobRecord job, CancellationToken cancellation)
    {
        if (job.State != State.Accepted)
            return (job, true);

        var instance = await durable.GetInstanceAsync(job.InstanceId, getInputsAndOutputs: true, cancellation);
        if (instance is null && Instances.IsOverdue(job.CreatedOn))
            await StartAsync(durable, job.Id);

        var progress = instance?.ReadCustomStatusAs<JobProgress>();
        job = job with { Total = progress?.Total ?? 0, Tally = progress?.Tally ?? Tally.None };
        if (instance is not { IsCompleted: true })
            return (job, progress is not null);

        await jobs.EndAsync(job.Id, Failure.Interrupted, job.Total, job.Tally, cancellation);
        return (await jobs.FindAsync(job.Id, cancellation) ?? job, true);
    }

    private async Task AcceptAsync(DurableTaskClient durable, ReadOnlyMemory<byte> json, CancellationToken cancellation)
    {
        var id = JobMessage.Parse(json).Id;
        if (await jobs.TryClaimAsync(id, json, cancellation))
            log.JobAccepted(id);
        else if ((await jobs.ReadMessageAsync(id, cancellation)).Span.SequenceEqual(json.Span))
            log.JobRepeated(id);
        else
            throw new FormatException($"The id {id} is already that of another job.");

        // The first delivery may have died between the claim and the start.
        if (await jobs.FindAsync(id, cancellation) is { State: State.Accepted })
            await StartAsync(durable, id);
    }

    private static Task StartAsync(DurableTaskClient durable, string job) =>
        durable.StartOnceAsync(nameof(JobOrchestration.RunJob), JobRecord.InstanceIdOf(job), new JobRound(job, null, Tally.None));
}
