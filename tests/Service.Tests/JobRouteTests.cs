using System.Text;
using Azure.Data.Tables;

namespace ClassCoupler.Tests;

/// <summary>Jobs without a queue client: submitting, canceling, deleting and listing them.</summary>
public class JobRouteTests(SharedService shared) : SharedServiceTests(shared)
{
    private static JsonObject Endless => Samples.Quick().With("draws", 1_000_000_000).With("keepDraws", false);

    [Fact]
    public async Task A_put_is_accepted_once_repeated_in_any_form_and_refused_for_another_job()
    {
        var (one, two) = (Samples.Quick(1).ToJsonString(), Samples.Quick(2).ToJsonString());

        var accepted = await PutAsync($"{one}\r\n# a comment\r\n{two}\r\n", "application/jsonl");

        Assert.Equal($"{Service.Url}/api/jobs/{Id}", accepted.AssertStatus(HttpStatusCode.Accepted).Response.Headers.Location?.ToString());
        Assert.Equal(2, (int)(await Api.EndAsync($"jobs/{Id}"))["succeeded"]!);
        Assert.Equal(await Api.RunAsync($"{Id}-alone", Samples.Quick(2)), await Api.ResultAsync($"{Id}-2"));
        (await PutAsync($" [{one}, {two}]")).AssertStatus(HttpStatusCode.OK);
        (await PutAsync($$"""{ "experiments": [{{one}}, {{two}}] }""")).AssertStatus(HttpStatusCode.OK);
        (await PutAsync($$"""{ "id": "{{Id}}", "experiments": [{{one}}, {{two}}], "blob": null }""")).AssertStatus(HttpStatusCode.OK);
        (await PutAsync($"[{two}, {one}]")).AssertProblem(HttpStatusCode.Conflict, "id-in-use");
        (await Api.SendAsync(HttpMethod.Post, $"jobs/{Id}/cancel")).AssertProblem(HttpStatusCode.Conflict, "already-ended");
    }

    [Theory]
    [InlineData("", "invalid-request", "It is not JSON")]
    [InlineData("{}\n{}", "invalid-request", "Content-Type: application/jsonl")]
    [InlineData("[{}, {", "invalid-request", "It is not JSON")]
    [InlineData("[]", "invalid-request", "has no requests")]
    [InlineData("""{ "id": "another", "experiments": [{}] }""", "invalid-request", "that of its address")]
    [InlineData("""{ "experiments": {} }""", "invalid-request", "needs either")]
    [InlineData("""{ "blob": "missing" }""", "invalid-request", "there is no blob")]
    [InlineData("too many", "over-limit", "limit of 100,000 experiments")]
    public async Task A_body_that_is_no_job_is_refused_and_leaves_its_id_free(string body, string code, string reason)
    {
        var answer = await PutAsync(body == "too many" ? $"[{new StringBuilder().Insert(0, "{},", 100_000)}{{}}]" : body);

        Assert.Contains(reason, answer.AssertProblem(HttpStatusCode.BadRequest, code));
        (await Api.GetAsync($"jobs/{Id}")).AssertProblem(HttpStatusCode.NotFound, "not-found");
    }

