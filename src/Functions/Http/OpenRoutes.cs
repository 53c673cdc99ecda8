using System.Diagnostics.CodeAnalysis;
using ClassCoupler.Functions.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;

namespace ClassCoupler.Functions.Http;

/// <summary>Routes that need no key, and so tell nothing of any experiment.</summary>
internal sealed class OpenRoutes(StorageAccount storage)
{
    private static readonly TimeSpan HealthPatience = TimeSpan.FromSeconds(5);

    [Function(nameof(GetHealth))]
    public async Task<IResult> GetHealth([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "health")] HttpRequest request)
    {
        await storage.Experiments.GetPropertiesAsync(cancellationToken: request.Aborted()).WaitAsync(HealthPatience);
        return TypedResults.Ok(new { status = "healthy" });
    }

    [SuppressMessage("Style", "IDE0060", Justification = "The trigger needs a parameter.")]
    [Function(nameof(GetOpenApi))]
    public static IResult GetOpenApi(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "openapi.json")] HttpRequest request) =>
        TypedResults.Text(OpenApiDocument.Text, Blobs.Json);
}
