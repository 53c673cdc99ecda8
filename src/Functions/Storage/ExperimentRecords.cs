using Azure.Storage.Blobs;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.Functions.Storage;

/// <summary>The blobs <c>{id}/request.json</c>: whoever creates one owns the id.</summary>
internal sealed class ExperimentRecords(StorageAccount storage, ILogger<ExperimentRecords> log)
{
    public static string BlobNameOf(string id) => $"{id}/request.json";

    public async Task<ExperimentRecord?> FindAsync(string id, CancellationToken cancellation) =>
        await Blob(id).FindAsync(cancellation) is { } blob
            ? ExperimentRecord.From(id, blob.Metadata, blob.ETag, blob.CreatedOn)
            : null;

    /// <returns>Null if the run is being deleted or is gone, even if its id has been taken again.</returns>
    public async Task<ExperimentRecord?> FindAsync(RunKey run, CancellationToken cancellation) =>
        await FindAsync(run.Id, cancellation) is { State: not State.Deleting } record && record.Run == run ? record : null;

    /// <exception cref="FileNotFoundException">The run has been deleted.</exception>
    public async Task<ReadOnlyMemory<byte>> ReadRequestAsync(ExperimentRecord record, CancellationToken cancellation)
    {
        var blob = await Blob(record.Id).TryReadAsync(cancellation);
        return blob is not null && (record.IsBare || blob.Details.Metadata.Find("run") == record.Run.Token)
            ? blob.Content.ToMemory()
            : throw new FileNotFoundException($"Experiment {record.Id} has been deleted.");
    }

    /// <returns>The record that holds the id now: the one given, or else an earlier one.</returns>
    public async Task<ExperimentRecord> ClaimAsync(
        ExperimentRecord record, ReadOnlyMemory<byte> request, CancellationToken cancellation)
    {
        while (true)
        {
            if (await Blob(record.Id).TryCreateAsync(request, Blobs.Json, record.ToMetadata(), cancellation) is { } created)
                return record with { Version = created.ETag, CreatedOn = created.LastModified };

            // The holder may be this very record, if the answer to a first attempt was lost.
            if (await FindAsync(record.Id, cancellation) is { } holder)
                return holder;
        }
    }

    /// <returns>The record as stored, or null if someone else changed it first.</returns>
    public async Task<ExperimentRecord?> TryUpdateAsync(ExperimentRecord record, CancellationToken cancellation) =>
        await Blob(record.Id).TrySetMetadataAsync(record.Version, record.ToMetadata(), cancellation) is { } version
            ? record with { Version = version }
            : null;

    /// <summary>Ends a run that has not ended yet. The first ending stands.</summary>
    /// <returns>The record with the ending that stands, or null if the run is gone.</returns>
    public async Task<ExperimentRecord?> EndAsync(
        ExperimentRecord record, State state, Failure? failure, CancellationToken cancellation)
    {
        var current = record;
        while (current is { State: State.Accepted })
        {
            if (await TryUpdateAsync(current with { State = state, Failure = failure }, cancellation) is { } ended)
            {
                log.Ended(record.Id, failure?.Code ?? state.ToString().ToLowerInvariant());
                return ended;
            }

            current = await FindAsync(record.Run, cancellation);
        }

        return current;
    }

    /// <summary>Hides the run, and tells its steps to stop.</summary>
    /// <returns>The marked record, or null if the run is gone.</returns>
    public async Task<ExperimentRecord?> MarkDeletingAsync(ExperimentRecord record, CancellationToken cancellation)
    {
        var current = record;
        while (current is { State: not State.Deleting })
        {
            current = await TryUpdateAsync(current with { State = State.Deleting }, cancellation)
                ?? await FindAsync(record.Id, cancellation);

            // A bare record gets its token from the first look at it.
            if (!record.IsBare && current?.Run != record.Run)
                return null;
        }

        return current;
    }

    /// <summary>
    /// Removes the experiment's blobs, the record last: a removal that is cut short can then be taken up again.
    /// </summary>
    public async Task RemoveAsync(ExperimentRecord deleting, CancellationToken cancellation)
    {
        var record = Blob(deleting.Id);
        var files = await storage.Experiments.List($"{deleting.Id}/", cancellation)
            .Where(blob => blob.Name != record.Name).ToListAsync(cancellation);

        // If a rival removal has finished meanwhile, the listing may hold files of the id's next owner.
        if (await FindAsync(deleting.Id, cancellation) is not { } current || current.Version != deleting.Version)
            return;

        await storage.Experiments.DeleteAllAsync(files, cancellation);
        await record.DeleteVersionAsync(deleting.Version, cancellation);
    }

    private BlobClient Blob(string id) => storage.Experiments.GetBlobClient(BlobNameOf(id));
}