    [Fact]
    public async Task A_cancel_stops_the_running_experiment_begins_no_other_and_keeps_those_that_have_ended()
    {
        await Api.PutJobAsync(Id, [Samples.Quick(), Endless, Samples.Quick()]);
        await Api.UntilAsync($"experiments/{Id}-2", status => (string?)status["status"] == "running");

        var canceled = await Api.SendAsync(HttpMethod.Post, (string)(await Api.GetAsync($"jobs/{Id}")).Json["links"]!["cancel"]!);

        Assert.Equal("canceled", (string?)canceled.AssertStatus(HttpStatusCode.OK).Json["status"]);
        Assert.Equal("canceled", (string?)(await Api.EndAsync($"experiments/{Id}-2"))["status"]);
        await Eventually.TrueAsync(async () => (await JobBlobsAsync()).TrueForAll(name => !name.Contains("/parts/")));
        var status = (await Api.SendAsync(HttpMethod.Post, $"jobs/{Id}/cancel")).AssertStatus(HttpStatusCode.OK).Json;
        Assert.Equal((1, 3), ((int)status["succeeded"]!, (int)status["progress"]!["total"]!));
        await Api.ResultAsync($"{Id}-1");
        (await Api.GetAsync($"experiments/{Id}-3")).AssertProblem(HttpStatusCode.NotFound, "not-found");
        Assert.Contains("canceled", (await Api.GetAsync($"jobs/{Id}/results.csv")).AssertProblem(HttpStatusCode.Conflict, "no-result"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_delete_removes_the_jobs_experiments_and_history_spares_its_neighbours_and_frees_its_id(bool isInMidRun)
    {
        var neighbour = await Api.RunAsync($"{Id}-3", Samples.Quick(7));
        await Service.OrchestrationEndsAsync($"{Id}-3");
        var neighboursBlobs = (await Service.BlobsAsync(Id)).ConvertAll(blob => blob.Name);
        var large = isInMidRun ? Endless : Samples.Quick().With("draws", 300_000);
        await Api.PutJobAsync(Id, [Samples.Quick(), 42, Samples.Quick(), large, .. Enumerable.Range(0, 8).Select(_ => Samples.Quick())]);
        if (isInMidRun)
            await Api.UntilAsync($"experiments/{Id}-4", status => (string?)status["status"] == "running");
        else
            await Api.EndAsync($"jobs/{Id}");

        await Eventually.TrueAsync(async () => (await Api.SendAsync(HttpMethod.Delete, $"jobs/{Id}")).Status == HttpStatusCode.NoContent);

        Assert.Empty(await JobBlobsAsync());
        Assert.Equal(neighboursBlobs, (await Service.BlobsAsync(Id)).Select(blob => blob.Name));
        foreach (var table in (string[])["Instances", "History"])
            Assert.All(await InstancesInAsync(table), instance => Assert.StartsWith($"{Id}-3:", instance));
        (await Api.SendAsync(HttpMethod.Delete, $"jobs/{Id}")).AssertProblem(HttpStatusCode.NotFound, "not-found");

        (await Api.PutJobAsync(Id, [Samples.Quick(7)])).AssertStatus(HttpStatusCode.Accepted);
        Assert.Equal("""{"completed":1,"total":1}""", (await Api.EndAsync($"jobs/{Id}"))["progress"]!.ToJsonString());
        Assert.Equal(neighbour, await Api.ResultAsync($"{Id}-1"));
    }

    [Fact]
    public async Task An_id_whose_blobs_were_removed_by_hand_runs_again_and_takes_nothing_of_the_earlier_job_for_its_own()
    {
        await Api.PutJobAsync(Id, [Samples.Quick(1), Samples.Quick(2), Samples.Quick(3)]);
        await Api.EndAsync($"jobs/{Id}");
        foreach (var name in await JobBlobsAsync())
            await Service.Container("jobs").DeleteBlobIfExistsAsync(name);
        await Api.DeleteAsync($"{Id}-1");

        await Service.Queue("jobs")
            .SendMessageAsync($$"""{ "id": "{{Id}}", "experiments": [{{Samples.Quick(8)}}, {{Samples.Quick(9)}}] }""");

        var status = await Api.EndAsync($"jobs/{Id}");
        Assert.Equal(("succeeded", 1, 1), ((string?)status["status"], (int)status["succeeded"]!, (int)status["failed"]!));
        var rows = (await Api.GetAsync($"jobs/{Id}/results.csv")).Text.Split('\n');
        Assert.Contains(",2000,8,", rows[1]);
        Assert.Contains("id-in-use", rows[2]);
    }

    [Fact]
    public async Task A_delete_that_was_cut_short_hides_the_job_and_is_finished_by_the_next_put()
    {
        await Api.PutJobAsync(Id, [Samples.Quick(1), Samples.Quick(2)]);
        await Api.EndAsync($"jobs/{Id}");
        var message = Service.Container("jobs").GetBlobClient($"{Id}/message.json");
        var metadata = (await message.GetPropertiesAsync()).Value.Metadata;
        await message.SetMetadataAsync(new Dictionary<string, string>(metadata) { ["state"] = "Deleting" });
        (await Api.GetAsync($"jobs/{Id}")).AssertProblem(HttpStatusCode.NotFound, "not-found");

        (await Api.PutJobAsync(Id, [Samples.Quick(3)])).AssertStatus(HttpStatusCode.Accepted);

        Assert.Equal(1, (int)(await Api.EndAsync($"jobs/{Id}"))["succeeded"]!);
        Assert.Empty(await Service.BlobsAsync($"{Id}-2/"));
    }

    [Fact]
    public async Task The_list_pages_through_every_job_once()
    {
        string[] ids = [.. Enumerable.Range(0, 3).Select(i => $"{Id}-{i}")];
        await Task.WhenAll(ids.Select(id => Api.PutJobAsync(id, [Samples.Quick()])));

        List<string> listed = [];
        for (var link = "jobs?maxpagesize=2"; link is not null;)
        {
            var page = (await Api.GetAsync(link)).AssertStatus(HttpStatusCode.OK).Json;
            Assert.InRange(page["value"]!.AsArray().Count, 0, 2);
            listed.AddRange(page["value"]!.AsArray().Select(status => (string)status!["id"]!));
            link = (string?)page["nextLink"];
        }

        Assert.Equal(ids, listed.Where(id => id.StartsWith(Id, StringComparison.Ordinal)));
    }

    private Task<Answer> PutAsync(string body, string type = "application/json") =>
        Api.SendAsync(HttpMethod.Put, $"jobs/{Id}", new StringContent(body, Encoding.UTF8, type));

    private async Task<List<string>> JobBlobsAsync() =>
        await Service.Container("jobs").GetBlobsAsync(default, default, $"{Id}/", default).Select(blob => blob.Name).ToListAsync();

    /// <summary>Those of the job, of its parts, and of experiments whose ids begin with the job's.</summary>
    private async Task<List<string>> InstancesInAsync(string table) => await Service.Table(table)
        .QueryAsync<TableEntity>(
            $"(PartitionKey ge '{Id}' and PartitionKey lt '{Id}~') or (PartitionKey ge 'job.{Id}' and PartitionKey lt 'job.{Id}~')")
        .Select(row => row.PartitionKey).ToListAsync();
}
