namespace ClassCoupler.Tests;

/// <summary>Each test disturbs a service of its own in mid fan-out, and expects the bytes of an undisturbed run.</summary>
public sealed class RecoveryTests : IDisposable
{
    private const string Id = "disturbed";

    private static readonly Lazy<Task<(byte[] Result, byte[] Draws)>> Undisturbed = new(() => Tool.RunInProcessAsync(Request));

    // One activity at a time keeps most of the run ahead when the first batch is in, on any number of cores.
    private static readonly (string, string?) OneAtATime =
        ("AzureFunctionsJobHost__extensions__durableTask__maxConcurrentActivityFunctions", "1");

    private readonly Scratch data = new();

    private static JsonObject Request => Samples.Lasting(seconds: 3);

    [Fact]
    public async Task A_killed_worker_is_replaced_and_the_run_ends_the_same()
    {
        await using var service = await StartMidRunAsync();

        Processes.Kill(service.WorkerIds.Single());

        await AssertEndsUndisturbedAsync(service);
        Assert.Equal(2, service.WorkerIds.Count);
    }

    [Fact]
    public async Task A_job_whose_worker_is_killed_has_each_row_once_and_keeps_the_seeds_it_chose()
    {
        await using var service = await Served.StartAsync(data, null, OneAtATime);
        JsonArray requests = [.. Enumerable.Range(0, 10).Select(_ => Samples.Lasting(seconds: 0.2).With("seed", null))];
        await service.Queue("jobs")
            .SendMessageAsync(new JsonObject { ["id"] = "job", ["experiments"] = requests }.ToJsonString());
        var seed = JsonNode.Parse(await service.Api.ResultAsync("job-1"))!["request"]!["seed"]!.ToString();

        Processes.Kill(service.WorkerIds.Single());

        Assert.Equal(10, (int)(await service.Api.EndAsync("jobs/job"))["succeeded"]!);
        var rows = (await service.Api.GetAsync("jobs/job/results.csv")).Text.Split('\n')[1..^1];
        Assert.Equal(Enumerable.Range(1, 10).Select(n => $"job-{n}"), rows.Select(row => row.Split(',')[0]));
        Assert.Contains($",{seed},", rows[0]);
    }

    [Fact]
    public async Task A_killed_host_takes_its_children_along_and_its_successor_ends_the_run_the_same()
    {
        await using (var killed = await StartMidRunAsync())
        {
            var azurite = killed.AzuriteId;

            Processes.Kill(killed.HostId);

            Assert.Equal(1, await killed.Tool.ExitAsync());
            await Eventually.TrueAsync(() => !Processes.IsAlive(killed.WorkerIds.Single()) && !Processes.IsAlive(azurite));
        }

        await using var successor = await Served.StartAsync(data);
        await AssertEndsUndisturbedAsync(successor);
        Assert.Contains($"{Id} drew batch", successor.Log);
    }

    [Fact]
    public async Task A_service_stopped_and_started_again_keeps_its_results_and_resumes_its_runs()
    {
        await using var first = await Served.StartAsync(data, null, OneAtATime);
        var kept = await first.Api.RunAsync("kept", Samples.Quick());
        await first.Api.ReachMidRunAsync(Id, Request);

        await first.StopAsync();
        await using var second = await Served.StartAsync(data);

        Assert.Equal(first.Storage, second.Storage);
        Assert.Equal(kept, await second.Api.ResultAsync("kept"));
        await AssertEndsUndisturbedAsync(second);
        Assert.Contains($"{Id} drew batch", second.Log);
    }

    [Fact]
    public async Task A_run_outlasts_an_outage_of_storage()
    {
        await using var storage = await StartIdleStorageAsync();
        using var relay = new Relay(storage.Storage);
        await using var service = await Served.StartAsync(data, relay.Storage, OneAtATime);
        await service.Api.ReachMidRunAsync(Id, Request);

        // First the blobs alone, until a batch has failed for want of them. Then the queues and tables too.
        relay.Cut("Blob");
        await Eventually.TrueAsync(async () =>
            (await storage.RowsAsync("History", Id)).Exists(row => row.GetString("EventType") == "TaskFailed"));
        relay.Cut("Queue", "Table");
        (await service.Api.GetAsync("health")).AssertProblem(HttpStatusCode.ServiceUnavailable, "unavailable");
        (await service.Api.GetAsync($"experiments/{Id}")).AssertProblem(HttpStatusCode.ServiceUnavailable, "unavailable");
        relay.Mend();

        await AssertEndsUndisturbedAsync(service);
    }

    [Fact]
    public async Task Two_hosts_on_one_account_share_the_batches_of_a_run()
    {
        using var otherData = new Scratch();
        await using var one = await Served.StartAsync(data, null, OneAtATime);
        await using var other = await Served.StartAsync(otherData, one.Storage, OneAtATime);

        (await one.Api.PutAsync(Id, Request)).AssertStatus(HttpStatusCode.Accepted);

        await AssertEndsUndisturbedAsync(other);
        Assert.Contains($"{Id} drew batch", one.Log);
        Assert.Contains($"{Id} drew batch", other.Log);
    }

    public void Dispose() => data.Dispose();

    private static async Task AssertEndsUndisturbedAsync(Served service)
    {
        var result = await service.Api.ResultAsync(Id);
        Assert.Equal((await Undisturbed.Value).Result, result);
        Assert.Equal((await Undisturbed.Value).Draws, await service.Api.FileAsync(Id, "draws.csv"));
    }

    private async Task<Served> StartMidRunAsync()
    {
        var service = await Served.StartAsync(data, null, OneAtATime);
        await service.Api.ReachMidRunAsync(Id, Request);
        return service;
    }

    /// <summary>A service that only lends its Azurite: with a task hub of its own, it takes no work of the others.</summary>
    private Task<Served> StartIdleStorageAsync() =>
        Served.StartAsync(new Scratch(data), null, ("AzureFunctionsJobHost__extensions__durableTask__hubName", "Idle"));
}
