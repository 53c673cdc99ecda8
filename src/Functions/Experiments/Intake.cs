using System.Text.Json;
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
internal sealed class Intake(Inputs inputs)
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
    public async Task<Request> ReadAsync(ReadOnlyMemory<byte> document, CancellationToken cancellation)
    {
        if (document.Length > MaxRequestBytes)
            throw new RefusalException(RefusalException.OverLimit, "", "The request is over the limit of 32 MB.");

        using var json = RequestDocument.Parse(document);
        return RequestReader.Read(json.RootElement, await TablesAsync(json.RootElement, cancellation));
    }

    /// <summary>
    /// Reads <c>content</c> and <c>blob</c>, and never a file. A blob is fetched first, as the reader cannot wait.
    /// </summary>
    public async Task<TableReader> TablesAsync(JsonElement request, CancellationToken cancellation)
    {
        var name = new Field(request, "", new Faults())["table"]["blob"].Text();
        try
        {
            var bytes = name is null ? default : await inputs.ReadAsync(name, "table.blob", cancellation);
            return new TableReader(cancellation) { OpenBlob = _ => BinaryData.FromBytes(bytes).ToStream() };
        }
        catch (RefusalException refusal)
        {
            // The reader lists this among the request's other faults.
            return new TableReader(cancellation) { OpenBlob = _ => throw refusal };
        }
    }

    /// <summary>Prepares a request at once, so that a refusal leaves no trace. Null if that is an activity's work.</summary>
    /// <exception cref="RefusalException">The request is past a limit.</exception>
    public static Experiment? PrepareIfQuick(Request request, CancellationToken cancellation) =>
        request.Question.SetUpTime == SetUpTime.Seconds ? null : Experiment.Prepare(request, cancellation);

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
}
