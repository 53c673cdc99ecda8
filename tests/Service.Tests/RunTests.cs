using Azure;
using Azure.Data.Tables;
using Azure.Storage.Blobs.Models;
using ClassCoupler.Functions.Durable;
using Parquet;

namespace ClassCoupler.Tests;

public class RunTests(SharedService shared) : SharedServiceTests(shared)
{
    [Fact]
    public async Task Simulation_One_runs_in_several_batches_and_gives_the_bytes_of_a_run_in_process()
    {
        var result = await Api.RunAsync(Id, Samples.SimulationOne);

        var oneThread = await Tool.RunInProcessAsync(Samples.SimulationOne);
        var allThreads = await Tool.RunAsync(["run", Repository.PathOf("examples/simulation-one.json"), "--json"]);
        Assert.Equal(oneThread.Result, result);
        Assert.Equal(allThreads.Output, System.Text.Encoding.UTF8.GetString(result));
        Assert.Equal(oneThread.Draws, await Api.FileAsync(Id, "draws.csv"));

        await Service.OrchestrationEndsAsync(Id);
        var names = (await Service.BlobsAsync($"{Id}/")).ConvertAll(blob => blob.Name[(Id.Length + 1)..]);
        Assert.InRange(names.Count - 2, 4, 20);
        Assert.Equal(
            [.. Enumerable.Range(0, names.Count - 2).Select(i => $"draws/{i:D6}.parquet"), "request.json", "result.json"], names);
    }

    [Fact]
    public async Task A_batch_is_a_Parquet_file_with_the_columns_of_the_csv()
    {
        await Api.RunAsync(Id, Samples.Quick());

        var file = await Service.Experiments.GetBlobClient($"{Id}/draws/000000.parquet").DownloadContentAsync();
        await using var reader = await ParquetReader.CreateAsync(file.Value.Content.ToStream());
        Assert.Equal(
            ["draw", "class", "mu[1]", "mu[2]", "difference", "variance", "effectSize", "couplingTime"],
            reader.Schema.DataFields.Select(field => field.Name));
        Assert.Equal(2000, reader.Metadata!.NumRows);
    }

    [Fact]
    public async Task Batches_that_run_twice_change_nothing()
    {
        await Api.RunAsync(Id, Samples.Quick().With("draws", 60_000));
        await Service.OrchestrationEndsAsync(Id);
        var before = await FilesAsync();

        // With its history forgotten and its ending undone, the same run is started again from the top.
        await ForgetHistoryAsync();
        var record = Service.Experiments.GetBlobClient($"{Id}/request.json");
        var metadata = (await record.GetPropertiesAsync()).Value.Metadata;
        await record.SetMetadataAsync(new Dictionary<string, string>(metadata) { ["state"] = "Accepted" });
        await Api.ResultAsync(Id);
        await Service.OrchestrationEndsAsync(Id);

        Assert.Equal(2, Service.Log.Split($"Experiment {Id} drew batch 1.").Length - 1);
        Assert.Equal(before, await FilesAsync());

        async Task<List<(string, ETag?)>> FilesAsync() =>
        [
            .. from blob in await Service.BlobsAsync($"{Id}/")
               where blob.Name != $"{Id}/request.json"
               select (blob.Name, blob.Properties.ETag),
        ];
    }

    [Fact]
    public async Task A_run_of_many_rounds_keeps_a_short_history_and_gives_the_same_bytes()
    {
        var smallest = Samples.Prepare(Samples.Quick()).Plan(TimeSpan.Zero, 1).DrawsPerBatch;
        var batches = 2 * Round.Length + 10;
        var request = Samples.Quick().With("draws", batches * smallest - 7).With("keepDraws", false);

        await Service.ClaimWithoutStartingAsync(Id, request, record => record with { DrawsPerBatch = smallest });

        var mostSummaries = 0;
        await Eventually.TrueAsync(async () =>
        {
            mostSummaries = Math.Max(mostSummaries, (await Service.BlobsAsync($"{Id}/summaries/")).Count);
            return (string?)(await Api.GetAsync($"experiments/{Id}")).Json["status"] is not ("queued" or "running");
        });
        var inProcess = await Tool.RunInProcessAsync(request);
        Assert.Equal(inProcess.Result, await Api.ResultAsync(Id));
        Assert.InRange(mostSummaries, 1, Round.Length + 2);

        await Service.OrchestrationEndsAsync(Id);
        var execution = (await Service.RowsAsync("Instances", Id)).Single().GetString("ExecutionId");
        var history = (await Service.RowsAsync("History", Id)).Where(row => row.GetString("ExecutionId") == execution);
        Assert.Equal(
            10, history.Count(row => row.GetString("EventType") == "TaskScheduled" && row.GetString("Name") == "DrawBatch"));
        Assert.Equal(2, (await Service.BlobsAsync($"{Id}/")).Count);
    }

    [Fact]
    public async Task A_result_outlives_the_history()
    {
        var result = await Api.RunAsync(Id, Samples.Quick());
        await Service.OrchestrationEndsAsync(Id);

        await ForgetHistoryAsync();

        Assert.Equal(result, await Api.ResultAsync(Id));
        Assert.Empty(await Service.RowsAsync("Instances", Id));
    }

