namespace ClassCoupler.Tests;

/// <summary>The local host against what Microsoft's does with the same settings.</summary>
public sealed class HostTests(HostTests.HastyService hasty) : SharedServiceTests(hasty), IClassFixture<HostTests.HastyService>
{
    [Fact]
    public async Task The_apps_entries_are_filtered_by_their_function_and_not_by_their_own_category()
    {
        await UntilAnsweredAsync(() => Api.PutAsync(Id, Samples.Quick()), HttpStatusCode.OK);

        await Eventually.TrueAsync(() => Service.Log.Contains($"Experiment {Id} ended"));

        Assert.DoesNotContain($"Experiment {Id} accepted", Service.Log);
    }

    [Fact]
    public async Task A_worker_that_hangs_past_the_function_timeout_is_replaced()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The signal that freezes a process has another number elsewhere.");
        await UntilAnsweredAsync(() => Api.GetAsync("openapi.json"), HttpStatusCode.OK);
        var frozen = Service.WorkerIds[^1];
        Processes.Signal(frozen, Processes.Freeze);

        // The signal takes a moment, in which a call may still be answered.
        await Eventually.TrueAsync(async () =>
        {
            await UntilAnsweredAsync(() => Api.GetAsync("openapi.json"), HttpStatusCode.OK);
            return !Processes.IsAlive(frozen);
        });

        await Eventually.TrueAsync(() => Service.Log.Contains("exceeded the functionTimeout of 00:00:10"));
    }

    [Fact]
    public async Task A_call_that_would_outlast_the_function_timeout_is_broken_off_by_the_app()
    {
        await Eventually.TrueAsync(async () =>
        {
            // A cold worker could spend the margin between the app's deadline and the host's before it began the call.
            await UntilAnsweredAsync(() => Api.SendAsync(HttpMethod.Post, "experiments"), HttpStatusCode.BadRequest);

            // A body that keeps coming, a little at a time, until the service hangs up.
            var trickle = new System.IO.Pipelines.Pipe();
            Task call = Api.SendAsync(HttpMethod.Post, "experiments", new StreamContent(trickle.Reader.AsStream()));
            for (var piece = 0; piece < 150 && !call.IsCompleted; piece++)
            {
                await trickle.Writer.WriteAsync(System.Text.Encoding.ASCII.GetBytes(new string(' ', 8192)));
                await Task.Delay(100);
            }

            await trickle.Writer.CompleteAsync();
            await call.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return Service.Log.Contains("A call of PostExperiment was broken off after 00:00:08");
        });
    }

    [Fact]
    public async Task A_job_whose_removal_outlasts_one_call_is_removed_by_the_next()
    {
        await UntilAnsweredAsync(() => Api.PutJobAsync(Id, [Samples.Quick()]), HttpStatusCode.OK);
        await Eventually.TrueAsync(() => Service.Log.Contains($"Job {Id} ended"));
        using (var faults = Service.StorageFaults())
        {
            faults.Set((StorageFault.Hold, $"blob DELETE .*/{Id}-1/result.json"));

            await Eventually.TrueAsync(async () =>
            {
                await UntilAnsweredAsync(() => Api.SendAsync(HttpMethod.Delete, $"jobs/{Id}"), HttpStatusCode.ServiceUnavailable);
                return Service.Log.Contains($"The job {Id} is deleted only in part so far");
            });
        }

        await UntilAnsweredAsync(() => Api.SendAsync(HttpMethod.Delete, $"jobs/{Id}"), HttpStatusCode.NotFound);
        Assert.Empty(await Service.BlobsAsync(Id));
    }

    /// <summary>On a busy machine any call can meet so short a timeout.</summary>
    private static Task UntilAnsweredAsync(Func<Task<Answer>> call, HttpStatusCode status) => Eventually.TrueAsync(async () =>
    {
        var calling = call();
        await ((Task)calling).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return calling.IsCompletedSuccessfully && (await calling).Status == status;
    });

    public sealed class HastyService : SharedService
    {
        private protected override (string, string?)[] Variables =>
        [
            StorageFaults.Variable,
            ("AzureFunctionsJobHost__functionTimeout", "00:00:10"),
            ("AzureFunctionsJobHost__logging__logLevel__Function.PutExperiment.User", "Warning"),
            ("AzureFunctionsJobHost__logging__logLevel__ClassCoupler.Functions.Experiments", "Information"),
            ("AzureFunctionsJobHost__logging__logLevel__ClassCoupler.Functions.Storage", "None"),
        ];
    }
}
