using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Storage;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.Functions.Jobs;

internal sealed class JobQueue(JobLifecycle jobs, StorageAccount storage, ILogger<JobQueue> log)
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
            var json = JobMessage.Decode(message ?? "");
            var sent = JobMessage.Parse(json, isRequestFile: false, id: null);
            var (admission, job) = await jobs.SubmitAsync(durable, sent, json, isRequestFile: false, cancellation);
            if (admission == Admission.Conflict)
                throw new FormatException($"The id {sent.Id} is already that of another job.");

            // Also for a repeat: the first delivery may have died between the claim and the start.
            if (job.State == State.Accepted)
                await JobLifecycle.StartAsync(durable, job);
        }
        catch (FormatException unreadable)
        {
            // Trying again would change nothing. The message keeps, for as long as it takes someone to look.
            var moved = await storage.PoisonQueue.SendMessageAsync(
                message ?? "", timeToLive: TimeSpan.FromSeconds(-1), cancellationToken: cancellation);
            log.Poisoned(moved.Value.MessageId, unreadable.Message);
        }
    }
}
