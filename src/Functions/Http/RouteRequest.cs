using System.Globalization;
using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.DurableTask.Client;

namespace ClassCoupler.Functions.Http;

/// <summary>
/// What the routes have in common. Each of these answers, or throws a <see cref="ProblemException"/>.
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

    public static async Task<ExperimentRecord> FindWithResultAsync(
        this HttpRequest request, ExperimentLifecycle experiments, DurableTaskClient durable) =>
        (await experiments.ObserveAsync(durable, await request.FindAsync(experiments), request.Aborted())).Record switch
        {
            { HasResult: true } record => record,
            { State: State.Accepted } => throw ProblemException.Conflict("not-ready", "The experiment has not ended yet."),
            { Failure: { } failure } => throw ProblemException.Conflict("no-result", $"The experiment failed: {failure.Message}"),
            _ => throw ProblemException.Conflict("no-result", "The experiment was canceled."),
        };

    /// <returns>Null if the query does not have it.</returns>
    public static long? CountInQuery(this HttpRequest request, string name)
    {
        if ((string?)request.Query[name] is not { } text)
            return null;

        return long.TryParse(text, CultureInfo.InvariantCulture, out var count) && count > 0
            ? count
            : throw ProblemException.BadRequest("invalid-query", $"{name} must be a whole number above 0.");
    }
}
