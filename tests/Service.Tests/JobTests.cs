using System.Text;
using ClassCoupler.Formats.Reports;
using Microsoft.VisualBasic.FileIO;

namespace ClassCoupler.Tests;

public class JobTests(SharedService shared) : SharedServiceTests(shared)
{
    [Fact]
    public async Task Small_experiments_share_activities_and_a_bad_one_fails_alone()
    {
        JsonNode?[] requests = [.. Enumerable.Range(1, 25).Select(seed => Samples.Quick(seed))];
        (requests[2], requests[11]) = (Samples.Quick().With("draws", "many"), 42);

        var (status, rows) = await RunAsync(Message(requests));

        Assert.Equal((23, 2), ((int)status["succeeded"]!, (int)status["failed"]!));
        Assert.Equal(Enumerable.Range(1, 25).Select(n => $"{Id}-{n}"), rows.Select(row => row["id"]));
        Assert.Equal(("failed", "invalid-request", ""), (rows[2]["status"], rows[2]["errorCode"], rows[2]["nullProbability"]));
        Assert.StartsWith("draws: ", rows[2]["error"]);
        Assert.Equal(rows[2]["error"], (string?)(await Api.GetAsync($"experiments/{Id}-3")).Json["error"]!["message"]);
        Assert.InRange(Service.Log.Split($"Job {Id} ran its experiments").Length - 1, 3, 12);

        var inProcess = await Tool.RunInProcessAsync(Samples.Quick(25));
        Assert.Equal(inProcess.Result, await Api.ResultAsync($"{Id}-25"));
        Assert.Equal(inProcess.Draws, await Api.FileAsync($"{Id}-25", "draws.csv"));
        var result = JsonNode.Parse(inProcess.Result)!;
        var difference = result["parameters"]!["difference"]!;
        Assert.Equal(
            $"{Id}-25,succeeded,{result["nullProbability"]},{result["logBayesFactor"]},{result["nullShare"]!["estimate"]},difference,"
            + $"{difference["mean"]},{difference["quantiles"]!["0.025"]},{difference["quantiles"]!["0.975"]},new | old,2000,25,,,",
            string.Join(',', rows[24].Values));
    }

    [Fact]
    public async Task A_large_experiment_fans_out_and_keeps_its_place_among_the_rows()
    {
        var large = Samples.Quick().With("draws", 600_000);

        var (_, rows) = await RunAsync(Message(Samples.Quick(1), large, Samples.Quick(3), large.DeepClone()));

        Assert.Equal(["2000", "600000", "2000", "600000"], rows.Select(row => row["draws"]));
        Assert.Equal(3, (await Service.BlobsAsync($"{Id}-2/draws/")).Count);
        Assert.Equal((await Tool.RunInProcessAsync(large)).Result, await Api.ResultAsync($"{Id}-2"));
    }

    [Fact]
    public async Task Canceling_or_deleting_an_experiment_does_not_stop_its_job()
    {
        var endless = Samples.Quick().With("draws", 1_000_000_000);
        await Service.Queue("jobs").SendMessageAsync(Message(endless, endless.DeepClone(), Samples.Quick()));

        await Api.UntilAsync($"experiments/{Id}-1", status => (string?)status["status"] == "running");
        (await Api.GetAsync($"jobs/{Id}/results.csv")).AssertProblem(HttpStatusCode.Conflict, "not-ready");
        await Api.CancelAsync($"{Id}-1");
        await Api.UntilAsync($"experiments/{Id}-2", status => (string?)status["status"] == "running");
        await Api.DeleteAsync($"{Id}-2");

        var (_, rows) = await EndAsync();
        Assert.Equal(["canceled", "canceled", "succeeded"], rows.Select(row => row["status"]));
        Assert.Empty(await Service.BlobsAsync($"{Id}-2/"));
    }

    [Fact]
    public async Task A_message_delivered_twice_runs_once_be_it_plain_or_base64()
    {
        var message = Message(Samples.Quick().With("seed", null));
        var encoded = Convert.ToBase64String(Encoding.UTF8.GetBytes(message));

        await Task.WhenAll(Service.Queue("jobs").SendMessageAsync(encoded), Service.Queue("jobs").SendMessageAsync(encoded));
        var (_, first) = await EndAsync();
        await Service.Queue("jobs").SendMessageAsync(message);
        await Eventually.TrueAsync(() => Service.Log.Split($"Job {Id} was delivered again").Length == 3);

        Assert.Equal(first, (await EndAsync()).Rows);
        Assert.Equal(1, Service.Log.Split($"Job {Id} ran its experiments").Length - 1);
    }

    [Fact]
    public async Task A_file_of_lines_is_read_as_Windows_saves_it()
    {
        var lines = $"{Samples.Quick(1).ToJsonString()}\r\n\r\n{{ broken\r\n{Samples.Quick(3).ToJsonString()}\r\n";
        await Service.Container("inputs").UploadBlobAsync(
            $"my jobs/{Id}.jsonl", new BinaryData([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(lines)]));

        var (_, rows) = await RunAsync($$"""{ "id": "{{Id}}", "blob": "my jobs/{{Id}}.jsonl" }""");

        Assert.Equal(["1", "", "3"], rows.Select(row => row["seed"]));
        Assert.Contains("not valid JSON", rows[1]["error"]);
    }

    [Fact]
    public async Task An_experiment_that_already_has_the_id_is_left_alone()
    {
        var earlier = await Api.RunAsync($"{Id}-1", Samples.Quick(7));

        var (_, rows) = await RunAsync(Message(Samples.Quick(1), Samples.Quick(2)));

        Assert.Equal(["id-in-use", ""], rows.Select(row => row["errorCode"]));
        Assert.Equal(earlier, await Api.ResultAsync($"{Id}-1"));
    }

