namespace ClassCoupler.Tests;

/// <summary>Each test disturbs the service in mid fan-out, and expects the bytes of an undisturbed run.</summary>
[Collection(nameof(DisturbedService))]
public sealed class RecoveryTests(DisturbedService disturbed) : SharedServiceTests(disturbed)
{
    private static readonly Lazy<Task<(byte[] Result, byte[] Draws)>> Undisturbed = new(() => Tool.RunInProcessAsync(Request));

    private static JsonObject Request => Samples.Quick().With("draws", 200_000);

    [Fact]
    public async Task A_killed_worker_is_replaced_and_its_run_and_its_job_end_the_same()
    {
        using var faults = Service.StorageFaults();
        JsonArray requests = [.. Enumerable.Range(0, 10).Select(_ => Samples.Quick().With("seed", null))];
        var workers = Service.WorkerIds.Count;
        faults.Set(HoldingBatches(Id), (StorageFault.Hold, $"blob PUT .*/{Id}-5/result.json"));
        (await Api.PutJobAsync(Id, requests)).AssertStatus(HttpStatusCode.Accepted);
        var seed = JsonNode.Parse(await Api.ResultAsync($"{Id}-1"))!["request"]!["seed"]!.ToString();
        await Api.ReachMidRunAsync(Id, Request);

        Processes.Kill(Service.WorkerIds[^1]);
        faults.Set();

        await AssertEndsUndisturbedAsync();
        Assert.Equal(workers + 1, Service.WorkerIds.Count);
        Assert.Equal(10, (int)(await Api.EndAsync($"jobs/{Id}"))["succeeded"]!);
        var rows = (await Api.GetAsync($"jobs/{Id}/results.csv")).Text.Split('\n')[1..^1];
        Assert.Equal(Enumerable.Range(1, 10).Select(n => $"{Id}-{n}"), rows.Select(row => row.Split(',')[0]));
        Assert.Contains($",{seed},", rows[0]);
    }

    [Fact]
    public async Task A_killed_host_takes_its_children_along_and_its_successor_ends_the_run_the_same()
    {
        int[] children = [Service.WorkerIds[^1], Service.AzuriteId];
        using (await HoldInMidRunAsync())
        {
            Processes.Kill(Service.HostId);

            Assert.Equal(1, await Service.Tool.ExitAsync());
        }

        await Eventually.TrueAsync(() => !children.Any(Processes.IsAlive));
        await RestartAsync();
        await AssertEndsUndisturbedAsync();
        Assert.Contains($"{Id} drew batch", Service.Log);
    }

    [Fact]
    public async Task A_service_stopped_and_started_again_keeps_its_results_and_resumes_its_runs()
    {
        var storage = Service.Storage;
        var kept = await Api.RunAsync($"{Id}-kept", Samples.Quick());
        using (await HoldInMidRunAsync())
            await Service.StopAsync();

        await RestartAsync();

        Assert.Equal(storage, Service.Storage);
        Assert.Equal(kept, await Api.ResultAsync($"{Id}-kept"));
        await AssertEndsUndisturbedAsync();
        Assert.Contains($"{Id} drew batch", Service.Log);
    }

    [Fact]
    public async Task What_was_acknowledged_a_moment_before_every_process_is_killed_is_not_lost()
    {
        var kept = await Api.RunAsync($"{Id}-kept", Samples.Quick());
        await Api.RunAsync($"{Id}-deleted", Samples.Quick());
        int[] family = [Service.AzuriteId, Service.HostId, Service.WorkerIds[^1], Service.Tool.Process.Id];
        (await Api.DeleteAsync($"{Id}-deleted")).AssertStatus(HttpStatusCode.NoContent);
        using (await HoldInMidRunAsync())
        {
            await Service.Queue("jobs").SendMessageAsync($$"""{ "id": "{{Id}}-queued", "experiments": [{{Samples.Quick()}}] }""");
            (await Api.PutJobAsync($"{Id}-put", [Samples.Quick()])).AssertStatus(HttpStatusCode.Accepted);
            (await Api.PutAsync($"{Id}-last", Samples.Quick())).AssertStatus(HttpStatusCode.Accepted);

            Array.ForEach(family, Processes.Kill);
        }

        await RestartAsync();

        (await Api.GetAsync($"experiments/{Id}-last")).AssertStatus(HttpStatusCode.OK);
        (await Api.GetAsync($"experiments/{Id}-deleted")).AssertProblem(HttpStatusCode.NotFound, "not-found");
        foreach (var name in (string[])["kept", "last", "put-1", "queued-1"])
            Assert.Equal(kept, await Api.ResultAsync($"{Id}-{name}"));
        await AssertEndsUndisturbedAsync();
    }

    [Fact]
    public async Task A_run_outlasts_an_outage_of_storage()
    {
        using (var faults = await HoldInMidRunAsync())
        {
            // First the blobs alone, until a batch has failed for want of them. Then the queues and tables too.
            faults.Set((StorageFault.Drop, "blob .*/experiments"));
            await Eventually.TrueAsync(async () =>
                (await Service.RowsAsync("History", Id)).Exists(row => row.GetString("EventType") == "TaskFailed"));
            faults.Set((StorageFault.Drop, "."));

            var answers = await Task.WhenAll(Api.GetAsync("health"), Api.GetAsync($"experiments/{Id}"));

            Assert.All(answers, answer => answer.AssertProblem(HttpStatusCode.ServiceUnavailable, "unavailable"));
            await Eventually.TrueAsync(() => Service.Log.Contains("Warning: Storage cannot be used just now"));
        }

        await AssertEndsUndisturbedAsync();
    }

    [Fact]
    public async Task Two_hosts_on_one_account_share_the_batches_of_a_run()
    {
        await using var other = await Served.StartAsync(Scratch, Service.Storage, DisturbedService.TwoAtATime);
        using (var faults = Service.StorageFaults())
        {
            // Each host takes two batches, and can take no more until the fault is mended.
            faults.Set((StorageFault.Hold, $"blob PUT .*/{Id}/summaries/"));
            (await Api.PutAsync(Id, Request)).AssertStatus(HttpStatusCode.Accepted);
            await Eventually.TrueAsync(async () => (await Service.BlobsAsync($"{Id}/draws/")).Count > 2);
        }

        await AssertEndsUndisturbedAsync();
        Assert.Equal((await Undisturbed.Value).Result, await other.Api.ResultAsync(Id));
        await Eventually.TrueAsync(() => Service.Log.Contains($"{Id} drew batch") && other.Log.Contains($"{Id} drew batch"));
        await Service.OrchestrationEndsAsync(Id);
    }

    private static (StorageFault, string) HoldingBatches(string id) => (StorageFault.HoldAllButTwo, $"blob PUT .*/{id}/summaries/");

    /// <summary>The run stays where it is until the faults are disposed, however fast or busy the machine.</summary>
    private async Task<StorageFaults> HoldInMidRunAsync()
    {
        var faults = Service.StorageFaults();
        faults.Set(HoldingBatches(Id));
        await Api.ReachMidRunAsync(Id, Request);
        return faults;
    }

    private async Task AssertEndsUndisturbedAsync()
    {
        var result = await Api.ResultAsync(Id);
        Assert.Equal((await Undisturbed.Value).Result, result);
        Assert.Equal((await Undisturbed.Value).Draws, await Api.FileAsync(Id, "draws.csv"));
    }
}
