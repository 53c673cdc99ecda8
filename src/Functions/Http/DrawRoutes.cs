using ClassCoupler.Formats.Draws;
using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Storage;
using ClassCoupler.Runs;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;

namespace ClassCoupler.Functions.Http;

/// <summary>An ended experiment's draws, whole or in parts.</summary>
internal sealed class DrawRoutes(ExperimentLifecycle experiments, StoredDraws stored)
{
    [Function(nameof(GetDraws))]
    public async Task<IResult> GetDraws(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "experiments/{id}/draws.csv")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        var draws = await OpenAsync(request, durable);
        return TypedResults.Stream(
            body => DrawFiles.WriteCsvAsync(draws, body, request.Aborted()), "text/csv", $"{request.Id()}-draws.csv");
    }

    [Function(nameof(GetDrawsAsParquet))]
    public async Task<IResult> GetDrawsAsParquet(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "experiments/{id}/draws.parquet")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        var draws = await OpenAsync(request, durable);
        return TypedResults.Stream(
            body => DrawFiles.WriteParquetAsync(draws, body, request.Aborted()),
            "application/vnd.apache.parquet",
            $"{request.Id()}-draws.parquet");
    }

    private async Task<IAsyncEnumerable<DrawTable>> OpenAsync(HttpRequest request, DurableTaskClient durable)
    {
        var first = request.CountInQuery("first") ?? 1;
        var count = request.CountInQuery("count") ?? long.MaxValue;
        var record = await request.FindWithResultAsync(experiments, durable);
        if (!record.KeepsDraws)
        {
            throw ProblemException.Conflict(
                "draws-not-kept", "The request had keepDraws: false. Submit it with the same seed and keepDraws: true.");
        }

        if (first > record.Draws)
            throw ProblemException.BadRequest("invalid-query", $"first must be at most {record.Draws}, the number of draws.");

        var range = new DrawRange(first - 1, Math.Min(count, record.Draws - first + 1));
        return await stored.OpenAsync(record, range, request.Aborted()) ?? throw ProblemException.Removed("Draws");
    }
}
