using System.Text;
using Azure.Storage.Blobs.Models;
using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Storage;
using ClassCoupler.Requests;
using ClassCoupler.Runs;

namespace ClassCoupler.Tests.Harness;

internal static class Samples
{
    public static JsonObject SimulationOne => JsonNode.Parse(Repository.Read("examples/simulation-one.json"))!.AsObject();

    /// <summary>Two groups, in a few milliseconds.</summary>
    public static JsonObject Quick(long seed = 1) => new()
    {
        ["groups"] = JsonNode.Parse(
            """[{ "name": "new", "values": [5.1, 6.3, 5.8, 7.0] }, { "name": "old", "values": [4.2, 5.0, 4.4, 5.6] }]"""),
        ["draws"] = 2000,
        ["seed"] = seed,
    };

    /// <summary>Simulation One with as many draws as the library expects to take that long on one core.</summary>
    public static JsonObject Lasting(double seconds) =>
        SimulationOne.With("draws", (long)(seconds * 1e9 / Prepare(SimulationOne).NanosecondsPerDraw));

    public static JsonObject With(this JsonObject request, string field, JsonNode? value)
    {
        if (value is null)
            request.Remove(field);
        else
            request[field] = value;
        return request;
    }

    public static Experiment Prepare(JsonNode request) =>
        Experiment.Prepare(RequestReader.Read(Encoding.UTF8.GetBytes(request.ToJsonString())));

    /// <summary>Leaves in storage what a worker would that died right after claiming the id.</summary>
    public static async Task ClaimWithoutStartingAsync(
        this Served service, string id, JsonNode request, Func<ExperimentRecord, ExperimentRecord>? alter = null)
    {
        var experiment = Prepare(request);
        var record = Intake.Admit(id, experiment.Request, experiment, job: null);
        var options = new BlobUploadOptions { Metadata = (alter?.Invoke(record) ?? record).ToMetadata() };
        await service.Experiments.GetBlobClient($"{id}/request.json")
            .UploadAsync(new BinaryData(experiment.Request.ToJson()), options);
    }
}
