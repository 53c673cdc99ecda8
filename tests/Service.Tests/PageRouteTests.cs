using System.Text;

namespace ClassCoupler.Tests;

/// <summary>The routes that the page relies on, without a browser.</summary>
public class PageRouteTests(SharedService shared) : SharedServiceTests(shared)
{
    [Fact]
    public async Task The_report_is_the_same_bytes_as_that_of_a_run_in_process()
    {
        var file = Scratch.Write("data.csv", "x;g\n4,2;ä\nNA;ä\n5,8;ä\n7,3;b\n9;b\n");
        var table = new JsonObject { ["content"] = Convert.ToBase64String(File.ReadAllBytes(file)), ["group"] = "g" };

        await Tool.RunAsync(["run", file, "--group", "g", "--seed", "1", "--draws", "500", "--out", Scratch.FullName]);
        await Api.RunAsync(Id, new JsonObject { ["table"] = table, ["seed"] = 1, ["draws"] = 500 });

        var report = Encoding.UTF8.GetString(await Api.FileAsync(Id, "report"));
        Assert.Equal(File.ReadAllText(Scratch.PathOf("report.html")), report);
        Assert.Contains("Left out 1 missing value", report);
    }

    [Fact]
    public async Task An_outline_finds_groups_that_begin_far_down_the_table()
    {
        var text = "x,g\n" + string.Concat(Enumerable.Range(0, 2000).Select(i => $"{i},{(i < 1999 ? "a" : "b")}\n"));

        var outline = (await OutlineAsync("content", Convert.ToBase64String(Encoding.UTF8.GetBytes(text)))).Json;

        Assert.Equal(2000, (int)outline["rows"]!);
        Assert.Equal([null, """["a","b"]"""], outline["columns"]!.AsArray().Select(column => column!["levels"]?.ToJsonString()));
    }

    [Fact]
    public async Task An_outline_reads_no_local_file()
    {
        var answer = await OutlineAsync("file", Repository.PathOf("examples/data/sleep.csv"));

        Assert.Contains("the service reads no files", answer.AssertProblem(HttpStatusCode.BadRequest, "invalid-request"));
    }

    private Task<Answer> OutlineAsync(string source, string value) => Api.SendAsync(
        HttpMethod.Post,
        "tables/outline",
        new StringContent(new JsonObject { ["table"] = new JsonObject { [source] = value } }.ToJsonString()));
}
