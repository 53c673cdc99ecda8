namespace ClassCoupler.Tests;

[Collection(nameof(DisturbedService))]
public sealed class FaultTests(DisturbedService disturbed) : SharedServiceTests(disturbed)
{
    [Theory]
    [InlineData("table GET .*Instances.*health", "The task hub's table")]
    [InlineData("queue GET .*-workitems.comp=metadata", "The task hub's queues")]
    [InlineData("queue GET .*-control-00.comp=metadata", "The task hub's queues")]
    public async Task Health_names_the_part_of_the_task_hub_that_cannot_be_used(string calls, string part)
    {
        using (var faults = Service.StorageFaults())
        {
            faults.Set((StorageFault.Refuse, calls));

            Assert.StartsWith(part, (await Api.GetAsync("health")).AssertProblem(HttpStatusCode.ServiceUnavailable, "unavailable"));
            await Eventually.TrueAsync(() => Service.Log.Contains($"Warning: Storage cannot be used just now: {part}"));
        }

        await Api.UntilAsync("health", health => (string?)health["status"] == "healthy");
    }

    [Fact]
    public async Task When_a_batch_has_spent_its_retries_the_run_waits_for_its_siblings_and_leaves_only_its_request()
    {
        using (var faults = Service.StorageFaults())
        {
            faults.Set(
                (StorageFault.Refuse, $"blob PUT .*/{Id}/summaries/000000"),
                (StorageFault.Hold, $"blob PUT .*/{Id}/draws/000001"),
                (StorageFault.Hurry, "^timer .*-control-"));
            (await Api.PutAsync(Id, Samples.Quick().With("draws", 40_000))).AssertStatus(HttpStatusCode.Accepted);

            await Eventually.TrueAsync(async () => await EventsAsync("TaskFailed") >= 15);

            // The episode that saw the last failure would have scheduled the clean-up.
            Assert.DoesNotContain(await Service.RowsAsync("History", Id), row => row.GetString("Name") == "CloseRun");
        }

        await Service.OrchestrationEndsAsync(Id);
        Assert.Equal("interrupted", (string?)(await Api.EndAsync($"experiments/{Id}"))["error"]!["code"]);
        Assert.Equal([$"{Id}/request.json"], (await Service.BlobsAsync($"{Id}/")).Select(blob => blob.Name));
    }

    [Fact]
    public async Task A_batch_that_writes_after_its_run_was_swept_removes_what_it_wrote()
    {
        using (var faults = Service.StorageFaults())
        {
            faults.Set((StorageFault.Hold, $"blob PUT .*/{Id}/summaries/"));
            (await Api.PutAsync(Id, Samples.Quick())).AssertStatus(HttpStatusCode.Accepted);
            await Eventually.TrueAsync(async () => (await Service.BlobsAsync($"{Id}/draws/")).Count == 1);

            // As if an operator had terminated the orchestration. The next look ends the run and sweeps its folder.
            var instance = (await Service.RowsAsync("Instances", Id)).Single();
            await Eventually.TrueAsync(async () =>
            {
                await Service.Table("Instances").UpsertEntityAsync(
                    new Azure.Data.Tables.TableEntity(instance.PartitionKey, "") { ["RuntimeStatus"] = "Terminated" });
                return (string?)(await Api.GetAsync($"experiments/{Id}")).Json["status"] == "failed";
            });
            Assert.Single(await Service.BlobsAsync($"{Id}/"));
            faults.Set((StorageFault.Hold, $"queue POST .*-control-00/messages"));

            // The batch cannot report back, so no later step has done this for it.
            await Eventually.TrueAsync(() => Service.Log.Contains($"Experiment {Id} drew batch 0"));
            await Eventually.TrueAsync(async () => (await Service.BlobsAsync($"{Id}/")).Count == 1);
        }
    }

    private async Task<int> EventsAsync(string type) =>
        (await Service.RowsAsync("History", Id)).Count(row => row.GetString("EventType") == type);
}
