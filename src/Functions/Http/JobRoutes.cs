using System.Text;
using ClassCoupler.Formats.Requests;
using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Jobs;
using ClassCoupler.Functions.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;

namespace ClassCoupler.Functions.Http;

internal sealed class JobRoutes(JobStore store, JobLifecycle jobs, JobSplitter splitter, JobRemoval removal, MemoryBudget memory)
{
    private static readonly string[] JsonLinesTypes = ["application/jsonl", "application/x-ndjson"];

    [Function(nameof(PutJob))]
    public async Task<IResult> PutJob(
        [HttpTrigger(AuthorizationLevel.Function, "put", Route = "jobs/{id}")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        var id = request.Id();
        var (admission, job) = await SubmitAsync(request, id, durable);
        if (admission == Admission.Conflict)
            throw ProblemException.Conflict("id-in-use", $"The id {id} is that of another job. Delete it, or choose another id.");
        if (admission == Admission.Repeated)
            return await StatusAsync(request, job, durable);

        try
        {
            await JobLifecycle.StartAsync(durable, job);
        }
        catch (Exception e) when (Transient.Is(e))
        {
            // The claim is what accepts a job. The next look at it makes up for the start, as after a crash here.
        }

        request.AdvisePolling(job.State);
        return TypedResults.Accepted(request.Url($"jobs/{id}"), request.Describe(job, hasBegun: false));
    }

    [Function(nameof(GetJob))]
    public async Task<IResult> GetJob(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "jobs/{id}")] HttpRequest request,
        [DurableClient] DurableTaskClient durable) => await StatusAsync(request, await FindAsync(request), durable);

    [Function(nameof(CancelJob))]
    public async Task<IResult> CancelJob(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "jobs/{id}/cancel")] HttpRequest request,
        [DurableClient] DurableTaskClient durable) => await jobs.CancelAsync(durable, await FindAsync(request), request.Aborted()) switch
        {
            null or { State: State.Deleting } => throw NoSuchJob(request),
            { State: State.Canceled } job => await StatusAsync(request, job, durable),
            var job => throw ProblemException.Conflict("already-ended", $"The job has already {StatusDocuments.Word(job.State)}."),
        };

    [Function(nameof(DeleteJob))]
    public async Task<IResult> DeleteJob(
        [HttpTrigger(AuthorizationLevel.Function, "delete", Route = "jobs/{id}")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        var job = await store.FindAsync(request.Id(), request.Aborted()) ?? throw NoSuchJob(request);
        await removal.DeleteAsync(durable, job.Key);
        return TypedResults.NoContent();
    }

    [Function(nameof(GetJobResults))]
    public async Task<IResult> GetJobResults(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "jobs/{id}/results.csv")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        var (job, _) = await jobs.ObserveAsync(durable, await FindAsync(request), request.Aborted());
        return job.State switch
        {
            State.Succeeded => TypedResults.Stream(WriteAsync, "text/csv; charset=utf-8", $"{job.Id}-results.csv"),
            State.Accepted => throw ProblemException.Conflict("not-ready", "The job has not ended yet."),
            State.Failed => throw ProblemException.Conflict("no-result", $"The job failed: {job.Failure?.Message}"),
            _ => throw ProblemException.Conflict("no-result", "The job was canceled. Its experiments that had ended can each be read."),
        };

        async Task WriteAsync(Stream body)
        {
            await body.WriteAsync(Encoding.UTF8.GetBytes(ResultTable.Header), request.Aborted());
            await foreach (var rows in store.ReadRowsAsync(job.Key, request.Aborted()))
                await body.WriteAsync(rows, request.Aborted());
        }
    }

    private static ProblemException NoSuchJob(HttpRequest request) =>
        ProblemException.NotFound($"There is no job {request.Id()}. One that is sent to the queue appears a few seconds later.");

    /// <summary>By the content's type, or by its being an array, which no message is.</summary>
    private static bool IsRequestFile(HttpRequest request, ReadOnlyMemory<byte> body) =>
        JsonLinesTypes.Contains(request.ContentType?.Split(';')[0].Trim(), StringComparer.OrdinalIgnoreCase)
        || RequestFile.Items(RequestDocument.ToUtf8(body)) is not null;

    private async Task<(Admission, JobRecord)> SubmitAsync(HttpRequest request, string id, DurableTaskClient durable)
    {
        using var body = await RequestBody.ReadAsync(request, memory);
        using var share = await memory.ForReadingAsync(body.Bytes.Length, request.Aborted());
        var isRequestFile = IsRequestFile(request, body.Bytes);
        JobMessage message;
        try
        {
            message = JobMessage.Parse(body.Bytes, isRequestFile, id);
        }
        catch (FormatException unreadable)
        {
            throw ProblemException.BadRequest(
                RefusalException.Invalid,
                $"The body is no job. {unreadable.Message} For a request on each line, send Content-Type: {JsonLinesTypes[0]}.");
        }

        // A repeat is answered as one, even if the job's file has been removed since.
        if (await jobs.FindAsync(id, request.Aborted()) is null)
            await splitter.CheckAsync(message, request.Aborted());
        return await jobs.SubmitAsync(durable, message, body.Bytes, isRequestFile, request.Aborted());
    }

    private async Task<JobRecord> FindAsync(HttpRequest request) =>
        await jobs.FindAsync(request.Id(), request.Aborted()) ?? throw NoSuchJob(request);

    private async Task<IResult> StatusAsync(HttpRequest request, JobRecord record, DurableTaskClient durable)
    {
        var (job, hasBegun) = await jobs.ObserveAsync(durable, record, request.Aborted());
        request.AdvisePolling(job.State);
        return TypedResults.Ok(request.Describe(job, hasBegun));
    }
}
