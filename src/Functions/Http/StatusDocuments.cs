using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Storage;
using Microsoft.AspNetCore.Http;

namespace ClassCoupler.Functions.Http;

/// <summary>Draws for an experiment, experiments for a job.</summary>
internal sealed record Progress(long Completed, long Total);

internal sealed record ExperimentStatus(
    string Id,
    string Status,
    Progress Progress,
    Failure? Error,
    DateTimeOffset CreatedAt,
    IReadOnlyDictionary<string, string> Links);

internal sealed record JobStatus(
    string Id,
    string Status,
    Progress Progress,
    int Succeeded,
    int Failed,
    Failure? Error,
    DateTimeOffset CreatedAt,
    IReadOnlyDictionary<string, string> Links);

internal sealed record Page<TStatus>(IReadOnlyList<TStatus> Value, string? NextLink);

/// <summary>Our own documents. Durable's stock status response would hand out its system key.</summary>
internal static class StatusDocuments
{
    public static string Url(this HttpRequest request, string path) => $"{request.Scheme}://{request.Host}/api/{path}";

    public static ExperimentStatus Describe(this HttpRequest request, ExperimentProgress progress)
    {
        var (record, done) = progress;
        var self = request.Url($"experiments/{record.Id}");
        var links = new Dictionary<string, string> { ["self"] = self };
        if (record.State == State.Accepted)
            links["cancel"] = $"{self}/cancel";
        if (record.State == State.Accepted || record.HasResult)
        {
            links["result"] = $"{self}/result";
            links["report"] = $"{self}/report";
            if (record.KeepsDraws)
            {
                links["draws"] = $"{self}/draws.csv";
                links["drawsAsParquet"] = $"{self}/draws.parquet";
            }
        }

        return new(
            record.Id,
            Word(record.State, done is not null),
            new Progress(done ?? 0, record.Draws),
            record.Failure,
            record.CreatedOn,
            links);
    }

    public static JobStatus Describe(this HttpRequest request, JobRecord job, bool hasBegun)
    {
        var self = request.Url($"jobs/{job.Id}");
        var links = new Dictionary<string, string> { ["self"] = self, ["results"] = $"{self}/results.csv" };
        if (job.State == State.Accepted)
            links["cancel"] = $"{self}/cancel";
        var (succeeded, failed) = job.Tally;
        return new(
            job.Id,
            Word(job.State, hasBegun),
            new Progress(job.Tally.Count, job.Total),
            succeeded,
            failed,
            job.Failure,
            job.CreatedOn,
            links);
    }

    /// <summary>Tells the caller to ask again, until the work has ended.</summary>
    public static void AdvisePolling(this HttpRequest request, State state)
    {
        if (state == State.Accepted)
            request.HttpContext.Response.Headers.RetryAfter = "1";
    }

    public static string Word(State state, bool hasBegun = true) => state switch
    {
        State.Accepted => hasBegun ? "running" : "queued",
        State.Succeeded => "succeeded",
        State.Failed => "failed",
        _ => "canceled",
    };
}
