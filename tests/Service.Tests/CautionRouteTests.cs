using System.Text;

namespace ClassCoupler.Tests;

/// <summary>Cautions come from the table, the single values and the answer. Only the last is at hand when a run ends.</summary>
public class CautionRouteTests(SharedService shared) : SharedServiceTests(shared)
{
    public const string WithOutlier = "y,g\n5.1,a\n6.3,a\n5.8,a\n5.5,a\n999,a\n6.1,a\n4.2,b\n5.0,b\n4.4,b\n5.6,b\n4.9,b\n4.7,b\n";

    private const string Frequencies = "y,g,Count\n1,a,12\n2,a,30\n3,a,9\n1,b,4\n2,b,25\n3,b,21\n";
    private const string FarApart = "y,g\n1.1,a\n1.3,a\n0.8,a\n1.0,a\n0.9,a\n4.2,b\n4.0,b\n4.4,b\n3.9,b\n4.1,b\n";

    [Theory]
    [InlineData("count-column", Frequencies, "twoSided", "--count")]
    [InlineData("outliers", WithOutlier, "twoSided", "--missing 999")]
    [InlineData("wrong-side", FarApart, "greater", "--alternative twoSided")]
    public async Task A_caution_survives_every_route(string code, string csv, string alternative, string advice)
    {
        var table = new JsonObject { ["content"] = Convert.ToBase64String(Encoding.UTF8.GetBytes(csv)), ["value"] = "y", ["group"] = "g" };
        var request = Samples.Quick().With("groups", null).With("table", table).With("alternative", alternative);
        string[] run = ["run", Scratch.Write("request.json", request.ToJsonString())];
        string[] remote = [.. run, "--service", Service.Url];
        await Service.Queue("jobs").SendMessageAsync($$"""{ "id": "{{Id}}", "experiments": [{{request.ToJsonString()}}] }""");

        var inProcess = (await Tool.RunAsync([.. run, "--json"])).Output;

        Assert.Contains(code, JsonNode.Parse(inProcess)!["cautions"]!.AsArray().Select(caution => (string?)caution!["code"]));
        Assert.Equal(inProcess, Encoding.UTF8.GetString(await Api.RunAsync($"{Id}-http", request)));
        Assert.Equal(inProcess, Encoding.UTF8.GetString(await Api.ResultAsync($"{Id}-1")));
        Assert.Equal(inProcess, (await Tool.RunAsync([.. remote, "--json"], ("CLASSCOUPLER_KEY", Served.Key))).Output);
        Assert.Contains(advice, Encoding.UTF8.GetString(await Api.FileAsync($"{Id}-http", "report")));
        await Api.EndAsync($"jobs/{Id}");
        var row = (await Api.GetAsync($"jobs/{Id}/results.csv")).Text;
        Assert.All([$"Caution ({code}): ", advice], part => Assert.Contains(part, row));
    }

    [Theory]
    [InlineData("""{ "warnings": [null] }""")]
    [InlineData("""{ "cautions": [{ "code": "outliers" }] }""")]
    [InlineData("""{ "remarks": [] }""")]
    public async Task Notes_must_have_the_form_that_a_result_gives_them(string notes)
    {
        var answer = await Api.PutAsync(Id, Samples.Quick().With("notes", JsonNode.Parse(notes)));

        Assert.StartsWith("notes: ", answer.AssertProblem(HttpStatusCode.BadRequest, "invalid-request"));
    }
}
