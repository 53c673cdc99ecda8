using ClassCoupler.Functions.Durable;
using ClassCoupler.Functions.Storage;
using ClassCoupler.Questions;
using ClassCoupler.Requests;
using ClassCoupler.Results;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.Functions.Experiments;

internal enum Admission
{
    New,
    Repeated,
    Conflict,
}

/// <param name="Record">The experiment.</param>
/// <param name="DrawsDone">Null until its orchestration has begun.</param>
internal sealed record ExperimentProgress(ExperimentRecord Record, long? DrawsDone);

/// <summary>
/// An experiment from its submission to its deletion: keeps its record in storage and its orchestration in step.
/// </summary>
internal sealed class ExperimentLifecycle(
    ExperimentRecords records, RunFiles files, JobStore jobs, Intake intake, Settings settings, ILogger<ExperimentLifecycle> log)
{
    /// <exception cref="RefusalException">The request is past a limit. Nothing was stored.</exception>
    public async Task<(Admission, ExperimentRecord)> SubmitAsync(
        DurableTaskClient durable, string id, Request request, CancellationToken cancellation)
    {
        var planned = await PlanAsync(id, request, cancellation);
        var holder = await records.ClaimAsync(planned, request.ToJsonWithNotes(), cancellation);
        while (holder.State == State.Deleting)
        {
            await DeleteAsync(durable, holder, cancellation);
            holder = await records.ClaimAsync(planned, request.ToJsonWithNotes(), cancellation);
        }

        if (holder.Run != planned.Run)
        {
            holder = await FindAsync(id, cancellation) ?? holder;
            return (await IsSameAsync(holder, request, cancellation) ? Admission.Repeated : Admission.Conflict, holder);
        }

        log.Accepted(id, holder.Draws, holder.Batches);
        try
        {
            await StartAsync(durable, holder);
        }
        catch (Exception e) when (Transient.Is(e))
        {
            // The claim is what accepts a request. The next look at it makes up for the start, as after a crash here.
        }

        return (Admission.New, holder);
    }

    /// <returns>Null if there is no such experiment.</returns>
    public async Task<ExperimentRecord?> FindAsync(string id, CancellationToken cancellation)
    {
        var record = await records.FindAsync(id, cancellation);
        if (record is { IsBare: true, State: State.Accepted })
        {
            record = await records.TryUpdateAsync(await AdoptAsync(record, cancellation), cancellation)
                ?? await records.FindAsync(id, cancellation);
        }

        return record is { State: State.Deleting } ? null : record;
    }

    /// <summary>
    /// Tells how far the experiment is, and mends it if its orchestration never started or ended without a word.
    /// </summary>
    public async Task<ExperimentProgress> ObserveAsync(
        DurableTaskClient durable, ExperimentRecord record, CancellationToken cancellation)
    {
        if (record.State != State.Accepted)
            return new(record, record.HasResult ? record.Draws : 0);

        switch (await durable.GetInstanceAsync(record.Run.ToInstanceId(), getInputsAndOutputs: true, cancellation))
        {
            case null when Instances.IsOverdue(record.CreatedOn) && await jobs.StateOfJobAsync(record, cancellation) != State.Accepted:
                log.Repairing(record.Id);
                await StartAsync(durable, record);
                return new(record, null);
            case null or { RuntimeStatus: OrchestrationRuntimeStatus.Pending, SerializedCustomStatus: null }:
                return new(record, null);
            case { IsCompleted: true }:
                var ended = await records.EndAsync(record, State.Failed, Failure.Interrupted, cancellation);
                if (ended is not { HasResult: true })
                    await files.RemoveAllAsync(record.Run, cancellation);
                return ended is null ? new(record, null) : await ObserveAsync(durable, ended, cancellation);
            case var running:
                return new(record, Math.Min(record.Draws, (running.ReadCustomStatusAs<int?>() ?? 0) * record.DrawsPerBatch));
        }
    }

    /// <summary>Its batches see the mark within a second, and its orchestration then clears up.</summary>
    /// <returns>The record with the ending that stands, which is an earlier one if the cancel came too late.</returns>
    public Task<ExperimentRecord?> CancelAsync(ExperimentRecord record, CancellationToken cancellation) =>
        records.EndAsync(record, State.Canceled, null, cancellation);

    public async Task DeleteAsync(DurableTaskClient durable, ExperimentRecord record, CancellationToken cancellation)
    {
        if (await records.MarkDeletingAsync(record, cancellation) is not { } deleting)
            return;

        await durable.DrainAndPurgeAsync(deleting.Run.ToInstanceId(), cancellation);
        await durable.DrainAndPurgeAsync(deleting.Run.ToReportInstanceId(), cancellation);
        await records.RemoveAsync(deleting, cancellation);
        log.Deleted(record.Id);
    }

    /// <summary>This runs inside an HTTP call, so any set-up that is not over at once is left to an activity.</summary>
    private static async Task<ExperimentRecord> PlanAsync(string id, Request request, CancellationToken cancellation) =>
        Intake.Admit(id, request, await Intake.PrepareWithinAsync(SetUpTime.Milliseconds, request, cancellation), job: null);

    private Task StartAsync(DurableTaskClient durable, ExperimentRecord record) =>
        durable.StartOnceAsync(
            nameof(ExperimentOrchestration.RunExperiment), record.Run.ToInstanceId(), RunRound.FirstOf(record, settings));

    /// <summary>Compares meanings, not spellings. A request without a seed repeats one that had none either.</summary>
    private async Task<bool> IsSameAsync(ExperimentRecord holder, Request request, CancellationToken cancellation)
    {
        if (holder.Draws == 0 || (holder.SeedWasGiven && !request.SeedWasGiven))
            return false;

        try
        {
            var stored = await intake.ReadAsync(await records.ReadRequestAsync(holder, cancellation), cancellation);
            return (request.SeedWasGiven ? request : request with { Seed = stored.Seed }).ToJson().SequenceEqual(stored.ToJson());
        }
        catch (RefusalException)
        {
            // The new request passed the checks that refuse the stored one.
            return false;
        }
    }

    /// <summary>
    /// Works out the record of a request that has lost its own: ended if its result is beside it, else to be run.
    /// </summary>
    private async Task<ExperimentRecord> AdoptAsync(ExperimentRecord bare, CancellationToken cancellation)
    {
        var adopted = bare with { Run = RunKey.New(bare.Id) };
        try
        {
            if (await files.TryReadAsync(bare.Run, RunFiles.Result, cancellation) is not { } stored)
                return await PlanAgainAsync(bare, cancellation);

            var result = Result.FromJson(stored.Span);
            return adopted with
            {
                Draws = result.Request.Draws,
                DrawsPerBatch = result.Request.Draws,
                KeepsDraws = result.Request.KeepDraws,
                State = result.Check.Passed ? State.Succeeded : State.Failed,
                Failure = result.Check.Passed ? null : Failure.CheckFailed,
            };
        }
        catch (Exception e) when (!Transient.Is(e))
        {
            return adopted with { State = State.Failed, Failure = Failure.From(e, bare.Id, log) };
        }
    }

    private async Task<ExperimentRecord> PlanAgainAsync(ExperimentRecord bare, CancellationToken cancellation)
    {
        var request = await intake.ReadAsync(await records.ReadRequestAsync(bare, cancellation), cancellation);
        if (!request.SeedWasGiven)
        {
            throw new RefusalException(
                RefusalException.Invalid, "seed", "is missing from the stored request.json, so its batches would not agree");
        }

        var planned = await PlanAsync(bare.Id, request, cancellation);
        return planned with { Version = bare.Version, CreatedOn = bare.CreatedOn };
    }
}
