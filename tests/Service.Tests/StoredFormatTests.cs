using Azure.Storage.Blobs.Models;

namespace ClassCoupler.Tests;

/// <summary>
/// Fixtures/format-1 holds blobs as a service stored them, their metadata, and what that service answered. Users have such
/// blobs, so every later release must answer the same: add a fixture for a new format, and never change this one.
/// </summary>
public class StoredFormatTests(SharedService shared) : SharedServiceTests(shared)
{
    private const string Fixture = "tests/Service.Tests/Fixtures/format-1";

    [Fact]
    public async Task A_job_and_its_experiments_of_format_1_open()
    {
        foreach (var (name, metadata) in JsonNode.Parse(Repository.Read($"{Fixture}/metadata.json"))!.AsObject())
        {
            var options = new BlobUploadOptions
            {
                Metadata = metadata!.AsObject().ToDictionary(field => field.Key, field => (string)field.Value!),
            };
            var (container, blob) = (name[..name.IndexOf('/')], name[(name.IndexOf('/') + 1)..]);
            await Service.Container(container).GetBlobClient(blob).UploadAsync(new BinaryData(Bytes(name)), options);
        }

        await AssertOpensAsync("stored-1");
        (await Api.PutAsync("stored-1", Repository.Read($"{Fixture}/experiments/stored-1/request.json")))
            .AssertStatus(HttpStatusCode.OK);

        var refused = (await Api.GetAsync("experiments/stored-2")).Json;
        Assert.Equal(("failed", "invalid-request"), ((string?)refused["status"], (string?)refused["error"]!["code"]));
        Assert.StartsWith("draws: ", (string?)refused["error"]!["message"]);

        var job = (await Api.GetAsync("jobs/stored")).Json;
        Assert.Equal(("succeeded", 1, 1), ((string?)job["status"], (int)job["succeeded"]!, (int)job["failed"]!));
        Assert.Equal(Bytes("results.csv"), (await Api.GetAsync("jobs/stored/results.csv")).Body);
        (await Api.SendAsync(HttpMethod.Put, "jobs/stored", new ByteArrayContent(Bytes("jobs/stored/message.json"))))
            .AssertStatus(HttpStatusCode.OK);

        (await Api.SendAsync(HttpMethod.Delete, "jobs/stored")).AssertStatus(HttpStatusCode.NoContent);
        Assert.Empty(await Service.BlobsAsync("stored-"));
        Assert.Empty(await Service.Container("jobs").GetBlobsAsync(default, default, "stored/", default).ToListAsync());
    }

    [Fact]
    public async Task An_experiment_restored_without_its_metadata_opens_and_is_not_run_again()
    {
        foreach (var name in (string[])["draws/000000.parquet", "result.json", "request.json"])
            await Service.Experiments.UploadBlobAsync($"{Id}/{name}", new BinaryData(Bytes($"experiments/stored-1/{name}")));

        await AssertOpensAsync(Id);

        Assert.Empty(await Service.RowsAsync("Instances", Id));
    }

    [Fact]
    public async Task A_request_restored_alone_is_run_again()
    {
        await Service.Experiments.UploadBlobAsync(
            $"{Id}/request.json", new BinaryData(Bytes("experiments/stored-1/request.json")));

        var result = JsonNode.Parse(await Api.ResultAsync(Id))!;

        var stored = JsonNode.Parse(Bytes("experiments/stored-1/result.json"))!;
        Assert.Equal((double)stored["nullProbability"]!, (double)result["nullProbability"]!, tolerance: 1e-6);
    }

    [Fact]
    public async Task A_damaged_folder_fails_alone_and_the_list_still_answers()
    {
        await Service.Experiments.UploadBlobAsync($"{Id}/result.json", new BinaryData("{ cut off"));
        await Service.Experiments.UploadBlobAsync(
            $"{Id}/request.json", new BinaryData(Bytes("experiments/stored-1/request.json")));

        (await Api.GetAsync("experiments?maxpagesize=200")).AssertStatus(HttpStatusCode.OK);

        Assert.Equal("failed", (string?)(await Api.GetAsync($"experiments/{Id}")).Json["status"]);
    }

    private static byte[] Bytes(string name) => File.ReadAllBytes(Repository.PathOf($"{Fixture}/{name}"));

    private async Task AssertOpensAsync(string id)
    {
        Assert.Equal(Bytes("experiments/stored-1/result.json"), await Api.ResultAsync(id));
        Assert.Equal(Bytes("draws.csv"), await Api.FileAsync(id, "draws.csv"));
        Assert.Contains("Left out 1 missing value", (await Api.GetAsync($"experiments/{id}/report")).Text);
    }
}
