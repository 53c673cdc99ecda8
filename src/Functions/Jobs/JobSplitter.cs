using ClassCoupler.Functions.Durable;
using ClassCoupler.Functions.Storage;

namespace ClassCoupler.Functions.Jobs;

/// <summary>
/// Copies a job's requests into parts, so that no activity reads them all, and its file may change from here on.
/// </summary>
internal sealed class JobSplitter(JobStore jobs, Inputs inputs, Settings settings)
{
    public const int MaxExperiments = 100_000;

    // Enough parts to keep many instances busy, each large enough to be worth an orchestration, and small enough in history.
    private const int PartsWanted = 32;
    private const int FewestPerPart = 10;
    private const int MostPerPart = 100;

    /// <exception cref="RefusalException">The job's file cannot be had, or it has no requests or too many.</exception>
    public async Task<JobSplit> SplitAsync(string job, CancellationToken cancellation)
    {
        var message = JobMessage.Parse(await jobs.ReadMessageAsync(job, cancellation));
        var requests = message.Requests
            ?? RequestFile.Split(await inputs.ReadAsync(message.Blob!, "blob", cancellation), MaxExperiments + 1);

        var field = message.Blob is null ? "experiments" : "blob";
        if (requests.Count == 0)
            throw new RefusalException(RefusalException.Invalid, field, "has no requests.");
        if (requests.Count > MaxExperiments)
        {
            throw new RefusalException(
                RefusalException.OverLimit, field, $"has more than the limit of {MaxExperiments:N0} experiments a job.");
        }

        if (!Ids.IsValid($"{job}-{requests.Count}"))
        {
            throw new RefusalException(
                RefusalException.Invalid,
                "id",
                $"with \"-{requests.Count}\" added it is over the limit of {Ids.MaxLength} characters.");
        }

        var perPart = Math.Clamp(requests.Count / PartsWanted, FewestPerPart, MostPerPart);
        var parts = requests.Chunk(perPart).ToList();
        await Parallel.ForAsync(
            0,
            parts.Count,
            new ParallelOptions { MaxDegreeOfParallelism = Blobs.Parallelism, CancellationToken = cancellation },
            async (part, token) => await jobs.WritePartAsync(job, part, parts[part], token));
        return new JobSplit(requests.Count, perPart, new Round(0, parts.Count, settings.ActivitiesInFlight));
    }
}
