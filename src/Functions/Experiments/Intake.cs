using ClassCoupler.Formats.Requests;
using ClassCoupler.Formats.Tables;
using ClassCoupler.Functions.Storage;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Fields;
using ClassCoupler.Requests;
using ClassCoupler.Runs;

namespace ClassCoupler.Functions.Experiments;

/// <summary>
/// Turns what a user sent into a checked request and a plan. Nothing is stored here, so a refusal leaves no trace.
/// </summary>
internal sealed class Intake(Inputs inputs, MemoryBudget memory)
{
    public const int MaxRequestBytes = 32 << 20;

    /// <summary>Long enough to dwarf an activity's overhead, short enough that a lost batch is no loss.</summary>
    private static readonly TimeSpan BatchDuration = TimeSpan.FromSeconds(2);

    // A batch's draws are held in memory until they are stored: at most about 40 MB.
    private const long MostDrawsKeptAtOnce = 250_000;
    private const long MostValuesKeptAtOnce = 2_500_000;

    /// <summary>A run that is quick anyway is still cut up, down to this size, to use several cores and show progress.</summary>
    private const long FewestDrawsWorthABatch = 25_000;
    private const int BatchesOfAQuickRun = 8;

    /// <exception cref="RefusalException">The request is not valid.</exception>
    /// <exception cref="BusyException">It is large, and no memory came free for it.</exception>
    public Task<Request> ReadAsync(ReadOnlyMemory<byte> document, CancellationToken cancellation) =>
        ReadAsync(document, (json, tables) => RequestReader.Read(json.Root, tables, lists: json.Lists), cancellation);

    /// <summary>A request as it was stored has no table. With many tests written out it can be past the limit on what is sent.</summary>
    public async Task<Request> ReadStoredAsync(ReadOnlyMemory<byte> document, CancellationToken cancellation)
    {
        using var share = await memory.ForReadingAsync(document.Length, cancellation);
        return await OwnThread.RunAsync(() => RequestReader.Read(document), cancellation);
    }

    /// <summary>Works on a request's JSON and its table, which is never a file, within the memory budget.</summary>
    public async Task<T> ReadAsync<T>(
        ReadOnlyMemory<byte> document, Func<StreamedRequest, TableReader, T> read, CancellationToken cancellation)
    {
        if (document.Length > MaxRequestBytes)
            throw new RefusalException(RefusalException.OverLimit, "", "The request is over the limit of 32 MB.");

        using var forDocument = await memory.ForReadingAsync(document.Length, cancellation);
        using var json = await OwnThread.RunAsync(() => StreamedRequest.Read(new BinaryData(document).ToStream()), cancellation);

        // Whoever waits for more memory while holding some could wait for another who does the same.
        var name = new Field(json.Root, "", new Faults())["table"]["blob"].Text();
        if (name is not null)
            forDocument?.Dispose();

        using var blob = await FetchAsync(name, document.Length, cancellation);
        var tables = new TableReader(cancellation) { OpenBlob = _ => blob.Open() };
        return await OwnThread.RunAsync(() => read(json, tables), cancellation);
    }

    /// <summary>Prepares a request at once, so that a refusal leaves no trace. Null if that would take longer than given.</summary>
    /// <exception cref="RefusalException">The request is past a limit.</exception>
    public static async Task<Experiment?> PrepareWithinAsync(SetUpTime longest, Request request, CancellationToken cancellation) =>
        request.Question.SetUpTime > longest
            ? null
            : await OwnThread.RunAsync(() => Experiment.Prepare(request, cancellation), cancellation);

    /// <summary>The record of a new run. Its plan, once it has one, never changes.</summary>
    /// <param name="id">The id to claim.</param>
    /// <param name="request">What to run.</param>
    /// <param name="experiment">The same, if it has been prepared.</param>
    /// <param name="job">The job that it came in.</param>
    public static ExperimentRecord Admit(string id, Request request, Experiment? experiment, string? job) => new(RunKey.New(id))
    {
        Draws = request.Draws,
        DrawsPerBatch = experiment is null ? 0 : DrawsPerBatch(experiment, job),
        KeepsDraws = request.KeepDraws,
        SeedWasGiven = request.SeedWasGiven,
        SamplerVersion = Experiment.SamplerVersion,
        Job = job,
    };

    /// <summary>In a job other experiments keep the cores busy, and a quick run stays whole.</summary>
    public static long DrawsPerBatch(Experiment experiment, string? job)
    {
        var request = experiment.Request;
        var most = job is not null ? long.MaxValue : Math.Max(FewestDrawsWorthABatch, (request.Draws / BatchesOfAQuickRun) + 1);
        var mostKept = Math.Min(MostDrawsKeptAtOnce, MostValuesKeptAtOnce / experiment.Columns.Count);
        return experiment.Plan(BatchDuration, request.KeepDraws ? Math.Min(most, mostKept) : most).DrawsPerBatch;
    }

    /// <summary>A table's blob is fetched before the request is read, as the reader cannot wait.</summary>
    private async Task<FetchedBlob> FetchAsync(string? name, int documentBytes, CancellationToken cancellation)
    {
        IDisposable? share = null;
        try
        {
            if (name is null)
                return new FetchedBlob(() => Stream.Null, share);

            var blob = await inputs.FindAsync(name, "table.blob", cancellation);
            share = await memory.ForReadingAsync(documentBytes + blob.Length, cancellation);
            return new FetchedBlob(new BinaryData(await blob.ReadAsync(cancellation)).ToStream, share);
        }
        catch (RefusalException refusal)
        {
            // The reader lists this among the request's other faults.
            return new FetchedBlob(() => throw refusal, share);
        }
        catch
        {
            share?.Dispose();
            throw;
        }
    }

    private sealed record FetchedBlob(Func<Stream> Open, IDisposable? Share) : IDisposable
    {
        public void Dispose() => Share?.Dispose();
    }
}
