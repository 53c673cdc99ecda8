using System.Diagnostics;
using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Storage;
using ClassCoupler.Questions;
using ClassCoupler.Runs;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.Functions.Jobs;

/// <summary>Runs a job's small experiments one after another, each stored like any other, and writes their rows.</summary>
internal sealed class SliceRunner(
    JobStore jobs,
    ExperimentRecords records,
    RunFiles files,
    Intake intake,
    PreparedExperiments prepared,
    StepGuard guard,
    RunSteps steps,
    Settings settings,
    ILogger<SliceRunner> log)
{
    /// <summary>After this, no further experiment is begun.</summary>
    private static readonly TimeSpan SliceDuration = TimeSpan.FromSeconds(3);

    /// <returns>Null if the job is no longer wanted.</returns>
    public async Task<SliceEnd?> RunAsync(Slice slice, CancellationToken cancellation)
    {
        var job = JobKey.Named(slice.Part.Job);
        if (await jobs.FindAsync(job, cancellation) is not { State: State.Accepted })
            return null;

        List<RunKey> claimed = [];
        var end = await WorkAsync(job, slice, claimed, cancellation);
        if (await jobs.FindAsync(job, cancellation) is { State: not State.Deleting })
            return end;

        // The job's removal may have passed just before this slice wrote.
        foreach (var run in claimed)
        {
            if (await records.FindAsync(run, cancellation) is { } record
                && await records.MarkDeletingAsync(record, cancellation) is { } deleting)
            {
                await records.RemoveAsync(deleting, cancellation);
            }
        }

        await jobs.RemoveFilesAsync(job, cancellation);
        return null;
    }

    private async Task<SliceEnd> WorkAsync(JobKey job, Slice slice, List<RunKey> claimed, CancellationToken cancellation)
    {
        var first = slice.Part.FirstNumber + slice.Skip;
        var requests = (await jobs.ReadPartAsync(job, slice.Part.Index, cancellation))[slice.Skip..];

        var table = new ResultTable();
        if (slice.Awaited is { } awaited)
            table.Add(awaited.Id, await CloseAsync(awaited, cancellation));

        RunRound? large = null;
        var clock = Stopwatch.StartNew();
        while (large is null && table.Tally.Count < requests.Length && (table.Tally.Count == 0 || clock.Elapsed < SliceDuration))
        {
            var id = $"{job.Id}-{first + table.Tally.Count}";
            var (record, experiment) = await ClaimAsync(id, job.Name, requests[table.Tally.Count], cancellation);
            if (record.Job == job.Name)
                claimed.Add(record.Run);

            if (record.Job != job.Name)
                table.AddFailure(id, new Failure("id-in-use", $"There already is an experiment {id}, which is not of this job."));
            else if (record.State != State.Accepted)
                table.Add(id, await OutcomeOfAsync(record, cancellation));
            else if (record.Batches == 1)
                table.Add(id, await RunWholeAsync(record, experiment, cancellation));
            else
                large = RunRound.FirstOf(record, settings);
        }

        if (table.Tally.Count == 0)
            return new SliceEnd(Tally.None, large);

        var stored = await jobs.WriteRowsAsync(job, first, table.ToBytes(), table.Tally, cancellation);
        log.RanSlice(job.Id, first, first + stored.Count - 1);
        return new SliceEnd(stored, stored.Count == table.Tally.Count ? large : null);
    }

    /// <returns>The id's holder, which an earlier attempt may have made; and the experiment, if this attempt did.</returns>
    private async Task<(ExperimentRecord, Experiment?)> ClaimAsync(
        string id, string job, byte[] document, CancellationToken cancellation)
    {
        ExperimentRecord planned;
        Experiment? experiment = null;
        try
        {
            var request = await intake.ReadAsync(document, cancellation);
            experiment = await Intake.PrepareWithinAsync(SetUpTime.AboutASecond, request, cancellation);
            planned = Intake.Admit(id, request, experiment, job);
            document = request.ToJsonWithNotes();
        }
        catch (Exception e) when (!Transient.Is(e))
        {
            planned = new ExperimentRecord(RunKey.New(id))
            {
                State = State.Failed,
                Failure = Failure.From(e, id, log),
                Job = job,
            };
        }

        var holder = await records.ClaimAsync(planned, document, cancellation);
        if (holder.Run != planned.Run)
            return (holder, null);

        if (planned.Failure is not null)
            log.Ended(id, planned.Failure.Code);
        return (holder, experiment);
    }

    private async Task<Outcome> RunWholeAsync(ExperimentRecord record, Experiment? experiment, CancellationToken cancellation)
    {
        Outcome? outcome = null;
        await guard.TryAsync(
            record,
            async stop => outcome = await steps.RunWholeAsync(record, experiment ?? await prepared.GetAsync(record, stop), stop),
            cancellation);
        return outcome is { Result: not null } ? outcome : await CloseAsync(record.Run, cancellation);
    }

    private async Task<Outcome> CloseAsync(RunKey run, CancellationToken cancellation) =>
        await OutcomeOfAsync(await steps.CloseAsync(run, cancellation), cancellation);

    private async Task<Outcome> OutcomeOfAsync(ExperimentRecord? record, CancellationToken cancellation) =>
        new(
            record,
            record is { HasResult: true } ? (await files.ReadAsync(record.Run, RunFiles.Result, cancellation)).ToArray() : null);
}
