using System.Text.RegularExpressions;
using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Queues;

namespace ClassCoupler.Tests.Harness;

/// <summary>A running <c>classcoupler serve</c>: the real host, worker and Azurite, and clients for them.</summary>
internal sealed class Served : IAsyncDisposable
{
    public const string Key = "key-of-the-tests";

    /// <summary>The queue's pauses spare a storage account's bill. Here they would only be waited for.</summary>
    private static readonly (string, string?) Eager = ("AzureFunctionsJobHost__extensions__queues__maxPollingInterval", "00:00:00.4");

    private readonly Scratch data;

    private Served(Tool tool, JsonNode service, Scratch data)
    {
        this.data = data;
        (Tool, Url, Storage) = (tool, (string)service["url"]!, (string)service["storage"]!);
        Api = new Api(Url, Key);
    }

    public Tool Tool { get; }

    public string Url { get; }

    public string Storage { get; }

    public Api Api { get; }

    public string Log => Tool.Error;

    public int HostId => LoggedProcesses("host").Last();

    public int AzuriteId => int.Parse(File.ReadAllText(data.PathOf("azurite/azurite.pid")), provider: null);

    public IReadOnlyList<int> WorkerIds => LoggedProcesses("worker");

    public BlobContainerClient Experiments => Container("experiments");

    public static async Task<Served> StartAsync(Scratch data, string? storage = null, params (string, string?)[] environment)
    {
        string announcement = data.PathOf("service.json");
        File.Delete(announcement);
        string[] storageOption = storage is null ? [] : ["--storage", storage];
        var tool = new Tool(
            ["serve", "--port", "0", "--data-dir", data.FullName, .. storageOption], [("CLASSCOUPLER_KEY", Key), Eager, .. environment]);
        await Eventually.TrueAsync(() => File.Exists(announcement) || tool.Process.HasExited);
        Assert.False(tool.Process.HasExited, tool.Error);

        var served = new Served(tool, JsonNode.Parse(await File.ReadAllTextAsync(announcement))!, data);
        await Eventually.TrueAsync(() => served.WorkerIds.Count > 0);
        return served;
    }

    public BlobContainerClient Container(string name) => new(Storage, name);

    public StorageFaults StorageFaults() => new(data.PathOf("azurite/faults.json"));

    public QueueClient Queue(string name) => new(Storage, name);

    /// <summary>One of Durable's own tables: <c>Instances</c> or <c>History</c>.</summary>
    public TableClient Table(string name) => new(Storage, $"ClassCoupler{name}");

    /// <summary>The rows that Durable keeps of any run of this id.</summary>
    public async Task<List<TableEntity>> RowsAsync(string table, string id) =>
        await Table(table).QueryAsync<TableEntity>($"PartitionKey gt '{id}:' and PartitionKey lt '{id};'").ToListAsync();

    public async Task<List<BlobItem>> BlobsAsync(string prefix) =>
        await Experiments.GetBlobsAsync(BlobTraits.Metadata, BlobStates.None, prefix, default).ToListAsync();

    /// <summary>Waits until the run has also cleared up after itself.</summary>
    public Task OrchestrationEndsAsync(string id) =>
        Eventually.TrueAsync(
            async () => await RowsAsync("Instances", id) is [var instance] && instance.GetString("RuntimeStatus") == "Completed");

    public async Task<int> StopAsync()
    {
        if (!Tool.Process.HasExited)
            Processes.Signal(Tool.Process, Processes.Terminate);
        return await Tool.ExitAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        if (TestContext.Current.TestOutputHelper is { } output)
            output.WriteLine(Log);
        Api.Dispose();
        Tool.Dispose();
    }

    private List<int> LoggedProcesses(string role) =>
        [.. Regex.Matches(Log, $@"(?<=The {role} is process )\d+").Select(id => int.Parse(id.Value, provider: null))];
}
