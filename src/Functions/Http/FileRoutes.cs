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
internal sealed class FileRoutes(ExperimentLifecycle experiments, RunFiles files, Reports reports, MemoryBudget memory)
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

    [Function(nameof(GetTerms))]
    public Task<IResult> GetTerms(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "experiments/{id}/terms.csv")] HttpRequest request,
        [DurableClient] DurableTaskClient durable) =>
        GetTableAsync(request, durable, ResultCsv.Terms, "Only a regression, or many tests, have terms.");

    [Function(nameof(GetSequential))]
    public Task<IResult> GetSequential(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "experiments/{id}/sequential.csv")] HttpRequest request,
        [DurableClient] DurableTaskClient durable) =>
        GetTableAsync(request, durable, ResultCsv.Sequential, "The request did not have sequential: true.");

    private async Task<IResult> GetTableAsync(HttpRequest request, DurableTaskClient durable, ResultCsv table, string whyNot)
    {
        var (run, json) = await ReadResultAsync(request, durable);
        using var share = await memory.ForReadingAsync(json.Length, request.Aborted());
        var result = Result.FromJson(json.Span);
        return table.IsIn(result)
            ? TypedResults.Bytes(table.Of(result, Catalog.BuiltIn), "text/csv; charset=utf-8", $"{run.Id}-{table.Name}")
            : throw ProblemException.NotFound($"This experiment has no {table.Name}. {whyNot}");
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
