using ClassCoupler.Functions.Storage;
using ClassCoupler.Runs;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.Functions.Experiments;

/// <summary>
/// Runs a step of a run only while the run is wanted, and sorts its faults: a permanent one ends the run, and a transient
/// one is thrown for the orchestration to retry.
/// </summary>
internal sealed class StepGuard(
    ExperimentRecords records, RunFiles files, JobStore jobs, Settings settings, TimeProvider clock, ILogger<StepGuard> log)
{
    /// <summary>How often a step looks for a cancel. Nothing else can reach an activity that is running.</summary>
    private static readonly TimeSpan WatchInterval = TimeSpan.FromSeconds(1);

    /// <returns>Whether the run goes on.</returns>
    public async Task<bool> RunAsync(
        RunKey run, Func<ExperimentRecord, CancellationToken, Task> step, CancellationToken cancellation)
    {
        var record = await FindAsync(run, cancellation);
        if (record is { State: State.Accepted })
        {
            await TryAsync(record, stop => step(record, stop), cancellation);
            record = await records.FindAsync(run, cancellation);
        }

        // The folder may have been swept just before this step, or an earlier attempt at it, wrote there.
        if (record is not ({ State: State.Accepted } or { HasResult: true }))
            await files.RemoveAllAsync(run, cancellation);
        return record is { State: State.Accepted };
    }

    /// <summary>Runs a step for a run that was wanted a moment ago. If the step does not finish, the run has ended.</summary>
    public async Task TryAsync(ExperimentRecord record, Func<CancellationToken, Task> step, CancellationToken cancellation)
    {
        if (await FailureOfAsync(record, step, cancellation) is { } failure)
            await records.EndAsync(record, State.Failed, failure, cancellation);
    }

    /// <summary>The run's record, which ends as canceled here if its job has been called off.</summary>
    private async Task<ExperimentRecord?> FindAsync(RunKey run, CancellationToken cancellation)
    {
        var record = await records.FindAsync(run, cancellation);
        return record is { State: State.Accepted } && await jobs.StateOfJobAsync(record, cancellation) is State.Canceled or State.Deleting
            ? await records.EndAsync(record, State.Canceled, null, cancellation)
            : record;
    }

    private async Task<Failure?> FailureOfAsync(
        ExperimentRecord record, Func<CancellationToken, Task> step, CancellationToken cancellation)
    {
        if (record.SamplerVersion != Experiment.SamplerVersion)
        {
            return new Failure("sampler-changed", $"The run began with sampler version {record.SamplerVersion}, and the service now has "
                + $"{Experiment.SamplerVersion}. Their draws must not be mixed. Submit it again under a new id.");
        }

        using var deadline = new CancellationTokenSource(settings.Deadline, clock);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, deadline.Token);
        var watching = WatchAsync(record.Run, stop);
        try
        {
            await step(stop.Token);
            return null;
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested && !cancellation.IsCancellationRequested)
        {
            log.Stopped(record.Id);
            return deadline.IsCancellationRequested
                ? new Failure(
                    "timed-out",
                    $"A step that was planned to take seconds had not ended after {settings.Deadline.TotalMinutes:0.#} minutes.")
                : null;
        }
        catch (Exception e) when (!Transient.Is(e))
        {
            return Failure.From(e, record.Id, log);
        }
        finally
        {
            await stop.CancelAsync();
            await watching.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task WatchAsync(RunKey run, CancellationTokenSource stop)
    {
        using var timer = new PeriodicTimer(WatchInterval);
        while (await timer.WaitForNextTickAsync(stop.Token))
        {
            try
            {
                if (await FindAsync(run, stop.Token) is not { State: State.Accepted })
                    await stop.CancelAsync();
            }
            catch (Exception e) when (Transient.Is(e))
            {
                // Storage being away is no reason to throw work away.
            }
        }
    }
}
