using Azure.Storage.Blobs.Models;
using ClassCoupler.Functions.Durable;
using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Storage;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.Functions.Jobs;

/// <summary>
/// Deletes a job with its experiments and their history. Its message goes last, so a removal that is cut short can be taken up again.
/// </summary>
internal sealed class JobRemoval(
    JobStore jobs, ExperimentLifecycle experiments, StorageAccount storage, Settings settings, ILogger<JobRemoval> log)
{
    /// <summary>Within the 230 s that Azure gives an HTTP call to answer.</summary>
    private static readonly TimeSpan LongestCall = TimeSpan.FromMinutes(3);

    private const int ExperimentsAtOnce = 32;

    /// <summary>Goes on if the caller hangs up: the job is hidden from the first moment, and nobody would ask again.</summary>
    /// <exception cref="BusyException">The job is so large that some of it is left.</exception>
    public async Task DeleteAsync(DurableTaskClient durable, JobKey key)
    {
        using var time = new CancellationTokenSource(TimeSpan.FromTicks(Math.Min(LongestCall.Ticks, settings.Deadline.Ticks / 2)));
        try
        {
            var deleting = await jobs.UpdateAsync(
                key, job => job.State == State.Deleting ? null : job with { State = State.Deleting }, time.Token);
            if (deleting is null)
                return;

            await RemoveHistoryAsync(durable, key, time.Token);
            await RemoveExperimentsAsync(durable, key, time.Token);
            await jobs.RemoveFilesAsync(key, time.Token);
            await jobs.RemoveMessageAsync(deleting, time.Token);
            log.JobDeleted(key.Id);
        }
        catch (Exception e) when (time.IsCancellationRequested && Transient.Is(e))
        {
            throw new BusyException($"The job {key.Id} is deleted only in part so far. Send this call again to go on.");
        }
    }

    private static ParallelOptions AtOnce(int count, CancellationToken cancellation) =>
        new() { MaxDegreeOfParallelism = count, CancellationToken = cancellation };

    private static async Task RemoveHistoryAsync(DurableTaskClient durable, JobKey key, CancellationToken cancellation)
    {
        await durable.DrainAndPurgeAsync(key.InstanceId, cancellation);
        await Parallel.ForEachAsync(
            await PartInstanceIdsAsync(durable, key, cancellation),
            AtOnce(Blobs.Parallelism, cancellation),
            async (part, token) => await durable.DrainAndPurgeAsync(part, token));
    }

    /// <summary>The parts of a job without a token have ids that Durable chose, so only their inputs tell whose they are.</summary>
    private static ValueTask<List<string>> PartInstanceIdsAsync(DurableTaskClient durable, JobKey key, CancellationToken cancellation) =>
        key.Token.Length > 0
            ? durable.InstanceIdsAsync(key.PartInstancePrefix, cancellation)
            : durable.GetAllInstancesAsync(new OrchestrationQuery { FetchInputsAndOutputs = true, PageSize = 1000 })
                .Where(instance => instance.Name == nameof(JobOrchestration.RunJobPart) && instance.ReadInputAs<JobPart>()?.Job == key.Name)
                .Select(instance => instance.InstanceId)
                .ToListAsync(cancellation);

    private async Task RemoveExperimentsAsync(DurableTaskClient durable, JobKey key, CancellationToken cancellation)
    {
        var prefix = $"{key.Id}-";
        var withHistory = (await durable.InstanceIdsAsync(prefix, cancellation)).Select(RunKey.IdIn).ToHashSet();
        var folders = storage.Experiments.ListByFolder(prefix, cancellation);
        await Parallel.ForEachAsync(folders, AtOnce(ExperimentsAtOnce, cancellation), async (folder, token) =>
        {
            if (folder.Blobs.Find(blob => blob.Name == ExperimentRecords.BlobNameOf(folder.Name)) is not { } request)
                return;

            var record = RecordOf(folder.Name, request);
            if (record.Job != key.Name)
                return;

            if (record.State is State.Accepted or State.Deleting || withHistory.Contains(record.Id))
            {
                await experiments.DeleteAsync(durable, record, token);
                return;
            }

            // Nothing is at work on this one, as on nearly all. Only the versions that were listed are deleted.
            await storage.Experiments.DeleteAllAsync(folder.Blobs.Where(blob => blob != request), token);
            await storage.Experiments.DeleteAllAsync([request], token);
        });
    }

    private static ExperimentRecord RecordOf(string id, BlobItem request) =>
        ExperimentRecord.From(id, request.Metadata, request.Properties.ETag!.Value, request.Properties.CreatedOn.GetValueOrDefault());
}