    [Fact]
    public async Task Draws_that_are_not_kept_are_not_stored()
    {
        await Api.RunAsync(Id, Samples.Quick().With("keepDraws", false));

        Assert.Empty(await Service.BlobsAsync($"{Id}/draws/"));
        (await Api.GetAsync($"experiments/{Id}/draws.csv")).AssertProblem(HttpStatusCode.Conflict, "draws-not-kept");
    }

    [Fact]
    public async Task A_file_that_a_deleted_run_left_behind_is_replaced_and_never_served()
    {
        var straggler = new BlobUploadOptions { Metadata = new Dictionary<string, string> { ["run"] = "of-an-earlier-life" } };
        foreach (var name in (string[])["draws/000000.parquet", "draws/000001.parquet", "summaries/000000", "result.json"])
            await Service.Experiments.GetBlobClient($"{Id}/{name}").UploadAsync(new BinaryData("stale"), straggler);

        var result = await Api.RunAsync(Id, Samples.Quick());

        var inProcess = await Tool.RunInProcessAsync(Samples.Quick());
        Assert.Equal(inProcess.Result, result);
        Assert.Equal(inProcess.Draws, await Api.FileAsync(Id, "draws.csv"));
    }

    [Fact]
    public async Task A_plan_of_another_sampler_version_fails_once_and_is_not_retried()
    {
        await Service.ClaimWithoutStartingAsync(
            Id, Samples.Quick(), record => record with { SamplerVersion = record.SamplerVersion + 1 });

        var status = await Api.EndAsync($"experiments/{Id}");

        Assert.Equal(("failed", "sampler-changed"), ((string?)status["status"], (string?)status["error"]!["code"]));
        Assert.Contains(
            "sampler version",
            (await Api.GetAsync($"experiments/{Id}/result")).AssertProblem(HttpStatusCode.Conflict, "no-result"));
        await Service.OrchestrationEndsAsync(Id);
        Assert.DoesNotContain(await Service.RowsAsync("History", Id), row => row.GetString("EventType") == "TaskFailed");
    }

    [Fact]
    public async Task A_failed_check_fails_the_run_and_leaves_its_result_readable()
    {
        // A biased sampler is played by a batch summary from another prior, put where the run will take it as its own.
        var biased = Samples.Prepare(Samples.Quick().With("prior", new JsonObject { ["nullProbability"] = 0.9 }));
        var summary = new BinaryData(biased.Draw(new(0, 2000), null, default).ToBytes());
        var mark = new BlobUploadOptions { Metadata = new Dictionary<string, string> { ["run"] = "token" } };
        await Service.Experiments.GetBlobClient($"{Id}/summaries/000000").UploadAsync(summary, mark);
        await Service.ClaimWithoutStartingAsync(Id, Samples.Quick(), record => record with { Run = new(Id, "token") });

        var status = await Api.EndAsync($"experiments/{Id}");

        Assert.Equal(("failed", "check-failed"), ((string?)status["status"], (string?)status["error"]!["code"]));
        await Service.OrchestrationEndsAsync(Id);
        Assert.False((bool)JsonNode.Parse(await Api.FileAsync(Id, "result"))!["check"]!["passed"]!);
    }

    [Fact]
    public async Task A_run_whose_orchestration_ended_without_a_word_is_reported_as_interrupted()
    {
        var instance = new TableEntity($"{Id}:token", "")
        {
            ["Name"] = "RunExperiment",
            ["ExecutionId"] = "1",
            ["RuntimeStatus"] = "Terminated",
            ["CreatedTime"] = DateTime.UtcNow,
            ["LastUpdatedTime"] = DateTime.UtcNow,
        };
        await Service.Table("Instances").AddEntityAsync(instance);
        await Service.ClaimWithoutStartingAsync(Id, Samples.Quick(), record => record with { Run = new(Id, "token") });

        var status = await Api.EndAsync($"experiments/{Id}");

        Assert.Equal(("failed", "interrupted"), ((string?)status["status"], (string?)status["error"]!["code"]));
    }

    [Fact]
    public async Task Logs_and_orchestration_messages_carry_the_id_and_none_of_the_data()
    {
        var request = JsonNode.Parse(
            """{ "groups": [{ "name": "confidential", "values": [918273.5, 918274.5, 918279.5] }], "draws": 1000 }""")!;
        await Api.RunAsync(Id, request);
        await Service.OrchestrationEndsAsync(Id);
        await Eventually.TrueAsync(() => Service.Log.Contains($"Experiment {Id} ended: succeeded."));

        var history = (await Service.RowsAsync("History", Id))
            .Concat(await Service.RowsAsync("Instances", Id)).SelectMany(row => row);
        Assert.DoesNotMatch(@"confidential|91827\d\.\d", Service.Log + string.Join('\n', history));
    }

    private async Task ForgetHistoryAsync()
    {
        foreach (var table in (string[])["History", "Instances"])
        {
            foreach (var row in await Service.RowsAsync(table, Id))
                await Service.Table(table).DeleteEntityAsync(row.PartitionKey, row.RowKey);
        }
    }
}
