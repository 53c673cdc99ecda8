using ClassCoupler.Functions.Durable;
using ClassCoupler.Functions.Storage;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;

namespace ClassCoupler.Functions.Experiments;

/// <summary>A round of one run's batches. A total of 0 says that the run has yet to be set up.</summary>
internal sealed record RunRound(RunKey Run, Round Batches)
{
    public static RunRound FirstOf(ExperimentRecord record, Settings settings) =>
        new(record.Run, new Round(0, record.Batches, settings.ActivitiesInFlight));
}

internal sealed record RunBatch(RunKey Run, int Index);

internal static class ExperimentOrchestration
{
    /// <summary>
    /// Fans out over the batches and fans in, a round at a time. An activity answers false once the run has been
    /// canceled or deleted, or has failed for good. The custom status is the number of batches drawn.
    /// </summary>
    [Function(nameof(RunExperiment))]
    public static async Task RunExperiment([OrchestrationTrigger] TaskOrchestrationContext context)
    {
        var round = context.GetInput<RunRound>()!;
        var drawn = round.Batches.First;
        context.SetCustomStatus(drawn);
        try
        {
            if (round.Batches.Total == 0)
                round = round with { Batches = round.Batches with { Total = await SetUpAsync(context, round) } };

            var goesOn = round.Batches.Total > 0 && await round.Batches.FanOutAsync(
                start: batch => context.CallActivityAsync<bool>(
                    nameof(ExperimentActivities.DrawBatch), new RunBatch(round.Run, batch), Retry.Transient),
                finished: wasDrawn =>
                {
                    context.SetCustomStatus(drawn += wasDrawn ? 1 : 0);
                    return wasDrawn;
                });

            if (goesOn && round.Batches.IsLast())
            {
                await context.CallActivityAsync(nameof(ExperimentActivities.WriteResult), round, Retry.Transient);
            }
            else if (goesOn
                && await context.CallActivityAsync<bool>(nameof(ExperimentActivities.MergeRound), round, Retry.Transient))
            {
                context.ContinueAsNew(round with { Batches = round.Batches.Next() });
                return;
            }
        }
        catch (TaskFailedException)
        {
            // The retries are spent. Closing a run that has no ending records it as interrupted.
        }

        await context.CallActivityAsync(nameof(ExperimentActivities.CloseRun), round.Run, Retry.Transient);
    }

    /// <summary>A large family of tests is set up in parts, which fit into one round.</summary>
    /// <returns>The number of batches; not above 0 if the run does not go on.</returns>
    private static async Task<int> SetUpAsync(TaskOrchestrationContext context, RunRound round)
    {
        Task<int> SetUpRunAsync() => context.CallActivityAsync<int>(nameof(ExperimentActivities.SetUpRun), round.Run, Retry.Transient);

        var answer = await SetUpRunAsync();
        if (answer >= 0)
            return answer;

        var areDone = await (round.Batches with { Total = -answer }).FanOutAsync(
            start: part => context.CallActivityAsync<bool>(
                nameof(ExperimentActivities.SetUpPart), new RunBatch(round.Run, part), Retry.Transient),
            finished: wasDone => wasDone);
        return areDone ? await SetUpRunAsync() : 0;
    }
}
