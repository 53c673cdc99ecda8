using System.Globalization;
using System.IO.Hashing;
using Azure.Storage.Blobs;

namespace ClassCoupler.Functions.Storage;

/// <summary>
/// The blobs that a run writes. Each is created once and marked with the run's token, so a step that runs twice changes
/// nothing, and a straggler of a deleted run can never replace a file of the id's next owner.
/// </summary>
internal sealed class RunFiles(StorageAccount storage, ExperimentRecords records)
{
    public const string Result = "result.json";
    public const string Report = "report.html";
    public const string SetUp = "set-up";
    private const string Summaries = "summaries/";
    private const string Draws = "draws/";
    private const string Owner = "run";
    private const string Checksum = "xxh3";

    public static string DrawsOf(int batch) => string.Create(CultureInfo.InvariantCulture, $"{Draws}{batch:D6}.parquet");

    public static string SetUpPart(int part) => string.Create(CultureInfo.InvariantCulture, $"{SetUp}-{part:D6}");

    public static string SummaryOf(int batch) => string.Create(CultureInfo.InvariantCulture, $"{Summaries}{batch:D6}");

    /// <summary>The merged summary of all batches before this one.</summary>
    public static string SummaryBefore(int batch) => string.Create(CultureInfo.InvariantCulture, $"{Summaries}before-{batch:D6}");

    public async Task WriteAsync(RunKey run, string name, ReadOnlyMemory<byte> content, CancellationToken cancellation)
    {
        var blob = Blob(run, name);
        var type = name == Result ? Blobs.Json : "application/octet-stream";
        var mark = new Dictionary<string, string> { [Owner] = run.Token, [Checksum] = ChecksumOf(content) };

        // An upload is never broken off: storage might still complete it, after the clean-up that was to remove it.
        cancellation.ThrowIfCancellationRequested();
        while (await blob.TryCreateAsync(content, type, mark, CancellationToken.None) is null)
        {
            if (await blob.FindAsync(cancellation) is not { } existing)
                continue;
            if (existing.Metadata.Find(Owner) == run.Token || await records.FindAsync(run, cancellation) is null)
                return;

            // This run holds the id, so the file is a straggler's.
            await blob.DeleteVersionAsync(existing.ETag, cancellation);
        }
    }

    public async Task<bool> ExistsAsync(RunKey run, string name, CancellationToken cancellation) =>
        (await Blob(run, name).FindAsync(cancellation))?.Metadata.Find(Owner) == run.Token;

    /// <returns>
    /// Null if the file is missing or another run's. A file without a mark was restored along with its request.
    /// </returns>
    /// <exception cref="DamagedFileException">The file is not as it was written.</exception>
    public async Task<ReadOnlyMemory<byte>?> TryReadAsync(RunKey run, string name, CancellationToken cancellation)
    {
        var file = await Blob(run, name).TryReadAsync(cancellation);
        if (file is null || (file.Details.Metadata.Find(Owner) ?? run.Token) != run.Token)
            return null;
        if (file.Details.Metadata.Find(Checksum) is { } checksum && checksum != ChecksumOf(file.Content))
            throw new DamagedFileException(run, name);
        return file.Content.ToMemory();
    }

    /// <exception cref="FileNotFoundException">The file is missing or another run's.</exception>
    public async Task<ReadOnlyMemory<byte>> ReadAsync(RunKey run, string name, CancellationToken cancellation) =>
        await TryReadAsync(run, name, cancellation) ?? throw new FileNotFoundException($"Experiment {run.Id} has no {name}.");

    /// <summary>The names of the files of draws, in draw order.</summary>
    public async Task<IReadOnlyList<string>> ListDrawsAsync(RunKey run, CancellationToken cancellation) =>
        await storage.Experiments.List($"{run.Id}/{Draws}", cancellation)
            .Where(blob => (blob.Metadata.Find(Owner) ?? run.Token) == run.Token)
            .Select(blob => blob.Name[(run.Id.Length + 1)..])
            .ToListAsync(cancellation);

    public Task RemoveSummariesAsync(RunKey run, Func<string, bool> isSpent, CancellationToken cancellation) =>
        RemoveAsync(run, Summaries, isSpent, cancellation);

    /// <summary>Removes what only served the batches. One listing finds it all, by its first letter, and passes over the draws.</summary>
    public Task RemoveWorkAsync(RunKey run, CancellationToken cancellation) => RemoveAsync(run, "s", IsWork, cancellation);

    /// <summary>Removes all that this run wrote. Its request stays.</summary>
    public Task RemoveAllAsync(RunKey run, CancellationToken cancellation) =>
        RemoveAsync(run, "", name => name != "request.json", cancellation);

    private static bool IsWork(string name) =>
        name.StartsWith(SetUp, StringComparison.Ordinal) || name.StartsWith(Summaries, StringComparison.Ordinal);

    private static string ChecksumOf(ReadOnlyMemory<byte> content) => Convert.ToHexStringLower(XxHash3.Hash(content.Span));

    private async Task RemoveAsync(RunKey run, string prefix, Func<string, bool> isChosen, CancellationToken cancellation)
    {
        var own = await storage.Experiments.List($"{run.Id}/{prefix}", cancellation)
            .Where(blob => blob.Metadata.Find(Owner) == run.Token && isChosen(blob.Name[(run.Id.Length + 1)..]))
            .ToListAsync(cancellation);
        await storage.Experiments.DeleteAllAsync(own, cancellation);
    }

    private BlobClient Blob(RunKey run, string name) => storage.Experiments.GetBlobClient($"{run.Id}/{name}");
}
