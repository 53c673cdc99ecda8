using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using ClassCoupler.Formats.Tables;

namespace ClassCoupler.Functions.Storage;

/// <summary>The container <c>inputs</c>: the only place that a request or a job can make the service read.</summary>
internal sealed class Inputs(StorageAccount storage)
{
    /// <param name="name">The blob's name, as the user gave it.</param>
    /// <param name="field">Where the user gave it, for the message.</param>
    /// <param name="cancellation">Stops the look-up.</param>
    /// <exception cref="RefusalException">The name is not that of a blob in the container, or the blob is too large.</exception>
    public async Task<Input> FindAsync(string name, string field, CancellationToken cancellation)
    {
        if (!IsPlainName(name))
        {
            throw Refusal(
                RefusalException.Invalid,
                "must be the name of a blob in the container \"inputs\", such as \"trials/june.csv\", and not a URL or a path");
        }

        var blob = storage.Inputs.GetBlobClient(name);
        var properties = await blob.FindAsync(cancellation)
            ?? throw Refusal(RefusalException.Invalid, $"there is no blob \"{name}\" in the container \"inputs\"");
        if (properties.ContentLength > TableReader.MostBytes)
        {
            throw Refusal(
                RefusalException.OverLimit,
                $"the blob has {properties.ContentLength:N0} bytes, over the limit of {TableReader.MostBytes >> 20} MB");
        }

        return new Input(blob, properties, field);

        RefusalException Refusal(string code, string message) => new(code, field, $"{message}.");
    }

    /// <summary>
    /// A URL resolves the segments "." and "..", and takes a backslash for a slash: either could leave the container.
    /// </summary>
    private static bool IsPlainName(string name) =>
        name.Length <= 1024
        && !name.Any(c => char.IsControl(c) || c == '\\')
        && name.Split('/') is { Length: <= 254 } segments
        && segments.All(segment => Uri.UnescapeDataString(segment).Trim('.', ' ').Length > 0);
}

/// <summary>One version of a blob in <c>inputs</c>, whose length is known before it takes any memory.</summary>
internal sealed class Input(BlobClient blob, BlobProperties properties, string field)
{
    public long Length => properties.ContentLength;

    /// <exception cref="RefusalException">The blob cannot be read, as in the archive tier.</exception>
    public async Task<ReadOnlyMemory<byte>> ReadAsync(CancellationToken cancellation)
    {
        try
        {
            var content = new byte[Length];
            var options = new BlobDownloadOptions { Conditions = new BlobRequestConditions { IfMatch = properties.ETag } };
            using BlobDownloadStreamingResult download = await blob.DownloadStreamingAsync(options, cancellation);
            await download.Content.ReadExactlyAsync(content, cancellation);
            return content;
        }
        catch (RequestFailedException e) when (e.Status == 409)
        {
            throw new RefusalException(RefusalException.Invalid, field, $"the blob \"{blob.Name}\" cannot be read: {e.ErrorCode}.");
        }
    }
}
