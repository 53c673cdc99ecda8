using System.Text;
using System.Text.RegularExpressions;

namespace ClassCoupler.Tests;

/// <summary>With over 20 terms the set-up takes seconds. It would hold up the service that all share.</summary>
[Collection(nameof(StrainedService))]
public sealed class RegressionRouteTests(StrainedService strained) : SharedServiceTests(strained)
{
    [Theory]
    [InlineData(6)]
    [InlineData(24)]
    public async Task A_regression_gives_the_same_bytes_on_every_route(int terms)
    {
        var request = Request(terms, rows: 120).With("draws", 60_000);
        await Service.Container("inputs").UploadBlobAsync($"{Id}.jsonl", new BinaryData(request.ToJsonString()));
        await Service.Queue("jobs").SendMessageAsync($$"""{ "id": "{{Id}}", "blob": "{{Id}}.jsonl" }""");

        var (result, draws) = await Tool.RunInProcessAsync(request);

        Assert.Equal(terms, JsonNode.Parse(result)!["terms"]!.AsArray().Count);
        Assert.Equal(result, await Api.RunAsync($"{Id}-http", request));
        Assert.Equal(draws, await Api.FileAsync($"{Id}-http", "draws.csv"));
        Assert.Contains("<table id=\"terms\">", Encoding.UTF8.GetString(await Api.FileAsync($"{Id}-http", "report")));
        Assert.Equal(result, await Api.ResultAsync($"{Id}-1"));
        Assert.Equal(1, (int)(await Api.EndAsync($"jobs/{Id}"))["succeeded"]!);
        Assert.Equal(Encoding.UTF8.GetString(result), (await RunThroughServiceAsync(request)).Output);
        Assert.Equal(terms > 15 ? 1 : 0, SetUpsOf($"{Id}-http"));
    }

    [Fact]
    public async Task With_16_terms_activities_do_the_set_up_and_the_report_and_a_delete_leaves_nothing()
    {
        var request = Request(terms: 16, rows: 60).With("draws", 2000);
        await Api.RunAsync(Id, request);
        await Tool.RunAsync(["run", Scratch.Write("request.json", request.ToJsonString()), "--out", Scratch.PathOf("out")]);

        var reports = await Task.WhenAll(Api.FileAsync(Id, "report"), Api.FileAsync(Id, "report"));

        Assert.Equal(1, SetUpsOf(Id));
        var stored = await Service.Experiments.GetBlobClient($"{Id}/report.html").DownloadContentAsync();
        var inProcess = await File.ReadAllBytesAsync(Scratch.PathOf("out/report.html"));
        Assert.All([.. reports, stored.Value.Content.ToArray()], report => Assert.Equal(inProcess, report));
        (await Api.DeleteAsync(Id)).AssertStatus(HttpStatusCode.NoContent);
        Assert.Empty(await Service.BlobsAsync($"{Id}/"));
        Assert.Empty(await Service.RowsAsync("Instances", Id));
    }

    [Fact]
    public async Task A_new_worker_draws_from_the_stored_classes_and_does_not_search_again()
    {
        var request = Request(terms: 24, rows: 120).With("draws", 100_000).With("keepDraws", false);
        using var faults = Service.StorageFaults();
        faults.Set((StorageFault.HoldAllButTwo, $"blob PUT .*/{Id}/summaries/"));
        await Api.ReachMidRunAsync(Id, request);
        Assert.Contains($"{Id}/set-up", (await Service.BlobsAsync($"{Id}/")).Select(blob => blob.Name));

        Processes.Kill(Service.WorkerIds[^1]);
        faults.Set();

        var result = Encoding.UTF8.GetString(await Api.ResultAsync(Id));
        Assert.Equal((await Tool.RunAsync(["run", Scratch.Write("request.json", request.ToJsonString()), "--json"])).Output, result);
        Assert.Equal(1, SetUpsOf(Id));
        await Service.OrchestrationEndsAsync(Id);
        Assert.Equal([$"{Id}/request.json", $"{Id}/result.json"], (await Service.BlobsAsync($"{Id}/")).Select(blob => blob.Name));
    }

    [Fact]
    public async Task One_that_is_out_of_reach_is_accepted_at_once_and_then_refused_with_the_remedy()
    {
        var request = Request(terms: 90, rows: 94);

        var throughService = await RunThroughServiceAsync(request.With("draws", 12_345));

        var id = Regex.Match(Service.Log, @"Experiment (\S+) accepted: 12345 draws").Groups[1].Value;
        var status = await Api.EndAsync($"experiments/{id}");
        Assert.Equal(("failed", "too-costly"), ((string?)status["status"], (string?)status["error"]!["code"]));
        Assert.Contains("Choose fewer predictors", (string?)status["error"]!["message"]);
        Assert.Equal(2, throughService.Status);
        Assert.Contains("90 terms are out of reach", throughService.Error);
    }

    /// <summary>Only the first two columns have an effect.</summary>
    private static JsonObject Request(int terms, int rows)
    {
        var random = new Random(1);
        var csv = new StringBuilder().AppendJoin(',', Enumerable.Range(1, terms).Select(j => $"x{j}")).Append(",y\n");
        for (var row = 0; row < rows; row++)
        {
            int[] cells = [.. Enumerable.Range(0, terms).Select(_ => random.Next(1000))];
            csv.AppendJoin(',', cells.Append(cells[0] - (cells[1] / 2) + random.Next(1000))).Append('\n');
        }

        var table = new JsonObject { ["content"] = Convert.ToBase64String(Encoding.UTF8.GetBytes(csv.ToString())), ["value"] = "y" };
        return new JsonObject { ["model"] = "regression", ["table"] = table, ["seed"] = 1 };
    }

    private int SetUpsOf(string id) => Service.Log.Split($"Experiment {id} is being set up").Length - 1;

    private Task<(int Status, string Output, string Error)> RunThroughServiceAsync(JsonObject request) => Tool.RunAsync(
        ["run", Scratch.Write("request.json", request.ToJsonString()), "--json", "--service", Service.Url],
        ("CLASSCOUPLER_KEY", Served.Key));
}
