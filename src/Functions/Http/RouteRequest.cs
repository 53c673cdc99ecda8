using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Storage;
using Microsoft.AspNetCore.Http;

namespace ClassCoupler.Functions.Http;

/// <summary>
/// What the routes with an <c>{id}</c> have in common. Each of these answers, or throws a <see cref="ProblemException"/>.
/// </summary>
internal static class RouteRequest
{
    public static CancellationToken Aborted(this HttpRequest request) => request.HttpContext.RequestAborted;

    /// <summary>
    /// From the route alone. A bound parameter would also take a field of that name from the query or the body.
    /// </summary>
    public static string Id(this HttpRequest request) =>
        request.RouteValues["id"] is string id
            && Ids.IsValid(id) ? id : throw ProblemException.BadRequest("invalid-id", Ids.Rule);

    public static ProblemException NoSuchExperiment(this HttpRequest request) =>
        ProblemException.NotFound($"There is no experiment {request.Id()}.");

    public static async Task<ExperimentRecord> FindAsync(this HttpRequest request, ExperimentLifecycle experiments) =>
        await experiments.FindAsync(request.Id(), request.Aborted()) ?? throw request.NoSuchExperiment();
}
