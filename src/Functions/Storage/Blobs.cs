using System.Runtime.CompilerServices;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace ClassCoupler.Functions.Storage;

/// <summary>Conditional blob operations for which losing a race, or finding nothing, is an answer and not an error.</summary>
internal static class Blobs
{
    public const string Json = "application/json";

    /// <summary>For the many small calls of a listing or a clean-up.</summary>
    public const int Parallelism = 8;

    /// <returns>The new blob's version, or null if the blob already exists.</returns>
    public static async Task<BlobContentInfo?> TryCreateAsync(
        this BlobClient blob,
        ReadOnlyMemory<byte> content,
        string contentType,
        IDictionary<string, string>? metadata,
        CancellationToken cancellation)
    {
        var options = new BlobUploadOptions
        {
            Conditions = new BlobRequestConditions { IfNoneMatch = ETag.All },
            HttpHeaders = new BlobHttpHeaders { ContentType = contentType },
            Metadata = metadata,
        };
        try
        {
            return await blob.UploadAsync(new BinaryData(content), options, cancellation);
        }
        catch (RequestFailedException e) when (e.Status is 409 or 412)
        {
            return null;
        }
    }

    /// <returns>The blob's new version, or null if it is no longer the one given.</returns>
    public static async Task<ETag?> TrySetMetadataAsync(
        this BlobClient blob, ETag version, IDictionary<string, string> metadata, CancellationToken cancellation)
    {
        var response = await UnlessChanged(
            blob.SetMetadataAsync(metadata, new BlobRequestConditions { IfMatch = version }, cancellation));
        return response?.ETag;
    }

    public static Task<BlobProperties?> FindAsync(this BlobClient blob, CancellationToken cancellation) =>
        UnlessChanged(blob.GetPropertiesAsync(cancellationToken: cancellation));

    public static async Task<ReadOnlyMemory<byte>> ReadAsync(this BlobClient blob, CancellationToken cancellation) =>
        (await blob.DownloadContentAsync(cancellation)).Value.Content.ToMemory();

    public static Task<BlobDownloadResult?> TryReadAsync(this BlobClient blob, CancellationToken cancellation) =>
        UnlessChanged(blob.DownloadContentAsync(cancellation));

    /// <summary>Deletes that version of the blob, and spares any other.</summary>
    public static Task DeleteVersionAsync(this BlobClient blob, ETag? version, CancellationToken cancellation) =>
        UnlessChanged(blob.DeleteIfExistsAsync(
            DeleteSnapshotsOption.IncludeSnapshots, new BlobRequestConditions { IfMatch = version }, cancellation));

    /// <summary>The blobs under a prefix, in the order of their names.</summary>
    public static IAsyncEnumerable<BlobItem> List(
        this BlobContainerClient container, string prefix, CancellationToken cancellation) =>
        container.GetBlobsAsync(BlobTraits.Metadata, BlobStates.None, prefix, cancellation);

    /// <summary>The same, a folder at the top of the container at a time.</summary>
    public static async IAsyncEnumerable<(string Name, List<BlobItem> Blobs)> ListByFolder(
        this BlobContainerClient container, string prefix, [EnumeratorCancellation] CancellationToken cancellation)
    {
        (string Name, List<BlobItem> Blobs) folder = ("", []);
        await foreach (var blob in container.List(prefix, cancellation))
        {
            var name = blob.Name.Split('/')[0];
            if (name != folder.Name)
            {
                if (folder.Blobs.Count > 0)
                    yield return folder;
                folder = (name, []);
            }

            folder.Blobs.Add(blob);
        }

        if (folder.Blobs.Count > 0)
            yield return folder;
    }

    /// <summary>A page of ids, in their order as folder names.</summary>
    public static async Task<(IReadOnlyList<string> Ids, string? Continuation)> ListIdsAsync(
        this BlobContainerClient container, int size, string? continuation, CancellationToken cancellation)
    {
        var page = await container.GetBlobsByHierarchyAsync(BlobTraits.None, BlobStates.None, "/", prefix: null, cancellation)
            .AsPages(continuation, size)
            .FirstAsync(cancellation);
        var ids = page.Values.Where(item => item.IsPrefix).Select(item => item.Prefix.TrimEnd('/')).Where(Ids.IsValid);
        return ([.. ids], page.ContinuationToken is "" ? null : page.ContinuationToken);
    }

    public static Task DeleteAllAsync(
        this BlobContainerClient container, IEnumerable<BlobItem> blobs, CancellationToken cancellation) =>
        Parallel.ForEachAsync(
            blobs,
            new ParallelOptions { MaxDegreeOfParallelism = Parallelism, CancellationToken = cancellation },
            async (blob, token) => await container.GetBlobClient(blob.Name).DeleteVersionAsync(blob.Properties.ETag, token));

    private static async Task<T?> UnlessChanged<T>(Task<Response<T>> call)
    {
        try
        {
            return await call;
        }
        catch (RequestFailedException e) when (e.Status is 404 or 412)
        {
            return default;
        }
    }
}
