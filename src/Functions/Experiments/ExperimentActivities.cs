using ClassCoupler.Functions.Storage;
using Microsoft.Azure.Functions.Worker;

namespace ClassCoupler.Functions.Experiments;

/// <summary>Each of these may run twice, even at once, and leaves the same blobs as if it had run once.</summary>
internal sealed class ExperimentActivities(StepGuard guard, RunSteps steps, ExperimentRecords records)
{
    /// <returns>
    /// The number of batches, or 0 if the run has ended. A negative number asks for that many <see cref="SetUpPart"/>s first.
    /// </returns>
    [Function(nameof(SetUpRun))]
    public async Task<int> SetUpRun([ActivityTrigger] RunKey run, CancellationToken cancellation)
    {
        var parts = 0;
        if (!await guard.RunAsync(run, async (record, stop) => parts = await steps.SetUpAsync(record, stop), cancellation))
            return 0;
        return parts > 0 ? -parts : (await records.FindAsync(run, cancellation))?.Batches ?? 0;
    }

    [Function(nameof(SetUpPart))]
    public Task<bool> SetUpPart([ActivityTrigger] RunBatch part, CancellationToken cancellation) =>
        guard.RunAsync(part.Run, (record, stop) => steps.SetUpPartAsync(record, part.Index, stop), cancellation);

    [Function(nameof(DrawBatch))]
    public Task<bool> DrawBatch([ActivityTrigger] RunBatch batch, CancellationToken cancellation) =>
        guard.RunAsync(batch.Run, (record, stop) => steps.DrawBatchAsync(record, batch.Index, stop), cancellation);

    [Function(nameof(MergeRound))]
    public Task<bool> MergeRound([ActivityTrigger] RunRound round, CancellationToken cancellation) =>
        guard.RunAsync(round.Run, (record, stop) => steps.MergeRoundAsync(record, round.Batches, stop), cancellation);

    [Function(nameof(WriteResult))]
    public Task WriteResult([ActivityTrigger] RunRound round, CancellationToken cancellation) =>
        guard.RunAsync(round.Run, (record, stop) => steps.WriteResultAsync(record, round.Batches, stop), cancellation);

    [Function(nameof(CloseRun))]
    public Task CloseRun([ActivityTrigger] RunKey run, CancellationToken cancellation) => steps.CloseAsync(run, cancellation);
}
