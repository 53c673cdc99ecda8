using ClassCoupler.Functions.Storage;
using ClassCoupler.Runs;
using Microsoft.Extensions.Caching.Memory;

namespace ClassCoupler.Functions.Experiments;

/// <summary>
/// Spares each batch the set-up of its experiment. Only a cache: any worker can rebuild one from the stored request.
/// </summary>
internal sealed class PreparedExperiments(ExperimentRecords records, Intake intake) : IDisposable
{
    private static readonly MemoryCacheEntryOptions Entry = new() { Size = 1, SlidingExpiration = TimeSpan.FromMinutes(2) };

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = 64 });

    public async Task<Experiment> GetAsync(ExperimentRecord record, CancellationToken cancellation) =>
        cache.Get<Experiment>(record.Run) ?? cache.Set(record.Run, await PrepareAsync(record, cancellation), Entry);

    public void Dispose() => cache.Dispose();

    private async Task<Experiment> PrepareAsync(ExperimentRecord record, CancellationToken cancellation)
    {
        var request = await intake.ReadAsync(await records.ReadRequestAsync(record, cancellation), cancellation);
        request.Notes.Warnings.AddRange(record.Warnings);
        return Experiment.Prepare(request, cancellation);
    }
}
