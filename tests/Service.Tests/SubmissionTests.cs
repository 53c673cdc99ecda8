using System.Text;

namespace ClassCoupler.Tests;

public class SubmissionTests(SharedService shared) : SharedServiceTests(shared)
{
    [Fact]
    public async Task A_post_answers_with_where_to_look_and_when()
    {
        var posted = await Api.SendAsync(HttpMethod.Post, "experiments", new StringContent(Samples.Quick().ToJsonString()));

        var id = (string)posted.AssertStatus(HttpStatusCode.Accepted).Json["id"]!;
        Assert.Equal($"{Service.Url}/api/experiments/{id}", posted.Response.Headers.Location?.ToString());
        Assert.Equal(
            ("queued", TimeSpan.FromSeconds(1)), ((string?)posted.Json["status"], posted.Response.Headers.RetryAfter?.Delta));

        await Api.ResultAsync(id);
        var ended = await Api.GetAsync($"experiments/{id}");
        Assert.Null(ended.Response.Headers.RetryAfter);
        Assert.Equal("""{"completed":2000,"total":2000}""", ended.Json["progress"]!.ToJsonString());
        foreach (var link in (string[])["self", "result", "draws", "drawsAsParquet"])
            (await Api.GetAsync((string)ended.Json["links"]![link]!)).AssertStatus(HttpStatusCode.OK);
    }

    [Fact]
    public async Task A_put_is_accepted_once_repeated_freely_and_refused_for_another_request()
    {
        var result = await Api.RunAsync(Id, Samples.Quick());

        var respelt = Samples.Quick().With("model", "normal").ToJsonString(new() { WriteIndented = true });
        Assert.Equal("succeeded", (string?)(await Api.PutAsync(Id, respelt)).AssertStatus(HttpStatusCode.OK).Json["status"]);
        (await Api.PutAsync(Id, Samples.Quick(seed: 2))).AssertProblem(HttpStatusCode.Conflict, "id-in-use");
        (await Api.PutAsync(Id, Samples.Quick().With("seed", null))).AssertProblem(HttpStatusCode.Conflict, "id-in-use");
        Assert.Equal(result, await Api.FileAsync(Id, "result"));
    }

    [Fact]
    public async Task A_put_without_a_seed_can_be_repeated_and_keeps_the_seed_first_chosen()
    {
        var request = Samples.Quick().With("seed", null);
        var result = await Api.RunAsync(Id, request);

        (await Api.PutAsync(Id, request)).AssertStatus(HttpStatusCode.OK);
        (await Api.PutAsync(Id, request.With("draws", 2001))).AssertProblem(HttpStatusCode.Conflict, "id-in-use");
        Assert.Equal(result, await Api.RunAsync($"{Id}-again", JsonNode.Parse(result)!["request"]!));
    }

    [Fact]
    public async Task Eight_simultaneous_puts_start_one_run()
    {
        var answers = await Task.WhenAll(
            Enumerable.Range(0, 8).Select(_ => Api.PutAsync(Id, Samples.Quick().With("seed", null))));

        Assert.Equal([200, 200, 200, 200, 200, 200, 200, 202], answers.Select(answer => (int)answer.Status).Order());
        await Api.ResultAsync(Id);
        await Service.OrchestrationEndsAsync(Id);
        Assert.Single(await Service.RowsAsync("History", Id), row => row.GetString("EventType") == "ExecutionStarted");
        Assert.Equal(1, Service.Log.Split($"Experiment {Id} drew batch").Length - 1);
    }

    [Fact]
    public async Task A_claim_whose_orchestration_never_started_is_run_all_the_same()
    {
        await Service.ClaimWithoutStartingAsync(Id, Samples.Quick());

        (await Api.PutAsync(Id, Samples.Quick())).AssertStatus(HttpStatusCode.OK);

        Assert.Equal((await Tool.RunInProcessAsync(Samples.Quick())).Result, await Api.ResultAsync(Id));
    }

    [Fact]
    public async Task A_bad_request_names_every_field_at_fault_and_starts_nothing()
    {
        var answer = await Api.PutAsync(Id, Samples.Quick().With("draws", -5).With("alternative", "sideways"));

        Assert.Contains("sideways", answer.AssertProblem(HttpStatusCode.BadRequest, "invalid-request"));
        Assert.Equal(["alternative", "draws"], answer.Json["errors"]!.AsArray().Select(error => (string?)error!["path"]).Order());
        await AssertNothingStartedAsync();
    }

    [Theory]
    [InlineData("")]
    [InlineData("{")]
    [InlineData("[]")]
    [InlineData("null")]
    [InlineData("""{ "groups": [{ "name": "\ud800", "values": [1, 2, 4] }] }""")]
    public async Task A_body_that_is_no_request_is_refused(string body)
    {
        (await Api.PutAsync(Id, body)).AssertProblem(HttpStatusCode.BadRequest, "invalid-request");
        await AssertNothingStartedAsync();
    }

