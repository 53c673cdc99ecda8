using ClassCoupler.Formats.Reports;
using ClassCoupler.Functions.Durable;
using ClassCoupler.Functions.Storage;
using ClassCoupler.Questions;
using ClassCoupler.Requests;
using ClassCoupler.Results;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.Functions.Experiments;

/// <summary>
/// Makes a report from the stored result when it is asked for, so that a run which nobody reads does not pay for it. A report sets its
/// question up again for other widths of the slab. Where that is slow an activity does it, once, and the HTTP call only waits.
/// </summary>
internal sealed class Reports(ExperimentRecords records, RunFiles files, Settings settings, ILogger<Reports> log)
{
    // That of some thousands of tests, whose tables take seconds to write.
    private const int LargeResult = 2 << 20;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [Function(nameof(MakeReport))]
    public static Task MakeReport([OrchestrationTrigger] TaskOrchestrationContext context) =>
        context.CallActivityAsync(nameof(WriteReport), context.GetInput<RunKey>(), Retry.Transient);

    [Function(nameof(WriteReport))]
    public async Task WriteReport([ActivityTrigger] RunKey run, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        stop.CancelAfter(settings.Deadline);
        try
        {
            if (await files.TryReadAsync(run, RunFiles.Result, stop.Token) is { } json)
                await files.WriteAsync(run, RunFiles.Report, await RenderAsync(Result.FromJson(json.Span), stop.Token), stop.Token);
        }
        catch (Exception e) when (!Transient.Is(e) || (stop.IsCancellationRequested && !cancellation.IsCancellationRequested))
        {
            log.Crashed(e, run.Id);
        }

        if (await records.FindAsync(run, cancellation) is null)
            await files.RemoveAllAsync(run, cancellation);
    }

    /// <exception cref="BusyException">The activity has not ended yet.</exception>
    public async Task<ReadOnlyMemory<byte>> GetAsync(
        DurableTaskClient durable, RunKey run, ReadOnlyMemory<byte> resultJson, CancellationToken cancellation)
    {
        if (resultJson.Length < LargeResult && Result.FromJson(resultJson.Span) is var result && !IsSlow(result))
            return await RenderAsync(result, cancellation);
        if (await files.TryReadAsync(run, RunFiles.Report, cancellation) is { } stored)
            return stored;

        // The history goes, so that a report which has failed or been removed can be made again.
        var instance = run.ToReportInstanceId();
        await durable.StartOnceAsync(nameof(MakeReport), instance, run);
        if (!await durable.EndsWithinAsync(instance, Patience, cancellation))
            throw new BusyException("The report is still being made. Try again.");
        await durable.PurgeInstanceAsync(instance, cancellation);
        return await files.TryReadAsync(run, RunFiles.Report, cancellation)
            ?? throw new InvalidOperationException($"The activity made no report of {run.Id}.");
    }

    private static Task<byte[]> RenderAsync(Result result, CancellationToken cancellation) =>
        OwnThread.RunAsync(() => new Report(result, Catalog.BuiltIn).ToHtml(cancellation), cancellation);

    /// <summary>Where one set-up takes seconds, or today's checks refuse the request, the report tries no other width.</summary>
    private static bool IsSlow(Result result)
    {
        try
        {
            return RequestReader.Read(result.Request.Json).Question.WithSlabWidth(1).SetUpTime == SetUpTime.AboutASecond;
        }
        catch (RefusalException)
        {
            return false;
        }
    }
}
