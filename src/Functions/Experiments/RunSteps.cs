using ClassCoupler.Formats.Draws;
using ClassCoupler.Functions.Durable;
using ClassCoupler.Functions.Storage;
using ClassCoupler.Runs;
using ClassCoupler.Summaries;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.Functions.Experiments;

/// <summary>The library's plan, batch and merge, with blobs between them.</summary>
internal sealed class RunSteps(ExperimentRecords records, RunFiles files, PreparedExperiments prepared, ILogger<RunSteps> log)
{
    /// <summary>Does the work that is too slow for an HTTP call, stores its outcome for the batches, and fixes the plan.</summary>
    /// <returns>The number of parts that must be done first, or 0.</returns>
    public async Task<int> SetUpAsync(ExperimentRecord record, CancellationToken stop)
    {
        if (record.Batches > 0)
            return 0;

        var parts = (await prepared.RequestAsync(record, stop)).Question.Parts?.Count ?? 0;
        if (parts > 1 && !await TryJoinPartsAsync(record.Run, parts, stop))
            return parts;

        var experiment = await prepared.GetAsync(record, stop);
        await files.WriteAsync(record.Run, RunFiles.SetUp, experiment.SaveSetUp(), stop);

        // If the record has changed meanwhile, the run has ended or a twin of this step has stored the same plan.
        await records.TryUpdateAsync(record with { DrawsPerBatch = Intake.DrawsPerBatch(experiment, record.Job) }, stop);
        return 0;
    }

    public async Task SetUpPartAsync(ExperimentRecord record, int part, CancellationToken stop)
    {
        var parts = (await prepared.RequestAsync(record, stop)).Question.Parts
            ?? throw new InvalidOperationException($"The set-up of {record.Id} has no parts.");
        await files.WriteAsync(record.Run, RunFiles.SetUpPart(part), await OwnThread.RunAsync(() => parts.Do(part, stop), stop), stop);
        log.SetUpPart(record.Id, part);
    }

    public async Task DrawBatchAsync(ExperimentRecord record, int batch, CancellationToken stop)
    {
        var summary = await DrawAsync(record, await prepared.GetAsync(record, stop), batch, stop);
        await files.WriteAsync(record.Run, RunFiles.SummaryOf(batch), summary.ToBytes(), stop);
        log.Drew(record.Id, batch);
    }

    /// <summary>Replaces the summaries so far by one.</summary>
    public async Task MergeRoundAsync(ExperimentRecord record, Round round, CancellationToken stop)
    {
        var merged = RunFiles.SummaryBefore(round.End());
        if (!await files.ExistsAsync(record.Run, merged, stop))
            await files.WriteAsync(record.Run, merged, (await MergeAsync(record, round, stop)).ToBytes(), stop);
        await files.RemoveSummariesAsync(record.Run, Parts(round).ToHashSet().Contains, stop);
    }

    public async Task WriteResultAsync(ExperimentRecord record, Round last, CancellationToken stop) =>
        await ConcludeAsync(record, await prepared.GetAsync(record, stop), await MergeAsync(record, last, stop), stop);

    /// <summary>Does a run of one batch from start to end, with no blob in between.</summary>
    public async Task<Outcome> RunWholeAsync(ExperimentRecord record, Experiment experiment, CancellationToken stop) =>
        await ConcludeAsync(record, experiment, await DrawAsync(record, experiment, 0, stop), stop);

    /// <summary>Gives the run an ending if it has none, and removes what only served the work.</summary>
    /// <returns>The ended record, or null if the run is gone.</returns>
    public async Task<ExperimentRecord?> CloseAsync(RunKey run, CancellationToken cancellation)
    {
        prepared.Forget(run);
        var record = await records.FindAsync(run, cancellation);
        if (record is not null)
            record = await records.EndAsync(record, State.Failed, Failure.Interrupted, cancellation);

        if (record is { HasResult: true })
            await files.RemoveWorkAsync(run, cancellation);
        else
            await files.RemoveAllAsync(run, cancellation);
        return record;
    }

    private static IEnumerable<string> Parts(Round round)
    {
        var batches = Enumerable.Range(round.First, round.End() - round.First).Select(RunFiles.SummaryOf);
        return round.First == 0 ? batches : batches.Prepend(RunFiles.SummaryBefore(round.First));
    }

    /// <summary>Stores the parts as the whole set-up, unless one is missing.</summary>
    private async Task<bool> TryJoinPartsAsync(RunKey run, int parts, CancellationToken stop)
    {
        using var joined = new MemoryStream();
        for (var part = 0; part < parts; part++)
        {
            if (await files.TryReadAsync(run, RunFiles.SetUpPart(part), stop) is not { } bytes)
                return false;
            joined.Write(bytes.Span);
        }

        await files.WriteAsync(run, RunFiles.SetUp, joined.ToArray(), stop);
        return true;
    }

    private async Task<Summary> DrawAsync(ExperimentRecord record, Experiment experiment, int batch, CancellationToken stop)
    {
        var range = record.Plan[batch];
        var draws = record.KeepsDraws ? new ParquetDrawWriter(experiment.Columns, range) : null;
        var summary = await OwnThread.RunAsync(() => experiment.Draw(range, draws, stop), stop);
        if (draws is not null)
            await files.WriteAsync(record.Run, RunFiles.DrawsOf(batch), await draws.ToBytesAsync(stop), stop);
        return summary;
    }

    /// <summary>Holds a few summaries at a time, however many there are.</summary>
    private async Task<Summary> MergeAsync(ExperimentRecord record, Round round, CancellationToken stop)
    {
        var experiment = await prepared.GetAsync(record, stop);
        Summary? total = null;
        foreach (var names in Parts(round).Chunk(Blobs.Parallelism))
        {
            foreach (var bytes in await Task.WhenAll(names.Select(name => files.ReadAsync(record.Run, name, stop))))
            {
                var part = experiment.ReadSummary(bytes.Span);
                total = total?.Merge(part) ?? part;
            }
        }

        return total!;
    }

    private async Task<Outcome> ConcludeAsync(
        ExperimentRecord record, Experiment experiment, Summary summary, CancellationToken stop)
    {
        var result = await OwnThread.RunAsync(() => experiment.Conclude(summary, stop), stop);
        var json = result.ToJson();
        await files.WriteAsync(record.Run, RunFiles.Result, json, stop);
        var ended = result.Check.Passed
            ? await records.EndAsync(record, State.Succeeded, null, stop)
            : await records.EndAsync(record, State.Failed, Failure.CheckFailed, stop);
        return new Outcome(ended, ended is { HasResult: true } ? json : null);
    }
}

/// <param name="Record">Null if the run was deleted.</param>
/// <param name="Result">The bytes of <c>result.json</c>, if the run has one.</param>
internal sealed record Outcome(ExperimentRecord? Record, byte[]? Result);
