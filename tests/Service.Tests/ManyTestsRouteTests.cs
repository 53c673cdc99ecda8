using System.Text;

namespace ClassCoupler.Tests;

public sealed class ManyTestsRouteTests(SharedService shared) : SharedServiceTests(shared)
{
    [Theory]
    [InlineData(4, 0)]
    [InlineData(600, 3)]
    public async Task A_family_gives_the_same_files_on_every_route_and_a_large_one_fans_out(int outcomes, int parts)
    {
        var request = Request(Outcomes(outcomes), new JsonObject { ["group"] = "g", ["each"] = "all" });
        await Service.Container("inputs").UploadBlobAsync($"{Id}.jsonl", new BinaryData(request.ToJsonString()));
        await Service.Queue("jobs").SendMessageAsync($$"""{ "id": "{{Id}}", "blob": "{{Id}}.jsonl" }""");

        await AssertSameFilesAsync($"{Id}-http", request, "terms.csv");

        var terms = Encoding.UTF8.GetString(await Api.FileAsync($"{Id}-http", "terms.csv")).TrimEnd().Split('\n');
        Assert.Equal(1 + outcomes + 1, terms.Length);
        Assert.StartsWith("'=flat,", terms[^1]);
        Assert.Equal(parts, Enumerable.Range(0, 9).Count(part => Service.Log.Contains($"Experiment {Id}-http set up part {part}.")));
        Assert.Equal(await Api.ResultAsync($"{Id}-http"), await Api.ResultAsync($"{Id}-1"));
        Assert.Equal(1, (int)(await Api.EndAsync($"jobs/{Id}"))["succeeded"]!);
        (await Api.GetAsync($"experiments/{Id}-http/sequential.csv")).AssertStatus(HttpStatusCode.NotFound);

        await Service.OrchestrationEndsAsync($"{Id}-http");
        Assert.Empty(await Service.BlobsAsync($"{Id}-http/s"));
    }

    [Fact]
    public async Task Sequential_evidence_gives_the_same_files_on_every_route()
    {
        var csv = "x\n" + string.Join('\n', Enumerable.Range(0, 300).Select(row => row * row % 17 - 7));

        await AssertSameFilesAsync(Id, Request(csv, []).With("sequential", true), "sequential.csv");

        (await Api.GetAsync($"experiments/{Id}/terms.csv")).AssertStatus(HttpStatusCode.NotFound);
    }

    /// <summary>With a further column that has no spread, and a value that is missing.</summary>
    private static string Outcomes(int count)
    {
        var random = new Random(1);
        var csv = new StringBuilder("g,=flat,").AppendJoin(',', Enumerable.Range(1, count).Select(j => $"x{j}"));
        for (var row = 0; row < 12; row++)
        {
            var cells = Enumerable.Range(0, count).Select(j => row + j == 0 ? "NA" : $"{random.Next(100) + (60 * (row % 2) * (j % 2))}");
            csv.Append('\n').Append("ab"[row % 2]).Append(",1,").AppendJoin(',', cells);
        }

        return csv.ToString();
    }

    private static JsonObject Request(string csv, JsonObject table)
    {
        table["content"] = Convert.ToBase64String(Encoding.UTF8.GetBytes(csv));
        return new JsonObject { ["table"] = table, ["seed"] = 1, ["draws"] = 30_000 };
    }

    /// <summary>In process, over HTTP, and from the command line through the service.</summary>
    private async Task AssertSameFilesAsync(string id, JsonObject request, string table)
    {
        string[] run = ["run", Scratch.Write("request.json", request.ToJsonString()), "--out"];
        await Api.RunAsync(id, request);
        await Tool.RunAsync([.. run, Scratch.PathOf("here")]);
        await Tool.RunAsync([.. run, Scratch.PathOf("there"), "--service", Service.Url], ("CLASSCOUPLER_KEY", Served.Key));

        foreach (var file in (string[])["result.json", "report.html", "draws.csv", table])
        {
            var inProcess = await File.ReadAllBytesAsync(Scratch.PathOf($"here/{file}"));
            var route = file.EndsWith(".csv", StringComparison.Ordinal) ? file : Path.GetFileNameWithoutExtension(file);
            Assert.Equal(inProcess, await Api.FileAsync(id, route));
            Assert.Equal(inProcess, await File.ReadAllBytesAsync(Scratch.PathOf($"there/{file}")));
        }
    }
}
