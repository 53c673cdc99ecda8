using System.Numerics;
using ClassCoupler.Coupling;
using ClassCoupler.Questions;
using ClassCoupler.Requests;
using ClassCoupler.Results;
using ClassCoupler.Summaries;

namespace ClassCoupler.Runs;

/// <summary>
/// A request made ready to run: plan its batches, draw each anywhere, merge their summaries, and conclude. Everything
/// here follows from the request alone, so any process can prepare it again. Safe to share between threads.
/// </summary>
internal sealed class Experiment
{
    /// <summary>Changes whenever a seed would give other draws, or batches' summaries would no longer merge.</summary>
    public const int SamplerVersion = 1;

    // Nominal times, which size the chunks and the pilot.
    private const double NanosecondsPerChunk = 2e7;
    private const double PilotNanoseconds = 6e8;
    private const double NanosecondsPerStaggeredStep = 40;
    private const double NanosecondsPerValue = 8;

    private readonly IPosterior posterior;
    private readonly SummaryLayout layout;

    // Sums are rounded within a chunk and exact between chunks, so batches are made of whole chunks.
    private readonly int drawsPerChunk;

    private Experiment(Request request, SetUp setUp)
    {
        Request = request;
        posterior = request.Question.Integrate(setUp);

        var candidates = NewCandidates();
        var isStaggered = request.Coupling == CouplingRule.Staggered && candidates.Classes.Count > 1;
        var nanosecondsPerStep = candidates.NanosecondsPerStep + (isStaggered ? NanosecondsPerStaggeredStep : 0);
        Cost = CostApproval.Estimate(request, candidates, PilotNanoseconds / nanosecondsPerStep, setUp.Cancellation);
        NanosecondsPerDraw = Cost.Steps * nanosecondsPerStep + NanosecondsPerValue * posterior.Parameters.Count;
        drawsPerChunk = 1 << BitOperations.Log2((uint)Math.Clamp(NanosecondsPerChunk / NanosecondsPerDraw, 1, Deviates.Capacity));

        var grids = GridPilot.Run(posterior, posterior.Evidence.NullLogOdds, request.Draws, setUp.Cancellation);
        layout = new SummaryLayout(posterior.Evidence.Classes.Count, grids, Cost.Steps, posterior.CounterCount);
    }

    public Request Request { get; }

    public Cost Cost { get; }

    /// <summary>A nominal figure, the same on every machine.</summary>
    public double NanosecondsPerDraw { get; }

    /// <summary>The parameters' names, in the order of <see cref="DrawColumns.Values"/>.</summary>
    public IReadOnlyList<string> Columns => [.. posterior.Parameters.Select(parameter => parameter.Name)];

    /// <exception cref="RefusalException">The run would pass a limit, or its magnitudes cannot be handled.</exception>
    /// <exception cref="SamplingException">A pilot run met a weight above its bound.</exception>
    public static Experiment Prepare(Request request, SetUp setUp) => new(request, setUp);

    /// <inheritdoc cref="Prepare(Request, SetUp)"/>
    public static Experiment Prepare(Request request, CancellationToken cancellation = default) => new(request, new SetUp(cancellation));

    /// <summary>For <see cref="SetUp.Saved"/>, to prepare the same request quickly elsewhere.</summary>
    public byte[] SaveSetUp() => posterior.Save();

    public BatchPlan Plan(TimeSpan batchDuration, long maxDrawsPerBatch)
    {
        var draws = (long)Math.Min(batchDuration.TotalNanoseconds / NanosecondsPerDraw, maxDrawsPerBatch);
        return new BatchPlan(Request.Draws, Math.Max(1, draws / drawsPerChunk) * drawsPerChunk);
    }

    /// <summary>Makes the draws of one batch of a <see cref="Plan"/>, or of several consecutive ones.</summary>
    /// <exception cref="SamplingException">The run has failed as a whole.</exception>
    public Summary Draw(DrawRange range, IDrawSink? sink, CancellationToken cancellation) => NewWorker().Draw(range, sink, cancellation);

    /// <summary>For a thread that draws many batches, and so need set up only once.</summary>
    public BatchWorker NewWorker()
    {
        var chunk = new DrawChunk(posterior.Parameters.Count, posterior.CounterCount);
        var sampler = new ChunkSampler(NewCandidates(), chunk, Request.Coupling, StreamKey.Of(Request.Seed), Cost);
        return new BatchWorker(sampler, layout, drawsPerChunk, posterior.Count);
    }

    /// <summary>Reads the summary of some batches, as this release or an earlier one with the same sampler stored it.</summary>
    public Summary ReadSummary(ReadOnlySpan<byte> bytes) => layout.Restore(bytes);

    /// <exception cref="SamplingException">The summary does not hold exactly the draws that were asked for.</exception>
    public Result Conclude(Summary summary, CancellationToken cancellation = default) =>
        new ResultBuilder(Request, posterior, layout).Build(summary, cancellation);

    private ICandidates NewCandidates() => Request.Candidates == CandidateKind.Tuned
        ? posterior.Tuned(Within.Both)
        : posterior.FromPrior() ?? throw new RefusalException(
            RefusalException.Invalid, CommonSettings.Candidates.Path, "this model has no candidates from the prior; use \"tuned\".");
}
