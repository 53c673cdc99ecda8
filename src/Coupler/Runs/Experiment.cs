using System.Numerics;
using ClassCoupler.Coupling;
using ClassCoupler.Models.Groups;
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

    private const double NanosecondsPerChunk = 2e7, PilotNanoseconds = 6e8;

    private readonly Posterior posterior;
    private readonly Evidence evidence;
    private readonly Func<ICandidates> newCandidates;
    private readonly SummaryLayout layout;

    // Sums are rounded within a chunk and exact between chunks, so batches are made of whole chunks.
    private readonly int drawsPerChunk;

    private Experiment(Request request, CancellationToken cancellation)
    {
        Request = request;
        posterior = request.Model.Integrate(cancellation);
        evidence = new Evidence(posterior, request.NullProbability);
        var logPriors = request.Model.Hypothesis.LogPriors(request.NullProbability);
        var source = request.Candidates == CandidateKind.Prior && posterior.FromPrior is { } fromPrior ? fromPrior : posterior.Tuned;
        newCandidates = () => source(logPriors);

        var candidates = newCandidates();
        var isStaggered = request.Coupling == CouplingRule.Staggered && candidates.Classes.Count > 1;
        var nanosecondsPerStep = candidates.NanosecondsPerStep + (isStaggered ? 40 : 0);
        Cost = ApprovedCost(candidates, PilotNanoseconds / nanosecondsPerStep, cancellation);
        NanosecondsPerDraw = Cost.Steps * nanosecondsPerStep + 8 * posterior.Parameters.Count;
        drawsPerChunk = 1 << BitOperations.Log2((uint)Math.Clamp(NanosecondsPerChunk / NanosecondsPerDraw, 1, Deviates.Capacity));
        layout = new SummaryLayout(logPriors.Length, GridPilot.Run(posterior, evidence, request.Draws), Cost.Steps);
    }

    public Request Request { get; }

    public Cost Cost { get; }

    /// <summary>A nominal figure, the same on every machine.</summary>
    public double NanosecondsPerDraw { get; }

    /// <summary>The parameters' names, in the order of <see cref="DrawChunk.Values"/>.</summary>
    public IReadOnlyList<string> Columns => [.. posterior.Parameters.Select(parameter => parameter.Name)];

    /// <exception cref="RefusalException">The run would pass a limit, or its magnitudes cannot be handled.</exception>
    /// <exception cref="SamplingException">A pilot run met a weight above its bound.</exception>
    public static Experiment Prepare(Request request, CancellationToken cancellation = default) => new(request, cancellation);

    /// <summary>The log Bayes factor alone, with no pilot and no draws.</summary>
    /// <exception cref="RefusalException">The magnitudes cannot be handled.</exception>
    public static double LogBayesFactor(IModel model, CancellationToken cancellation) =>
        new Evidence(model.Integrate(cancellation), 0.5).LogBayesFactor;

    public BatchPlan Plan(TimeSpan batchDuration, long maxDrawsPerBatch)
    {
        var draws = (long)Math.Min(batchDuration.TotalNanoseconds / NanosecondsPerDraw, maxDrawsPerBatch);
        return new BatchPlan(Request.Draws, Math.Max(1, draws / drawsPerChunk) * drawsPerChunk);
    }

    /// <summary>Makes the draws of one batch of a <see cref="Plan"/>, or of several consecutive ones.</summary>
    /// <exception cref="SamplingException">The run has failed as a whole.</exception>
    public Summary Draw(DrawRange range, IDrawSink? sink, CancellationToken cancellation) => NewWorker().Draw(range, sink, cancellation);

    /// <summary>For a thread that draws many batches, and so need set up only once.</summary>
    public BatchWorker NewWorker() => new(
        new ChunkSampler(newCandidates(), posterior.Parameters.Count, Request.Coupling, StreamKey.Of(Request.Seed), Cost),
        layout,
        drawsPerChunk);

    /// <exception cref="SamplingException">The summary does not hold exactly the draws that were asked for.</exception>
    public Result Conclude(Summary summary)
    {
        var counts = layout.ClassCounts(summary).ToArray();
        if (counts.Sum() != Request.Draws)
            throw new SamplingException(Invariant($"The batches hold {counts.Sum():N0} draws, not the {Request.Draws:N0} asked for."));

        OrderedDictionary<string, ParameterSummary> parameters = [];
        foreach (var tally in layout.Parameters)
            parameters[tally.Grid.Parameter.Name] = Part.Describe(tally, summary);

        var hypothesis = Request.Model.Hypothesis;
        return new Result(
            Result.CurrentFormat,
            SamplerVersion,
            Request,
            evidence.Probabilities[0],
            evidence.LogBayesFactor,
            NullShare.Of(counts[0], Request.Draws),
            [.. counts.Select((draws, j) => new ClassSummary(hypothesis.ClassName(j), evidence.Probabilities[j], draws))],
            evidence.Pairs(hypothesis),
            parameters,
            layout.CouplingTimes.Read(summary, Request.Draws),
            Check.Of(counts[0], Request.Draws, evidence.NullLogOdds, evidence.Tolerance),
            [.. Request.Warnings, .. posterior.Warnings, .. posterior.Parameters.Where(p => p.MomentsBelow <= 2).Select(MissingMoments)]);
    }

    private Cost ApprovedCost(ICandidates candidates, double pilotSteps, CancellationToken cancellation)
    {
        Cost Approved(Cost cost)
        {
            cost.Approve(Request.Draws, "candidates", "Use \"tuned\" candidates, which need about one step a draw.");
            return cost;
        }

        var (classes, means) = (candidates.Classes, candidates.LogMeanWeights);
        if (classes.Count == 1)
            return Approved(Cost.OfOneClass(means[0] - classes[0].LogBound));

        // Of two classes that swap, one moves whole with a probability of at most the other's mean weight over its bound.
        var logLeast = classes.Select((of, i) => of.IsPoint ? 0 : of.LogBound - means[1 - i]).Append(0).Max();
        Approved(new Cost(logLeast, IsLowerBound: true));
        return Approved(Cost.ByPilot(candidates, Request.Coupling, logLeast, pilotSteps, cancellation));
    }

    private static string MissingMoments(Parameter parameter) =>
        $"The posterior of {parameter.Name} has no finite "
        + (parameter.MomentsBelow <= 1 ? "mean or variance, so its mean, sd" : "variance, so its sd")
        + " and standard error describe these draws only. Use the quantiles.";
}
