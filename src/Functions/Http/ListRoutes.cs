using Azure;
using Azure.Storage.Blobs;
using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Jobs;
using ClassCoupler.Functions.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;

namespace ClassCoupler.Functions.Http;

internal sealed class ListRoutes(StorageAccount storage, ExperimentLifecycle experiments, JobLifecycle jobs)
{
    private const int UsualPageSize = 50;
    private const int LargestPageSize = 200;
    private const int LongestToken = 2048;

    [Function(nameof(ListExperiments))]
    public Task<IResult> ListExperiments(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "experiments")] HttpRequest request,
        [DurableClient] DurableTaskClient durable) => PageAsync(request, "experiments", storage.Experiments, async (id, cancellation) =>
            await experiments.FindAsync(id, cancellation) is { } record
                ? request.Describe(await experiments.ObserveAsync(durable, record, cancellation))
                : null);

    [Function(nameof(ListJobs))]
    public Task<IResult> ListJobs(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "jobs")] HttpRequest request,
        [DurableClient] DurableTaskClient durable) => PageAsync(request, "jobs", storage.Jobs, async (id, cancellation) =>
        {
            if (await jobs.FindAsync(id, cancellation) is not { } record)
                return null;

            var (job, hasBegun) = await jobs.ObserveAsync(durable, record, cancellation);
            return request.Describe(job, hasBegun);
        });

    private static async Task<IResult> PageAsync<TStatus>(
        HttpRequest request, string route, BlobContainerClient container, Func<string, CancellationToken, Task<TStatus?>> statusOf)
        where TStatus : class
    {
        var size = (int)Math.Min(request.CountInQuery("maxpagesize") ?? UsualPageSize, LargestPageSize);
        var (ids, continuation) = await ListAsync(container, size, request.Query["continuationToken"], request.Aborted());

        var statuses = new TStatus?[ids.Count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = Blobs.Parallelism, CancellationToken = request.Aborted() };
        await Parallel.ForAsync(0, ids.Count, options, async (i, cancellation) => statuses[i] = await statusOf(ids[i], cancellation));

        var next = continuation is null
            ? null
            : request.Url($"{route}?maxpagesize={size}&continuationToken={Uri.EscapeDataString(continuation)}");
        return TypedResults.Ok(new Page<TStatus>([.. statuses.OfType<TStatus>()], next));
    }

    private static async Task<(IReadOnlyList<string>, string?)> ListAsync(
        BlobContainerClient container, int size, string? continuation, CancellationToken cancellation)
    {
        if (continuation is not null && (continuation.Length > LongestToken || continuation.Any(char.IsControl)))
            throw NoSuchToken();
        try
        {
            return await container.ListIdsAsync(size, continuation, cancellation);
        }
        catch (RequestFailedException e) when (e.Status == StatusCodes.Status400BadRequest && continuation is not null)
        {
            throw NoSuchToken();
        }

        static ProblemException NoSuchToken() =>
            ProblemException.BadRequest("invalid-query", "continuationToken is not one that a nextLink has given.");
    }
}
