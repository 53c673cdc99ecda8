using System.Text;
using Azure.Storage.Blobs.Specialized;

namespace ClassCoupler.Tests;

public sealed class TableTests(SharedService shared) : SharedServiceTests(shared)
{
    private const string Csv = "arm,größe\nnew,5.1\nnew,6.3\nnew,NA\nnew,7.0\nold,4.2\nold,5.0\nold,4.4\n";

    [Fact]
    public async Task A_table_gives_the_same_result_and_warnings_on_every_route()
    {
        var file = Scratch.Write("table.csv", Csv);
        var blob = $"{Id}/größe 100% #1?.csv";
        await Service.Container("inputs").UploadBlobAsync(blob, new BinaryData(Csv));
        var request = Scratch.Write("request.json", Request("file", file).ToJsonString());
        await Service.Queue("jobs").SendMessageAsync($$"""{ "id": "{{Id}}", "experiments": [{{Request("blob", blob)}}] }""");

        var inProcess = (await Tool.RunAsync(["run", request, "--json"])).Output;

        Assert.NotEmpty(JsonNode.Parse(inProcess)!["warnings"]!.AsArray());
        var content = Convert.ToBase64String(Encoding.UTF8.GetBytes(Csv));
        Assert.Equal(inProcess, Encoding.UTF8.GetString(await Api.RunAsync($"{Id}-content", Request("content", content))));
        Assert.Equal(inProcess, Encoding.UTF8.GetString(await Api.RunAsync($"{Id}-blob", Request("blob", blob))));
        Assert.Equal(inProcess, Encoding.UTF8.GetString(await Api.ResultAsync($"{Id}-1")));
        Assert.Equal(
            inProcess,
            (await Tool.RunAsync(["run", request, "--json", "--service", Service.Url], ("CLASSCOUPLER_KEY", Served.Key))).Output);
    }

    [Fact]
    public async Task A_request_cannot_make_the_service_read_a_file_a_url_or_another_container()
    {
        // Each of these would be a good table, if the service read it.
        var file = Scratch.Write("table.csv", Csv);
        var elsewhere = Service.Container($"other-{Id}");
        await elsewhere.CreateAsync(Azure.Storage.Blobs.Models.PublicAccessType.Blob);
        await elsewhere.UploadBlobAsync("table.csv", new BinaryData(Csv));
        var (path, url) = ($"{elsewhere.Name}/table.csv", elsewhere.GetBlobClient("table.csv").Uri.ToString());

        foreach (var name in (string[])[file, url])
        {
            Assert.StartsWith(
                "table.file: ",
                (await Api.PutAsync(Id, Request("file", name))).AssertProblem(HttpStatusCode.BadRequest, "invalid-request"));
        }

        string[] waysUp = ["", "/", "../", "a/../../", "..\\", "%2e%2e/", "..%2f"];
        foreach (var name in waysUp.Select(up => up + path).Concat([file, url, ".", "?comp=list"]))
        {
            Assert.StartsWith(
                "table.blob: ",
                (await Api.PutAsync(Id, Request("blob", name))).AssertProblem(HttpStatusCode.BadRequest, "invalid-request"));
        }

        Assert.Empty(await Service.BlobsAsync($"{Id}/"));
    }

    [Fact]
    public async Task A_blob_over_200_MB_is_refused_by_its_size_alone()
    {
        // A page blob has its length without taking the room.
        await Service.Container("inputs").GetPageBlobClient(Id).CreateAsync((200 << 20) + 512);

        var answer = await Api.PutAsync(Id, Request("blob", Id));

        Assert.Contains("limit of 200 MB", answer.AssertProblem(HttpStatusCode.BadRequest, "over-limit"));
    }

    [Theory]
    [InlineData("not json")]
    [InlineData("[null]")]
    public async Task A_header_of_warnings_must_be_a_list_of_text(string header)
    {
        var body = new StringContent(Samples.Quick().ToJsonString());

        var answer = await Api.SendAsync(HttpMethod.Put, $"experiments/{Id}", body, ("x-classcoupler-warnings", header));

        Assert.Contains("x-classcoupler-warnings", answer.AssertProblem(HttpStatusCode.BadRequest, "invalid-request"));
    }

    [Fact]
    public async Task Warnings_in_any_script_are_kept()
    {
        var warning = new string('ж', 1749);
        var body = new StringContent(Samples.Quick().ToJsonString());

        await Api.SendAsync(HttpMethod.Put, $"experiments/{Id}", body, ("x-classcoupler-warnings", new JsonArray(warning).ToJsonString()));

        Assert.Equal(warning, (string?)JsonNode.Parse(await Api.ResultAsync(Id))!["warnings"]![0]);
    }

    private static JsonObject Request(string source, string value) =>
        Samples.Quick()
            .With("groups", null).With("table", new JsonObject { [source] = value, ["value"] = "größe", ["group"] = "arm" });
}
