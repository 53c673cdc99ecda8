using System.Diagnostics.CodeAnalysis;
using ClassCoupler.Functions.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.Functions.Http;

/// <summary>Routes that need no key, and so tell nothing of any experiment.</summary>
internal sealed class OpenRoutes(StorageAccount storage, ILogger<OpenRoutes> log)
{
    private static readonly TimeSpan HealthPatience = TimeSpan.FromSeconds(10);

    /// <summary>Asks all that a run needs: the blobs, and the task hub's table of instances and its queues.</summary>
    [Function(nameof(GetHealth))]
    public async Task<IResult> GetHealth(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "health")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        await RequireAsync("Storage", request, stop => storage.Experiments.GetPropertiesAsync(cancellationToken: stop));
        await RequireAsync("The task hub's table", request, stop => durable.GetInstanceAsync("health", stop));
        await RequireAsync("The task hub's queues", request, stop =>
            Task.WhenAll(storage.QueuesOfTaskHub(durable.Name).Select(queue => queue.GetPropertiesAsync(stop))));
        return TypedResults.Ok(new { status = "healthy" });
    }

    [SuppressMessage("Style", "IDE0060", Justification = "The trigger needs a parameter.")]
    [Function(nameof(GetOpenApi))]
    public static IResult GetOpenApi(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "openapi.json")] HttpRequest request) =>
        TypedResults.Text(OpenApiDocument.Text, Blobs.Json);

    private async Task RequireAsync(string part, HttpRequest request, Func<CancellationToken, Task> ask)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(request.Aborted());
        stop.CancelAfter(HealthPatience);
        try
        {
            await ask(stop.Token);
        }
        catch (Exception e) when (!request.Aborted().IsCancellationRequested)
        {
            log.Unavailable($"{part}: {(stop.IsCancellationRequested ? "no answer in time." : Transient.CauseOf(e))}");
            throw ProblemException.Unavailable("unavailable", $"{part} cannot be reached just now. Try again.");
        }
    }
}
