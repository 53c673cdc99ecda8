using System.Globalization;
using Azure;
using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;

namespace ClassCoupler.Functions.Http;

internal sealed class ListRoute(ExperimentRecords records, ExperimentLifecycle experiments)
{
    private const int UsualPageSize = 50;
    private const int LargestPageSize = 200;
    private const int LongestToken = 2048;

    [Function(nameof(ListExperiments))]
    public async Task<IResult> ListExperiments(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "experiments")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        var size = PageSize(request.Query["maxpagesize"]);
        var (ids, continuation) = await ListAsync(size, request.Query["continuationToken"], request.Aborted());

        var statuses = new ExperimentStatus?[ids.Count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = Blobs.Parallelism, CancellationToken = request.Aborted() };
        await Parallel.ForAsync(0, ids.Count, options, async (i, cancellation) =>
        {
            if (await experiments.FindAsync(ids[i], cancellation) is { } record)
                statuses[i] = request.Describe(await experiments.ObserveAsync(durable, record, cancellation));
        });

        var next = continuation is null
            ? null
            : request.Url($"experiments?maxpagesize={size}&continuationToken={Uri.EscapeDataString(continuation)}");
        return TypedResults.Ok(new Page([.. statuses.OfType<ExperimentStatus>()], next));
    }

    private static int PageSize(string? text) =>
        text is null ? UsualPageSize
        : int.TryParse(text, CultureInfo.InvariantCulture, out var size) && size > 0 ? Math.Min(size, LargestPageSize)
        : throw ProblemException.BadRequest("invalid-query", "maxpagesize must be a whole number above 0.");

    private async Task<(IReadOnlyList<string>, string?)> ListAsync(int size, string? continuation, CancellationToken cancellation)
    {
        if (continuation is not null && (continuation.Length > LongestToken || continuation.Any(char.IsControl)))
            throw NoSuchToken();
        try
        {
            return await records.ListAsync(size, continuation, cancellation);
        }
        catch (RequestFailedException e) when (e.Status == StatusCodes.Status400BadRequest && continuation is not null)
        {
            throw NoSuchToken();
        }

        static ProblemException NoSuchToken() =>
            ProblemException.BadRequest("invalid-query", "continuationToken is not one that a nextLink has given.");
    }
}