    [Theory]
    [InlineData("not json ID", "It is not JSON")]
    [InlineData("[\"ID\"]", "not a JSON object")]
    [InlineData("""{ "id": "Not valid ID", "experiments": [] }""", "An id is 1 to 64")]
    [InlineData("""{ "id": "ID" }""", "needs either")]
    [InlineData("""{ "id": "ID", "experiments": [], "blob": "b" }""", "needs either")]
    [InlineData("""{ "id": "ID", "experiment": [] }""", "a field other than")]
    public async Task A_message_that_cannot_be_read_goes_to_the_poison_queue_with_its_cause_logged(string message, string cause)
    {
        await Service.Queue("jobs").SendMessageAsync(message = message.Replace("ID", Id));

        await AssertPoisonedAsync(message, cause);
        (await Api.GetAsync($"jobs/{Id}")).AssertProblem(HttpStatusCode.NotFound, "not-found");
    }

    [Fact]
    public async Task Another_job_under_the_same_id_goes_to_the_poison_queue()
    {
        await RunAsync(Message(Samples.Quick(1)));

        await Service.Queue("jobs").SendMessageAsync(Message(Samples.Quick(2)));

        await AssertPoisonedAsync(Message(Samples.Quick(2)), "already that of another job");
    }

    [Theory]
    [InlineData("missing", "invalid-request", "there is no blob")]
    [InlineData("empty", "invalid-request", "has no requests")]
    [InlineData("long", "over-limit", "limit of 100,000 experiments")]
    [InlineData("../experiments/x/request.json", "invalid-request", "not a URL or a path")]
    public async Task A_job_that_cannot_begin_fails_with_the_reason(string blob, string code, string reason)
    {
        if (blob is "empty" or "long")
        {
            await Service.Container("inputs").UploadBlobAsync(
                blob, new BinaryData(new StringBuilder("\n").Insert(0, "{}\n", blob == "long" ? 100_001 : 0).ToString()));
        }

        await Service.Queue("jobs").SendMessageAsync($$"""{ "id": "{{Id}}", "blob": "{{blob}}" }""");

        var status = await Api.EndAsync($"jobs/{Id}");
        Assert.Equal(("failed", code), ((string?)status["status"], (string?)status["error"]!["code"]));
        Assert.Contains(
            reason, (await Api.GetAsync($"jobs/{Id}/results.csv")).AssertProblem(HttpStatusCode.Conflict, "no-result"));
        Assert.Empty(await Service.BlobsAsync(Id));
    }

    [Fact]
    public async Task No_text_of_the_user_reaches_the_table_as_a_formula()
    {
        var named = Samples.Quick();
        named["groups"]![0]!["name"] = "=HYPERLINK(\"x\",\"y\")";

        var (_, rows) = await RunAsync(Message(named, Samples.Quick().With("@SUM(A1)", 1)));

        Assert.Equal("'=HYPERLINK(\"x\",\"y\") | old", rows[0]["groups"]);
        Assert.Contains("SUM(A1)", rows[1]["error"]);
        Assert.DoesNotMatch("^[=+@-]", rows[1]["error"]);
    }

    [Theory]
    [InlineData("plain", "plain")]
    [InlineData("-job-1", "'-job-1")]
    [InlineData("+1", "'+1")]
    [InlineData("\t=1", "' =1")]
    [InlineData("＝1", "'＝1")]
    [InlineData("a\r\n=1", "a =1")]
    [InlineData("a;=1", "\"a;'=1\"")]
    [InlineData("a\",=1", "\"a\"\",=1\"")]
    public void A_cell_stays_one_cell_of_text(string text, string cell) => Assert.Equal(cell, CsvCell.Of(text));

    private string Message(params JsonNode?[] requests) =>
        new JsonObject { ["id"] = Id, ["experiments"] = new JsonArray(requests) }.ToJsonString();

    private async Task<(JsonNode Status, List<OrderedDictionary<string, string>> Rows)> RunAsync(string message)
    {
        await Service.Queue("jobs").SendMessageAsync(message);
        return await EndAsync();
    }

    private async Task<(JsonNode Status, List<OrderedDictionary<string, string>> Rows)> EndAsync()
    {
        var status = await Api.EndAsync($"jobs/{Id}");
        var csv = (await Api.GetAsync($"jobs/{Id}/results.csv")).AssertStatus(HttpStatusCode.OK).Text;

        using var parser = new TextFieldParser(new StringReader(csv)) { Delimiters = [","] };
        var header = parser.ReadFields()!;
        List<OrderedDictionary<string, string>> rows = [];
        while (parser.ReadFields() is { } cells)
        {
            Assert.Equal(header.Length, cells.Length);
            rows.Add(new(header.Zip(cells, KeyValuePair.Create)));
        }

        Assert.Equal((int)status["progress"]!["total"]!, rows.Count);
        return (status, rows);
    }

    private async Task AssertPoisonedAsync(string message, string cause)
    {
        string? id = null;
        await Eventually.TrueAsync(async () =>
        {
            var poisoned = await Service.Queue("jobs-poison").PeekMessagesAsync(32);
            return (id = poisoned.Value.SingleOrDefault(m => m.MessageText == message)?.MessageId) is not null;
        });
        await Eventually.TrueAsync(() => Service.Log.Contains(id!));
        Assert.Contains(cause, Service.Log.Split('\n').Single(line => line.Contains(id!)));
    }
}
