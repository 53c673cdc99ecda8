using System.Text;
using ClassCoupler.Functions.Jobs;
using ClassCoupler.Functions.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;

namespace ClassCoupler.Functions.Http;

internal sealed class JobRoutes(JobStore jobs, JobLifecycle lifecycle)
{
    [Function(nameof(GetJob))]
    public async Task<IResult> GetJob(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "jobs/{id}")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        var (job, hasBegun) = await ObserveAsync(request, durable);
        request.AdvisePolling(job.State);
        return TypedResults.Ok(request.Describe(job, hasBegun));
    }

    [Function(nameof(GetJobResults))]
    public async Task<IResult> GetJobResults(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "jobs/{id}/results.csv")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        var (job, _) = await ObserveAsync(request, durable);
        return job.State switch
        {
            State.Succeeded => TypedResults.Stream(WriteAsync, "text/csv; charset=utf-8", $"{job.Id}-results.csv"),
            State.Accepted => throw ProblemException.Conflict("not-ready", "The job has not ended yet."),
            _ => throw ProblemException.Conflict("no-result", $"The job failed: {job.Failure?.Message}"),
        };

        async Task WriteAsync(Stream body)
        {
            await body.WriteAsync(Encoding.UTF8.GetBytes(ResultTable.Header), request.Aborted());
            await foreach (var rows in jobs.ReadRowsAsync(job.Id, request.Aborted()))
                await body.WriteAsync(rows, request.Aborted());
        }
    }

    private async Task<(JobRecord, bool)> ObserveAsync(HttpRequest request, DurableTaskClient durable) =>
        await jobs.FindAsync(request.Id(), request.Aborted()) is { } job
            ? await lifecycle.ObserveAsync(durable, job, request.Aborted())
            : throw ProblemException.NotFound(
                $"There is no job {request.Id()}. A job appears a few seconds after its message is sent.");
}
