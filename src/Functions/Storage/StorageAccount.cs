using Azure.Core;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;

namespace ClassCoupler.Functions.Storage;

/// <summary>The containers and queues that the app uses, in the account that the Functions host uses too.</summary>
internal sealed class StorageAccount
{
    public const string JobQueueName = "jobs";

    private readonly QueueServiceClient queues;

    public StorageAccount(Settings settings)
    {
        var identity = settings.Identity;
        var blobs = identity is null
            ? new BlobServiceClient(settings.ConnectionString, Impatient(new BlobClientOptions()))
            : new BlobServiceClient(identity.Blobs, identity.Credential, Impatient(new BlobClientOptions()));
        queues = identity is null
            ? new QueueServiceClient(settings.ConnectionString, Impatient(new QueueClientOptions()))
            : new QueueServiceClient(identity.Queues, identity.Credential, Impatient(new QueueClientOptions()));

        Experiments = blobs.GetBlobContainerClient("experiments");
        Jobs = blobs.GetBlobContainerClient("jobs");
        Inputs = blobs.GetBlobContainerClient("inputs");
        PoisonQueue = queues.GetQueueClient($"{JobQueueName}-poison");
    }

    public BlobContainerClient Experiments { get; }

    public BlobContainerClient Jobs { get; }

    public BlobContainerClient Inputs { get; }

    public QueueClient PoisonQueue { get; }

    public Task CreateMissingAsync(CancellationToken cancellation) => Task.WhenAll(
        Experiments.CreateIfNotExistsAsync(cancellationToken: cancellation),
        Jobs.CreateIfNotExistsAsync(cancellationToken: cancellation),
        Inputs.CreateIfNotExistsAsync(cancellationToken: cancellation),
        queues.GetQueueClient(JobQueueName).CreateIfNotExistsAsync(cancellationToken: cancellation),
        PoisonQueue.CreateIfNotExistsAsync(cancellationToken: cancellation));

    /// <summary>The queues through which Durable hands out activities and, in its first partition, wakes orchestrations.</summary>
    public IEnumerable<QueueClient> QueuesOfTaskHub(string hub) =>
        ((string[])["workitems", "control-00"]).Select(name => queues.GetQueueClient($"{hub.ToLowerInvariant()}-{name}"));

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
