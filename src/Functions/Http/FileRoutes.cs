using ClassCoupler.Formats.Draws;
using ClassCoupler.Formats.Reports;
using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Storage;
using ClassCoupler.Requests;
using ClassCoupler.Results;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;

namespace ClassCoupler.Functions.Http;

/// <summary>An ended experiment's files. They come from blobs alone, so they outlive the orchestration's history.</summary>
internal sealed class FileRoutes(ExperimentLifecycle experiments, RunFiles files)
{
    [Function(nameof(GetResult))]
    public async Task<IResult> GetResult(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "experiments/{id}/result")] HttpRequest request,
        [DurableClient] DurableTaskClient durable) => TypedResults.Bytes(await ReadResultAsync(request, durable), Blobs.Json);

    /// <summary>Made from the stored result when asked for, so a run that nobody reads does not pay for it.</summary>
    [Function(nameof(GetReport))]
    public async Task<IResult> GetReport(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "experiments/{id}/report")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        var result = Result.FromJson((await ReadResultAsync(request, durable)).Span);
        return TypedResults.Bytes(new Report(result, Catalog.BuiltIn).ToHtml(request.Aborted()), "text/html; charset=utf-8");
    }

    [Function(nameof(GetDraws))]
    public async Task<IResult> GetDraws(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "experiments/{id}/draws.csv")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        var record = await FindWithResultAsync(request, durable);
        if (!record.KeepsDraws)
        {
            throw ProblemException.Conflict(
                "draws-not-kept", "The request had keepDraws: false. Submit it with the same seed and keepDraws: true.");
        }

        var names = await files.ListDrawsAsync(record.Run, request.Aborted());
        if (names.Count < record.Plan.Count)
            throw Removed("Draws");

        var batches = names.ToAsyncEnumerable()
            .Select(async (name, cancellation) => await files.ReadAsync(record.Run, name, cancellation));
        return TypedResults.Stream(
            body => ParquetDrawReader.CopyToCsvAsync(batches, record.Draws, body, request.Aborted()),
            "text/csv",
            $"{record.Id}-draws.csv");
    }

    /// <summary>The bytes of the route's <c>result.json</c>.</summary>
    /// <exception cref="ProblemException">There is none, or none yet.</exception>
    private async Task<ReadOnlyMemory<byte>> ReadResultAsync(HttpRequest request, DurableTaskClient durable)
    {
        var record = await FindWithResultAsync(request, durable);
        return await files.TryReadAsync(record.Run, RunFiles.Result, request.Aborted()) ?? throw Removed("The result's file");
    }

    private static ProblemException Removed(string what) =>
        ProblemException.NotFound(
            $"{what} of this experiment cannot be found in storage any more. Its request, run again, gives the same.");

    private async Task<ExperimentRecord> FindWithResultAsync(HttpRequest request, DurableTaskClient durable) =>
        (await experiments.ObserveAsync(durable, await request.FindAsync(experiments), request.Aborted())).Record switch
        {
            { HasResult: true } record => record,
            { State: State.Accepted } => throw ProblemException.Conflict("not-ready", "The experiment has not ended yet."),
            { Failure: { } failure } => throw ProblemException.Conflict("no-result", $"The experiment failed: {failure.Message}"),
            _ => throw ProblemException.Conflict("no-result", "The experiment was canceled."),
        };
}
