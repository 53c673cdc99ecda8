using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Azure.Storage.Blobs;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.Functions.Storage;

/// <summary>The container <c>jobs</c>: a job's message, its requests in parts while it runs, and its rows of results.</summary>
internal sealed class JobStore(StorageAccount storage, ILogger<JobStore> log)
{
    /// <returns>The record that holds the id now: the one given, or else an earlier one.</returns>
    public async Task<JobRecord> ClaimAsync(JobRecord job, ReadOnlyMemory<byte> message, CancellationToken cancellation)
    {
        while (true)
        {
            if (await Message(job.Id).TryCreateAsync(message, Blobs.Json, job.ToMetadata(), cancellation) is { } created)
                return job with { Version = created.ETag, CreatedOn = created.LastModified };
            if (await FindAsync(job.Id, cancellation) is { } holder)
                return holder;
        }
    }

    public Task<ReadOnlyMemory<byte>> ReadMessageAsync(JobRecord job, CancellationToken cancellation) =>
        Message(job.Id).ReadAsync(cancellation);

    public async Task<JobRecord?> FindAsync(string id, CancellationToken cancellation) =>
        await Message(id).FindAsync(cancellation) is { } blob ? JobRecord.From(id, blob.Metadata, blob.ETag, blob.CreatedOn) : null;

    /// <returns>Null if the job is gone, even if its id has been taken again.</returns>
    public async Task<JobRecord?> FindAsync(JobKey key, CancellationToken cancellation) =>
        await FindAsync(key.Id, cancellation) is { } job && job.Key == key ? job : null;

    /// <returns>Null if the experiment came in no job, or that job is gone.</returns>
    public async Task<State?> StateOfJobAsync(ExperimentRecord experiment, CancellationToken cancellation) =>
        experiment.Job is null ? null : (await FindAsync(JobKey.Named(experiment.Job), cancellation))?.State;

    /// <summary>A compare-and-swap, which is tried until it holds.</summary>
    /// <param name="key">The job.</param>
    /// <param name="change">Gives the record to store in place of the current one, or null to leave that.</param>
    /// <param name="cancellation">Stops the tries.</param>
    /// <returns>The record that stands, or null if the job is gone.</returns>
    public async Task<JobRecord?> UpdateAsync(JobKey key, Func<JobRecord, JobRecord?> change, CancellationToken cancellation)
    {
        while (await FindAsync(key, cancellation) is { } current)
        {
            if (change(current) is not { } changed)
                return current;
            if (await Message(key.Id).TrySetMetadataAsync(current.Version, changed.ToMetadata(), cancellation) is not { } version)
                continue;

            if (current.State == State.Accepted && changed.State is not (State.Accepted or State.Deleting))
                log.JobEnded(key.Id, Outcome(changed));
            return changed with { Version = version };
        }

        return null;
    }

    /// <summary>Ends a job that has not ended yet, gives a canceled one its last counts, and removes the parts.</summary>
    /// <returns>The record that stands, or null if the job is gone.</returns>
    public async Task<JobRecord?> EndAsync(JobKey key, Failure? failure, int total, Tally tally, CancellationToken cancellation)
    {
        var ending = failure is null ? State.Succeeded : State.Failed;
        var ended = await UpdateAsync(
            key,
            job => job.State switch
            {
                State.Accepted => job with { State = ending, Failure = failure, Total = total, Tally = tally },
                State.Canceled => job with { Total = total, Tally = tally },
                _ => null,
            },
            cancellation);
        await RemoveAsync($"{key.Folder}parts/", cancellation);
        return ended;
    }

    /// <summary>Removes what the job wrote. Its message stays.</summary>
    public async Task RemoveFilesAsync(JobKey key, CancellationToken cancellation)
    {
        await RemoveAsync($"{key.Folder}parts/", cancellation);
        await RemoveAsync($"{key.Folder}rows/", cancellation);
    }

    /// <summary>Frees the id.</summary>
    public Task RemoveMessageAsync(JobRecord deleting, CancellationToken cancellation) =>
        Message(deleting.Id).DeleteVersionAsync(deleting.Version, cancellation);

    /// <summary>Stores requests byte for byte, so that one which is not even text fails alone when its turn comes.</summary>
    public Task WritePartAsync(JobKey key, int part, ReadOnlyMemory<byte>[] requests, CancellationToken cancellation) =>
        Numbered(key, "parts", part, "json")
            .UploadAsync(new BinaryData(JsonSerializer.SerializeToUtf8Bytes(requests)), overwrite: true, cancellation);

    public async Task<byte[][]> ReadPartAsync(JobKey key, int part, CancellationToken cancellation) =>
        JsonSerializer.Deserialize<byte[][]>((await Numbered(key, "parts", part, "json").ReadAsync(cancellation)).Span)!;

    /// <summary>
    /// Stores the rows of consecutive experiments, unless a twin of this activity has stored its own from the same start.
    /// </summary>
    /// <returns>The tally of the rows that stand.</returns>
    public async Task<Tally> WriteRowsAsync(
        JobKey key, int first, ReadOnlyMemory<byte> rows, Tally tally, CancellationToken cancellation)
    {
        var blob = Numbered(key, "rows", first, "csv");
        return await blob.TryCreateAsync(rows, "text/csv; charset=utf-8", tally.AddedTo([]), cancellation) is not null
            ? tally
            : Tally.From((await blob.GetPropertiesAsync(cancellationToken: cancellation)).Value.Metadata);
    }

    public async IAsyncEnumerable<ReadOnlyMemory<byte>> ReadRowsAsync(
        JobKey key, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await foreach (var rows in storage.Jobs.List($"{key.Folder}rows/", cancellation))
            yield return await storage.Jobs.GetBlobClient(rows.Name).ReadAsync(cancellation);
    }

    private static string Outcome(JobRecord job) =>
        job.State == State.Canceled ? "canceled" : job.Failure?.Code ?? $"{job.Tally.Succeeded} succeeded, {job.Tally.Failed} failed";

    private async Task RemoveAsync(string prefix, CancellationToken cancellation) =>
        await storage.Jobs.DeleteAllAsync(await storage.Jobs.List(prefix, cancellation).ToListAsync(cancellation), cancellation);

    private BlobClient Message(string id) => storage.Jobs.GetBlobClient($"{id}/message.json");

    private BlobClient Numbered(JobKey key, string folder, int number, string extension) =>
        storage.Jobs.GetBlobClient(string.Create(CultureInfo.InvariantCulture, $"{key.Folder}{folder}/{number:D6}.{extension}"));
}
