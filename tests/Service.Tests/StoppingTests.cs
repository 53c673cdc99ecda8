using System.Diagnostics;

namespace ClassCoupler.Tests;

/// <summary>These runs would never end, so they stay away from the service that all share.</summary>
[Collection(nameof(StrainedService))]
public sealed class StoppingTests(StrainedService strained) : SharedServiceTests(strained)
{
    [Fact]
    public async Task A_cancel_frees_the_cpu_within_five_seconds_even_in_mid_batch()
    {
        var request = Samples.Lasting(seconds: 3000).With("keepDraws", false);
        await Service.ClaimWithoutStartingAsync(
            Id, request, record => record with { DrawsPerBatch = record.DrawsPerBatch * 200 });
        await Api.UntilAsync($"experiments/{Id}", status => (string?)status["status"] == "running");
        using var worker = Process.GetProcessById(Service.WorkerIds[^1]);
        var idle = worker.TotalProcessorTime;
        await Eventually.TrueAsync(
            async () => await CpuInASecondAsync(worker) > 0 && (worker.TotalProcessorTime - idle).TotalSeconds > 3);
        var busy = await CpuInASecondAsync(worker);

        var canceled = await Api.CancelAsync(Id);

        // Each batch would take minutes. The log says when one has let go of its core.
        var (clock, ended, steps, lastStep) = (Stopwatch.StartNew(), Service.OrchestrationEndsAsync(Id), 0, TimeSpan.MaxValue);
        await Eventually.TrueAsync(() =>
        {
            if (Service.Log.Split($"Experiment {Id} broke off a step").Length - 1 is var logged && logged > steps)
                (steps, lastStep) = (logged, clock.Elapsed);
            return ended.IsCompleted && steps > 0;
        });
        await ended;
        Assert.InRange(lastStep.TotalSeconds, 0, 5);
        await Eventually.TrueAsync(async () => await CpuInASecondAsync(worker) < busy / 10);
        Assert.Equal("canceled", (string?)canceled.AssertStatus(HttpStatusCode.OK).Json["status"]);
    }

    [Fact]
    public async Task A_canceled_run_keeps_only_its_request_and_schedules_no_more_than_a_window()
    {
        await Api.ReachMidRunAsync(Id, Samples.Lasting(seconds: 3000));
        (await Api.GetAsync($"experiments/{Id}/result")).AssertProblem(HttpStatusCode.Conflict, "not-ready");

        (await Api.CancelAsync(Id)).AssertStatus(HttpStatusCode.OK);

        await Service.OrchestrationEndsAsync(Id);
        Assert.Equal([$"{Id}/request.json"], (await Service.BlobsAsync($"{Id}/")).Select(blob => blob.Name));
        Assert.Equal("canceled", (string?)(await Api.CancelAsync(Id)).AssertStatus(HttpStatusCode.OK).Json["status"]);
        (await Api.GetAsync($"experiments/{Id}/draws.csv")).AssertProblem(HttpStatusCode.Conflict, "no-result");

        var (inFlight, most) = (0, 0);
        foreach (var row in await Service.RowsAsync("History", Id))
        {
            most = Math.Max(
                most, inFlight += row.GetString("EventType") switch { "TaskScheduled" => 1, "TaskCompleted" => -1, _ => 0 });
        }

        Assert.Equal(Math.Max(8, 2 * Environment.ProcessorCount), most);
    }

    [Fact]
    public async Task A_cancel_after_the_end_changes_nothing()
    {
        var result = await Api.RunAsync(Id, Samples.Quick());

        (await Api.CancelAsync(Id)).AssertProblem(HttpStatusCode.Conflict, "already-ended");

        Assert.Equal(result, await Api.ResultAsync(Id));
    }

    [Fact]
    public async Task After_a_delete_in_mid_run_no_blob_or_history_remains_or_reappears()
    {
        await Api.ReachMidRunAsync(Id, Samples.Quick().With("draws", 1_000_000_000));

        (await Api.DeleteAsync(Id)).AssertStatus(HttpStatusCode.NoContent);

        // Once a later run has passed through the same queues, nothing of this one is left in them.
        var later = Api.RunAsync($"{Id}-later", Samples.Quick());
        await Eventually.TrueAsync(async () =>
        {
            var hasPassed = later.IsCompleted;
            Assert.Empty(await Service.BlobsAsync($"{Id}/"));
            return hasPassed;
        });
        await later;
        Assert.Empty(await Service.RowsAsync("Instances", Id));
        Assert.Empty(await Service.RowsAsync("History", Id));
        (await Api.GetAsync($"experiments/{Id}")).AssertProblem(HttpStatusCode.NotFound, "not-found");
        (await Api.DeleteAsync(Id)).AssertProblem(HttpStatusCode.NotFound, "not-found");
    }

    [Fact]
    public async Task A_deleted_id_can_be_used_again_at_once_and_its_neighbour_is_spared()
    {
        var neighbour = await Api.RunAsync($"{Id}-1", Samples.Quick());
        await Api.ReachMidRunAsync(Id, Samples.Quick(seed: 9).With("draws", 1_000_000_000));

        (await Api.DeleteAsync(Id)).AssertStatus(HttpStatusCode.NoContent);

        Assert.Equal(neighbour, await Api.RunAsync(Id, Samples.Quick()));
        Assert.Equal(await Api.FileAsync($"{Id}-1", "draws.csv"), await Api.FileAsync(Id, "draws.csv"));
    }

    [Fact]
    public async Task A_delete_that_was_cut_short_is_finished_by_the_next_put()
    {
        await Service.ClaimWithoutStartingAsync(
            Id, Samples.Quick(seed: 9), record => record with { State = Functions.Storage.State.Deleting });
        await Service.Experiments.UploadBlobAsync($"{Id}/draws/000007.parquet", new BinaryData("left over"));
        (await Api.GetAsync($"experiments/{Id}")).AssertProblem(HttpStatusCode.NotFound, "not-found");

        await Api.RunAsync(Id, Samples.Quick());

        Assert.Single(await Service.BlobsAsync($"{Id}/draws/"));
    }

    private static async Task<double> CpuInASecondAsync(Process process)
    {
        process.Refresh();
        var (before, clock) = (process.TotalProcessorTime, Stopwatch.StartNew());
        await Task.Delay(TimeSpan.FromSeconds(1));
        process.Refresh();
        return (process.TotalProcessorTime - before) / clock.Elapsed;
    }
}
