using ClassCoupler.Functions.Storage;
using ClassCoupler.Questions;
using ClassCoupler.Requests;
using ClassCoupler.Runs;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.Logging;

namespace ClassCoupler.Functions.Experiments;

/// <summary>
/// Spares each batch the set-up of its experiment. Only a cache: any worker can rebuild one from the stored request, and
/// from the stored set-up where that took seconds.
/// </summary>
internal sealed class PreparedExperiments(ExperimentRecords records, RunFiles files, Intake intake, ILogger<PreparedExperiments> log)
    : IDisposable
{
    private const int Room = 64;

    private readonly MemoryCache cache = new(new MemoryCacheOptions { SizeLimit = Room, CompactionPercentage = 0.5 });

    // A new worker gets several batches of a run at once, and the first prepares for all. Runs share these by their hashes.
    private readonly SemaphoreSlim[] turns = [.. Enumerable.Range(0, Room).Select(_ => new SemaphoreSlim(1))];

    public Task<Experiment> GetAsync(ExperimentRecord record, CancellationToken cancellation) =>
        OnceAsync(record.Run, () => PrepareAsync(record, cancellation), experiment => experiment.Request, cancellation);

    /// <summary>For the steps of a set-up, which come before there is an experiment.</summary>
    public Task<Request> RequestAsync(ExperimentRecord record, CancellationToken cancellation) =>
        OnceAsync(record.Run, () => ReadAsync(record, cancellation), request => request, cancellation);

    /// <summary>Makes room once a run has ended here.</summary>
    public void Forget(RunKey run)
    {
        cache.Remove((run, typeof(Request)));
        cache.Remove((run, typeof(Experiment)));
    }

    public void Dispose()
    {
        cache.Dispose();
        Array.ForEach(turns, turn => turn.Dispose());
    }

    /// <summary>A regression's classes can take a hundred megabytes, and its weights of all subsets a third of that.</summary>
    private static int SizeOf(IQuestion question) => question.SetUpTime switch
    {
        SetUpTime.Milliseconds => 1,
        SetUpTime.AboutASecond => 8,
        _ => 24,
    };

    private async Task<T> OnceAsync<T>(RunKey run, Func<Task<T>> make, Func<T, Request> requestOf, CancellationToken cancellation)
        where T : class
    {
        if (cache.Get<T>((run, typeof(T))) is { } cached)
            return cached;

        var turn = turns[(uint)run.GetHashCode() % Room];
        await turn.WaitAsync(cancellation);
        try
        {
            if (cache.Get<T>((run, typeof(T))) is { } madeMeanwhile)
                return madeMeanwhile;

            var made = await make();
            var size = SizeOf(requestOf(made).Question);
            var entry = new MemoryCacheEntryOptions { Size = size, SlidingExpiration = TimeSpan.FromMinutes(2) };
            return cache.Set((run, typeof(T)), made, entry);
        }
        finally
        {
            turn.Release();
        }
    }

    private async Task<Request> ReadAsync(ExperimentRecord record, CancellationToken cancellation)
    {
        var request = await intake.ReadStoredAsync(await records.ReadRequestAsync(record, cancellation), cancellation);
        request.Notes.Warnings.AddRange(record.Warnings);
        return request;
    }

    private async Task<Experiment> PrepareAsync(ExperimentRecord record, CancellationToken cancellation)
    {
        var request = cache.Get<Request>((record.Run, typeof(Request))) ?? await ReadAsync(record, cancellation);
        cache.Remove((record.Run, typeof(Request)));
        var isLong = request.Question.SetUpTime != SetUpTime.Milliseconds;
        var setUp = new SetUp(cancellation) { Saved = isLong ? await files.TryReadAsync(record.Run, RunFiles.SetUp, cancellation) : null };
        if (isLong && setUp.Saved is null)
            log.SettingUp(record.Id);
        return await OwnThread.RunAsync(() => Experiment.Prepare(request, setUp), cancellation);
    }
}
