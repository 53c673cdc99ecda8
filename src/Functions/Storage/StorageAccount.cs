using Azure.Core;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;

namespace ClassCoupler.Functions.Storage;

/// <summary>The containers and queues that the app uses, in the account that the Functions host uses too.</summary>
internal sealed class StorageAccount
{
    public const string JobQueueName = "jobs";

    private readonly QueueClient jobQueue;

    public StorageAccount(Settings settings)
    {
        var identity = settings.Identity;
        var blobs = identity is null
            ? new BlobServiceClient(settings.ConnectionString, Impatient(new BlobClientOptions()))
            : new BlobServiceClient(identity.Blobs, identity.Credential, Impatient(new BlobClientOptions()));
        var queues = identity is null
            ? new QueueServiceClient(settings.ConnectionString, Impatient(new QueueClientOptions()))
            : new QueueServiceClient(identity.Queues, identity.Credential, Impatient(new QueueClientOptions()));

        Experiments = blobs.GetBlobContainerClient("experiments");
        Jobs = blobs.GetBlobContainerClient("jobs");
        Inputs = blobs.GetBlobContainerClient("inputs");
        jobQueue = queues.GetQueueClient(JobQueueName);
        PoisonQueue = queues.GetQueueClient($"{JobQueueName}-poison");
    }

    public BlobContainerClient Experiments { get; }

    public BlobContainerClient Jobs { get; }

    public BlobContainerClient Inputs { get; }

    public QueueClient PoisonQueue { get; }

    public Task CreateMissingAsync() => Task.WhenAll(
        Experiments.CreateIfNotExistsAsync(),
        Jobs.CreateIfNotExistsAsync(),
        Inputs.CreateIfNotExistsAsync(),
        jobQueue.CreateIfNotExistsAsync(),
        PoisonQueue.CreateIfNotExistsAsync());

    /// <summary>
    /// Rides out a hiccup. A longer outage is for the orchestration to wait out, or for the caller after a 503.
    /// </summary>
    private static T Impatient<T>(T options) where T : ClientOptions
    {
        options.Retry.MaxRetries = 3;
        options.Retry.Delay = TimeSpan.FromMilliseconds(400);
        options.Retry.NetworkTimeout = TimeSpan.FromSeconds(30);
        return options;
    }
}
