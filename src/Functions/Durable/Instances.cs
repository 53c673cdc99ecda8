using DurableTask.Core.Exceptions;
using Grpc.Core;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;

namespace ClassCoupler.Functions.Durable;

/// <summary>What the app asks of the Durable client.</summary>
internal static class Instances
{
    /// <summary>
    /// How long the claimant of an id has to start its orchestration, before the next visitor does it for them.
    /// </summary>
    private static readonly TimeSpan TimeToStart = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan DrainPatience = TimeSpan.FromSeconds(15);

    public static bool IsOverdue(DateTimeOffset claimedOn) => DateTimeOffset.UtcNow - claimedOn > TimeToStart;

    /// <summary>Does nothing if the instance exists.</summary>
    public static async Task StartOnceAsync(this DurableTaskClient durable, string orchestrator, string instanceId, object input)
    {
        try
        {
            var options = new StartOrchestrationOptions(instanceId)
                .WithDedupeStatuses(Enum.GetValues<OrchestrationRuntimeStatus>());
            await durable.ScheduleNewOrchestrationInstanceAsync(orchestrator, input, options);
        }
        catch (Exception e) when (e is OrchestrationAlreadyExistsException or RpcException { StatusCode: StatusCode.AlreadyExists })
        {
        }
    }

    public static ValueTask<List<string>> InstanceIdsAsync(this DurableTaskClient durable, string prefix, CancellationToken cancellation) =>
        durable.GetAllInstancesAsync(new OrchestrationQuery { InstanceIdPrefix = prefix, PageSize = 1000 })
            .Select(instance => instance.InstanceId)
            .ToListAsync(cancellation);

    /// <summary>
    /// Lets an orchestration that was told to stop come to its end, so that it writes nothing later, and forgets it.
    /// </summary>
    public static async Task DrainAndPurgeAsync(this DurableTaskClient durable, string instanceId, CancellationToken cancellation)
    {
        if (!await durable.EndsWithinAsync(instanceId, DrainPatience, cancellation))
        {
            await durable.TerminateInstanceAsync(instanceId, cancellation);
            if (!await durable.EndsWithinAsync(instanceId, DrainPatience, cancellation))
                throw new BusyException("The work has been told to stop, and has not ended yet. Send this call again.");
        }

        await durable.PurgeInstanceAsync(instanceId, cancellation);
    }

    /// <returns>Also true if there is no such instance.</returns>
    public static async Task<bool> EndsWithinAsync(
        this DurableTaskClient durable, string instanceId, TimeSpan patience, CancellationToken cancellation)
    {
        var deadline = Environment.TickCount64 + (long)patience.TotalMilliseconds;
        while (await durable.GetInstanceAsync(instanceId, cancellation) is { IsCompleted: false })
        {
            if (Environment.TickCount64 > deadline)
                return false;
            await Task.Delay(TimeSpan.FromMilliseconds(200), cancellation);
        }

        return true;
    }
}
