using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Storage;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask.Client;

namespace ClassCoupler.Functions.Http;

internal sealed class ExperimentRoutes(ExperimentLifecycle experiments, ExperimentRecords records, Intake intake, MemoryBudget memory)
{
    [Function(nameof(PostExperiment))]
    public Task<IResult> PostExperiment(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "experiments")] HttpRequest request,
        [DurableClient] DurableTaskClient durable) => SubmitAsync(request, Ids.New(), durable);

    [Function(nameof(PutExperiment))]
    public Task<IResult> PutExperiment(
        [HttpTrigger(AuthorizationLevel.Function, "put", Route = "experiments/{id}")] HttpRequest request,
        [DurableClient] DurableTaskClient durable) => SubmitAsync(request, request.Id(), durable);

    [Function(nameof(GetExperiment))]
    public async Task<IResult> GetExperiment(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "experiments/{id}")] HttpRequest request,
        [DurableClient] DurableTaskClient durable) => await StatusAsync(request, await request.FindAsync(experiments), durable);

    [Function(nameof(CancelExperiment))]
    public async Task<IResult> CancelExperiment(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "experiments/{id}/cancel")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        var record = await experiments.CancelAsync(await request.FindAsync(experiments), request.Aborted())
            ?? throw request.NoSuchExperiment();
        return record.State == State.Canceled
            ? await StatusAsync(request, record, durable)
            : throw ProblemException.Conflict(
                "already-ended", $"The experiment has already {StatusDocuments.Word(record.State)}.");
    }

    [Function(nameof(DeleteExperiment))]
    public async Task<IResult> DeleteExperiment(
        [HttpTrigger(AuthorizationLevel.Function, "delete", Route = "experiments/{id}")] HttpRequest request,
        [DurableClient] DurableTaskClient durable)
    {
        var record = await records.FindAsync(request.Id(), request.Aborted()) ?? throw request.NoSuchExperiment();

        // Goes on if the caller hangs up: the experiment is hidden from the first moment, and nobody would ask again.
        await experiments.DeleteAsync(durable, record, CancellationToken.None);
        return TypedResults.NoContent();
    }

    private async Task<IResult> SubmitAsync(HttpRequest request, string id, DurableTaskClient durable)
    {
        using var body = await RequestBody.ReadAsync(request, memory);
        var sent = await intake.ReadAsync(body.Bytes, request.Aborted());
        sent.Notes.Warnings.AddRange(RequestBody.Warnings(request));

        var (admission, record) = await experiments.SubmitAsync(durable, id, sent, request.Aborted());
        if (admission == Admission.Conflict)
        {
            throw ProblemException.Conflict(
                "id-in-use", $"The id {id} is that of another request. Delete it, or choose another id.");
        }

        if (admission == Admission.Repeated)
            return await StatusAsync(request, record, durable);

        request.AdvisePolling(record.State);
        return TypedResults.Accepted(request.Url($"experiments/{id}"), request.Describe(new ExperimentProgress(record, null)));
    }

    private async Task<IResult> StatusAsync(HttpRequest request, ExperimentRecord record, DurableTaskClient durable)
    {
        var progress = await experiments.ObserveAsync(durable, record, request.Aborted());
        request.AdvisePolling(progress.Record.State);
        return TypedResults.Ok(request.Describe(progress));
    }
}
