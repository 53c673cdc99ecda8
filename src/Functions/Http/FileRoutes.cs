using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;

namespace ClassCoupler.Functions.Http;

/// <summary>An ended experiment's files. They come from blobs alone, so they outlive the orchestration's history.</summary>
internal sealed class FileRoutes(ExperimentLifecycle experiments, RunFiles files, Reports reports)
{
    [Function(nameof(GetResult))]
    public async Task<IResult> GetResult(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "experiments/{id}/result")] HttpRequest request,
        [DurableClient] DurableTaskClient durable) => TypedResults.Bytes((await ReadResultAsync(request, durable)).Json, Blobs.Json);

    [Function(nameof(GetReport))]
    public async Task<IResult> GetReport(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "experiments/{id}/report")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        var (run, json) = await ReadResultAsync(request, durable);
        return TypedResults.Bytes(await reports.GetAsync(durable, run, json, request.Aborted()), "text/html; charset=utf-8");
    }

    /// <summary>The route's run, and the bytes of its <c>result.json</c>.</summary>
    /// <exception cref="ProblemException">There is none, or none yet.</exception>
    private async Task<(RunKey Run, ReadOnlyMemory<byte> Json)> ReadResultAsync(HttpRequest request, DurableTaskClient durable)
    {
        var run = (await request.FindWithResultAsync(experiments, durable)).Run;
        var json = await files.TryReadAsync(run, RunFiles.Result, request.Aborted());
        return (run, json ?? throw ProblemException.Removed("The result's file"));
    }
}
