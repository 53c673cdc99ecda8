using ClassCoupler.Functions.Durable;
using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Storage;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;

namespace ClassCoupler.Functions.Jobs;

internal static class JobOrchestration
{
    /// <summary>Cuts a job into parts and fans out over them, a round at a time.</summary>
    [Function(nameof(RunJob))]
    public static async Task RunJob([OrchestrationTrigger] TaskOrchestrationContext context)
    {
        var (job, split, tally) = context.GetInput<JobRound>()!;
        try
        {
            split ??= await context.CallActivityAsync<JobSplit?>(nameof(JobActivities.SplitJob), job, Retry.Transient);
            if (split is null)
                return;

            context.SetCustomStatus(new JobProgress(split.Total, tally));
            var goesOn = await split.Parts.FanOutAsync(
                start: index => RunPartAsync(context, split.Part(job, index)),
                finished: part =>
                {
                    context.SetCustomStatus(new JobProgress(split.Total, tally += part.Tally));
                    return part.IsWhole;
                });

            if (goesOn && !split.Parts.IsLast())
            {
                context.ContinueAsNew(new JobRound(job, split with { Parts = split.Parts.Next() }, tally));
                return;
            }
        }
        catch (TaskFailedException)
        {
            // The retries are spent. Closing a job that is short of its total records it as interrupted.
        }

        await context.CallActivityAsync(nameof(JobActivities.CloseJob), new JobRound(job, split, tally), Retry.Transient);
    }

    /// <summary>Works through a part in order: small experiments many to an activity, a large one as a run of its own.</summary>
    [Function(nameof(RunJobPart))]
    public static async Task<Tally> RunJobPart([OrchestrationTrigger] TaskOrchestrationContext context)
    {
        var next = new Slice(context.GetInput<JobPart>()!, Skip: 0, Awaited: null);
        var tally = Tally.None;
        while (tally.Count < next.Part.Count
            && await context.CallActivityAsync<SliceEnd?>(nameof(JobActivities.RunSlice), next, Retry.Transient) is { } end)
        {
            tally += end.Tally;
            next = next with { Skip = tally.Count, Awaited = end.Large?.Run };
            if (end.Large is not { } large)
                continue;

            try
            {
                var options = new SubOrchestrationOptions(instanceId: large.Run.ToInstanceId());
                await context.CallSubOrchestratorAsync(nameof(ExperimentOrchestration.RunExperiment), large, options);
            }
            catch (TaskFailedException)
            {
                // It fails alone. The next slice begins by reading how it ended.
            }
        }

        return tally;
    }

    /// <summary>A part comes back short once the job has been canceled or deleted, or can no longer succeed.</summary>
    private static async Task<(Tally Tally, bool IsWhole)> RunPartAsync(TaskOrchestrationContext context, JobPart part)
    {
        var options = new SubOrchestrationOptions(instanceId: part.ToInstanceId());
        var tally = await context.CallSubOrchestratorAsync<Tally>(nameof(RunJobPart), part, options);
        return (tally, tally.Count == part.Count);
    }
}
