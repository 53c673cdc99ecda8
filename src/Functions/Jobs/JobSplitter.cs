using ClassCoupler.Functions.Durable;
using ClassCoupler.Functions.Experiments;
using ClassCoupler.Functions.Storage;

namespace ClassCoupler.Functions.Jobs;

/// <summary>
/// Copies a job's requests into parts, so that no activity reads them all, and its file may change from here on.
/// </summary>
internal sealed class JobSplitter(JobStore jobs, Inputs inputs, MemoryBudget memory, Settings settings)
{
    // Enough parts to keep many instances busy, each large enough to be worth an orchestration, and small enough in history.
    private const int PartsWanted = 32;
    private const int FewestPerPart = 10;
    private const int MostPerPart = 100;

    /// <summary>Refuses what can be refused without reading the job's file.</summary>
    /// <exception cref="RefusalException">The file cannot be had, or the message has no requests or too many.</exception>
    public async Task CheckAsync(JobMessage message, CancellationToken cancellation)
    {
        if (message.Requests is { } requests)
            CheckCount(message, requests.Count);
        else
            await inputs.FindAsync(message.Blob!, "blob", cancellation);
    }

    /// <exception cref="RefusalException">The job's file cannot be had, or it has no requests or too many.</exception>
    public async Task<JobSplit> SplitAsync(JobRecord job, CancellationToken cancellation)
    {
        var sent = await jobs.ReadMessageAsync(job, cancellation);
        var message = JobMessage.Parse(sent, job.IsRequestFile, job.Id);
        var file = message.Blob is null ? null : await inputs.FindAsync(message.Blob, "blob", cancellation);
        using var share = await memory.ForReadingAsync(file?.Length ?? sent.Length, cancellation);
        var requests = message.Requests ?? RequestFile.Split(await file!.ReadAsync(cancellation));
        CheckCount(message, requests.Count);

        // Of a request that is over the limit, a byte more than the limit gets it refused when its turn comes.
        var kept = requests.Select(request => request[..Math.Min(request.Length, Intake.MaxRequestBytes + 1)]).ToList();
        var perPart = Math.Clamp(kept.Count / PartsWanted, FewestPerPart, MostPerPart);
        while (perPart > 1 && LargestPart(kept, perPart) > Intake.MaxRequestBytes)
            perPart /= 2;

        var parts = kept.Chunk(perPart).ToList();
        var atOnce = (int)Math.Clamp(Intake.MaxRequestBytes / LargestPart(kept, perPart), 1, Blobs.Parallelism);
        await Parallel.ForAsync(
            0,
            parts.Count,
            new ParallelOptions { MaxDegreeOfParallelism = atOnce, CancellationToken = cancellation },
            async (part, token) => await jobs.WritePartAsync(job.Key, part, parts[part], token));
        return new JobSplit(kept.Count, perPart, new Round(0, parts.Count, settings.ActivitiesInFlight));
    }

    private static long LargestPart(List<ReadOnlyMemory<byte>> requests, int perPart) =>
        requests.Chunk(perPart).Max(part => part.Sum(request => (long)request.Length));

    private static void CheckCount(JobMessage message, int count)
    {
        var field = message.Blob is null ? "experiments" : "blob";
        if (count == 0)
            throw new RefusalException(RefusalException.Invalid, field, "has no requests.");
        if (count > RequestFile.MostRequests)
        {
            throw new RefusalException(
                RefusalException.OverLimit, field, $"has more than the limit of {RequestFile.MostRequests:N0} experiments a job.");
        }

        if (!Ids.IsValid($"{message.Id}-{count}"))
        {
            throw new RefusalException(
                RefusalException.Invalid, "id", $"with \"-{count}\" added it is over the limit of {Ids.MaxLength} characters.");
        }
    }
}
