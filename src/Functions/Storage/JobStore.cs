using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Azure;
using Azure.Storage.Blobs;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.Functions.Storage;

/// <summary>How many of a job's experiments have ended, and how. A canceled one counts as failed.</summary>
internal sealed record Tally(int Succeeded, int Failed)
{
    public static Tally None { get; } = new(0, 0);

    public int Count => Succeeded + Failed;

    public static Tally operator +(Tally a, Tally b) => new(a.Succeeded + b.Succeeded, a.Failed + b.Failed);
}

/// <summary>
/// The metadata of a job's <c>message.json</c>. Until the job has ended, its counts are the orchestration's to tell.
/// </summary>
internal sealed record JobRecord(
    string Id, State State, Failure? Failure, int Total, Tally Tally, ETag Version, DateTimeOffset CreatedOn)
{
    public string InstanceId => InstanceIdOf(Id);

    /// <summary>An experiment's instance has a colon where this has a dot, so the two can share an id.</summary>
    public static string InstanceIdOf(string job) => $"job.{job}";
}

/// <summary>The container <c>jobs</c>: a job's message, its requests in parts while it runs, and its rows of results.</summary>
internal sealed class JobStore(StorageAccount storage, ILogger<JobStore> log)
{
    /// <returns>False if the id is taken.</returns>
    public async Task<bool> TryClaimAsync(string job, ReadOnlyMemory<byte> message, CancellationToken cancellation) =>
        await Message(job)
            .TryCreateAsync(message, Blobs.Json, ToMetadata(State.Accepted, null, 0, Tally.None), cancellation) is not null;

    public Task<ReadOnlyMemory<byte>> ReadMessageAsync(string job, CancellationToken cancellation) =>
        Message(job).ReadAsync(cancellation);

    public async Task<JobRecord?> FindAsync(string job, CancellationToken cancellation) =>
        await Message(job).FindAsync(cancellation) is { Metadata: var metadata } blob
            ? new JobRecord(
                job,
                metadata.GetState(),
                metadata.GetFailure(),
                (int)metadata.GetNumber("total"),
                ToTally(metadata),
                blob.ETag,
                blob.CreatedOn)
            : null;

    /// <summary>Ends a job that has not ended yet, and removes its parts.</summary>
    public async Task EndAsync(string job, Failure? failure, int total, Tally tally, CancellationToken cancellation)
    {
        var metadata = ToMetadata(failure is null ? State.Succeeded : State.Failed, failure, total, tally);
        if (await FindAsync(job, cancellation) is { State: State.Accepted } record
            && await Message(job).TrySetMetadataAsync(record.Version, metadata, cancellation) is not null)
        {
            log.JobEnded(job, failure?.Code ?? $"{tally.Succeeded} succeeded, {tally.Failed} failed");
        }

        await storage.Jobs.DeleteAllAsync(
            await storage.Jobs.List($"{job}/parts/", cancellation).ToListAsync(cancellation), cancellation);
    }

    /// <summary>Stores requests byte for byte, so that one which is not even text fails alone when its turn comes.</summary>
    public Task WritePartAsync(string job, int part, ReadOnlyMemory<byte>[] requests, CancellationToken cancellation) =>
        Numbered(job, "parts", part, "json")
            .UploadAsync(new BinaryData(JsonSerializer.SerializeToUtf8Bytes(requests)), overwrite: true, cancellation);

    public async Task<byte[][]> ReadPartAsync(string job, int part, CancellationToken cancellation) =>
        JsonSerializer.Deserialize<byte[][]>((await Numbered(job, "parts", part, "json").ReadAsync(cancellation)).Span)!;

    /// <summary>
    /// Stores the rows of consecutive experiments, unless a twin of this activity has stored its own from the same start.
    /// </summary>
    /// <returns>The tally of the rows that stand.</returns>
    public async Task<Tally> WriteRowsAsync(
        string job, int first, ReadOnlyMemory<byte> rows, Tally tally, CancellationToken cancellation)
    {
        var blob = Numbered(job, "rows", first, "csv");
        return await blob.TryCreateAsync(rows, "text/csv; charset=utf-8", WithTally([], tally), cancellation) is not null
            ? tally
            : ToTally((await blob.GetPropertiesAsync(cancellationToken: cancellation)).Value.Metadata);
    }

    public async IAsyncEnumerable<ReadOnlyMemory<byte>> ReadRowsAsync(
        string job, [EnumeratorCancellation] CancellationToken cancellation)
    {
        await foreach (var rows in storage.Jobs.List($"{job}/rows/", cancellation))
            yield return await storage.Jobs.GetBlobClient(rows.Name).ReadAsync(cancellation);
    }

    private static Tally ToTally(IDictionary<string, string> metadata) =>
        new((int)metadata.GetNumber("succeeded"), (int)metadata.GetNumber("failed"));

    private static Dictionary<string, string> WithTally(Dictionary<string, string> metadata, Tally tally) =>
        new(metadata) { ["succeeded"] = Metadata.Number(tally.Succeeded), ["failed"] = Metadata.Number(tally.Failed) };

    private static Dictionary<string, string> ToMetadata(State state, Failure? failure, int total, Tally tally) =>
        WithTally(new(Metadata.Of(state, failure)) { ["format"] = "1", ["total"] = Metadata.Number(total) }, tally);

    private BlobClient Message(string job) => storage.Jobs.GetBlobClient($"{job}/message.json");

    private BlobClient Numbered(string job, string folder, int number, string extension) =>
        storage.Jobs.GetBlobClient(string.Create(CultureInfo.InvariantCulture, $"{job}/{folder}/{number:D6}.{extension}"));
}
