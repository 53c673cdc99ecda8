using ClassCoupler.Functions;
using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Storage;
using ClassCoupler.Requests;
using ClassCoupler.Runs;
using Microsoft.Extensions.Logging.Abstractions;

namespace ClassCoupler.Tests;

/// <summary>The deadline is minutes away, so the step's guard runs here on a quick clock, over the service's own storage.</summary>
public class DeadlineTests(SharedService shared) : SharedServiceTests(shared)
{
    [Fact]
    public async Task A_step_that_hangs_ends_its_run_as_timed_out()
    {
        var cancellation = TestContext.Current.CancellationToken;
        var settings = new Settings(Service.Storage, Identity: null, ActivitiesInFlight: 1, ApplicationInsights: null);
        var storage = new StorageAccount(settings);
        var jobs = new JobStore(storage, NullLogger<JobStore>.Instance);
        var records = new ExperimentRecords(storage, NullLogger<ExperimentRecords>.Instance);
        var guard = new StepGuard(
            records, new RunFiles(storage, records), jobs, settings, new QuickClock(), NullLogger<StepGuard>.Instance);
        var request = RequestReader.Read("""{"groups": [{"values": [1, 2, 4]}]}"""u8.ToArray());
        var planned = Intake.Admit(Id, request, Experiment.Prepare(request, cancellation), job: null);
        var record = await records.ClaimAsync(planned, request.ToJson(), cancellation);

        var goesOn = await guard.RunAsync(record.Run, (_, stop) => Task.Delay(Timeout.Infinite, stop), cancellation);

        Assert.False(goesOn);
        var status = (await Api.GetAsync($"experiments/{Id}")).Json;
        Assert.Equal(("failed", "timed-out"), ((string?)status["status"], (string?)status["error"]!["code"]));
        Assert.Contains("8 minutes", (await Api.GetAsync($"experiments/{Id}/result")).AssertProblem(HttpStatusCode.Conflict, "no-result"));
    }

    private sealed class QuickClock : TimeProvider
    {
        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            base.CreateTimer(callback, state, dueTime / 10_000, period);
    }
}