    [Theory]
    [InlineData("draws", "over-limit", "limit on draws")]
    [InlineData("groups", "over-limit", "limit of 8 groups")]
    [InlineData("depth", "over-limit", "limit of 32 levels")]
    [InlineData("values", "over-limit", "limit of 10,000,000 values")]
    [InlineData("studentT", "over-limit", "limit of 100,000 values")]
    [InlineData("steps", "too-costly", "limit")]
    public async Task A_request_past_a_limit_is_refused_by_name(string limit, string code, string words)
    {
        var body = limit switch
        {
            "draws" => Samples.Quick().With("draws", 1_000_000_001).ToJsonString(),
            "groups" => $$"""{ "groups": [{{string.Join(',', Enumerable.Repeat("""{ "values": [1, 2] }""", 9))}}] }""",
            "depth" => $$"""{ "groups": {{new string('[', 40)}}{{new string(']', 40)}} }""",
            "values" => $$"""{ "groups": [{ "values": [{{new StringBuilder().Insert(0, "1,", 10_000_000)}}2] }] }""",
            "studentT" =>
                $$"""{ "model": "studentT", "groups": [{ "values": [{{new StringBuilder().Insert(0, "1,", 100_000)}}2] }] }""",
            _ => Samples.SimulationOne.With("draws", 1_000_000_000).ToJsonString(),
        };

        Assert.Contains(words, (await Api.PutAsync(Id, body)).AssertProblem(HttpStatusCode.BadRequest, code));
        await AssertNothingStartedAsync();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_body_may_have_32_MB_and_no_more(bool isChunked)
    {
        (string, string)[] headers = isChunked ? [("Transfer-Encoding", "chunked")] : [];
        var request = Samples.Quick().ToJsonString();

        var over = await Api.SendAsync(
            HttpMethod.Put, $"experiments/{Id}", new StringContent(request.PadRight((32 << 20) + 1)), headers);
        Assert.Contains("32 MB", over.AssertProblem(HttpStatusCode.RequestEntityTooLarge, "body-too-large"));
        await AssertNothingStartedAsync();

        var at = await Api.SendAsync(HttpMethod.Put, $"experiments/{Id}", new StringContent(request.PadRight(32 << 20)), headers);
        at.AssertStatus(HttpStatusCode.Accepted);
    }

    [Theory]
    [InlineData("Upper")]
    [InlineData("under_score")]
    [InlineData("a%2Fb")]
    [InlineData("line%0A")]
    [InlineData("x1234567890123456789012345678901234567890123456789012345678901234")]
    public async Task An_id_outside_the_rule_is_refused(string id) =>
        (await Api.PutAsync(id, Samples.Quick())).AssertProblem(HttpStatusCode.BadRequest, "invalid-id");

    [Fact]
    public async Task A_request_saved_as_UTF_16_with_comments_is_read()
    {
        byte[] body = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("// mine\r\n" + Samples.Quick().ToJsonString())];

        (await Api.SendAsync(HttpMethod.Put, $"experiments/{Id}", new ByteArrayContent(body)))
            .AssertStatus(HttpStatusCode.Accepted);
        (await Api.PutAsync(Id, Samples.Quick())).AssertStatus(HttpStatusCode.OK);
    }

    [Fact]
    public async Task A_name_in_a_Windows_code_page_is_read_with_a_warning()
    {
        var body = new StringContent("""{ "groups": [{ "name": "Größe", "values": [1, 2, 4] }] }""", Encoding.Latin1);

        (await Api.SendAsync(HttpMethod.Put, $"experiments/{Id}", body)).AssertStatus(HttpStatusCode.Accepted);

        var result = JsonNode.Parse(await Api.ResultAsync(Id))!;
        Assert.Equal("Größe", (string?)result["request"]!["groups"]![0]!["name"]);
        Assert.Contains("Save it as UTF-8", (string?)result["warnings"]![0]);
    }

    [Fact]
    public async Task The_list_pages_through_every_experiment_once()
    {
        string[] ids = [.. Enumerable.Range(0, 5).Select(i => $"{Id}-{i}")];
        await Task.WhenAll(ids.Select(id => Api.RunAsync(id, Samples.Quick())));

        List<string> listed = [];
        for (var link = "experiments?maxpagesize=3"; link is not null;)
        {
            var page = (await Api.GetAsync(link)).AssertStatus(HttpStatusCode.OK).Json;
            Assert.InRange(page["value"]!.AsArray().Count, 0, 3);
            listed.AddRange(page["value"]!.AsArray().Select(status => (string)status!["id"]!));
            link = (string?)page["nextLink"];
        }

        Assert.Equal(ids, listed.Where(id => id.StartsWith(Id, StringComparison.Ordinal)));
        foreach (var query in (string[])["maxpagesize=0", "continuationToken=%00"])
            (await Api.GetAsync($"experiments?{query}")).AssertProblem(HttpStatusCode.BadRequest, "invalid-query");
    }

    private async Task AssertNothingStartedAsync()
    {
        Assert.Empty(await Service.BlobsAsync($"{Id}/"));
        Assert.Empty(await Service.RowsAsync("Instances", Id));
        (await Api.GetAsync($"experiments/{Id}")).AssertProblem(HttpStatusCode.NotFound, "not-found");
    }
}
