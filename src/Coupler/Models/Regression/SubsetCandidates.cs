using System.Runtime.CompilerServices;
using ClassCoupler.Coupling;
using ClassCoupler.Models.Regression.Subsets;

namespace ClassCoupler.Models.Regression;

/// <summary>
/// Every class proposes each class in proportion to its mass in the envelope, so all are one to the coupler, and a weight
/// is the posterior over the envelope: at most 1. The state is the subset alone; its parameters are drawn for the survivor.
/// </summary>
internal sealed class SubsetCandidates : ICandidates
{
    private readonly SubsetTrials trials;
    private readonly Conditionals conditionals;
    private readonly SubsetCounters counters;
    private readonly bool isExact;

    /// <param name="weights">The posterior.</param>
    /// <param name="subsets">What set-up found.</param>
    /// <param name="counters">Where the draws are counted.</param>
    /// <param name="nullLogOdds">The log odds of the null among the candidates, which may be infinite.</param>
    public SubsetCandidates(SubsetWeights weights, ISubsetPosterior subsets, SubsetCounters counters, double nullLogOdds)
    {
        this.counters = counters;
        var nullShare = Logistic(nullLogOdds);
        trials = new SubsetTrials(weights, subsets.Envelope, nullShare);
        conditionals = new Conditionals(weights, trials.Fits);
        isExact = subsets.Envelope.IsExact || nullShare == 1;
        LogMeanWeights = [Math.Log(nullShare + (1 - nullShare) * Math.Exp(subsets.LogMass - subsets.Envelope.LogMass))];

        // A draw is completed once, however few steps it takes.
        NanosecondsPerStep = subsets.NanosecondsPerStep
            + Math.Exp(LogMeanWeights[0]) * (500 + weights.NanosecondsToWeigh(subsets.Heaviest[0].Terms.Count));
    }

    public IReadOnlyList<ClassBound> Classes { get; } = [new ClassBound(LogBound: 0)];

    public IReadOnlyList<double> LogMeanWeights { get; }

    public Routes Routes => Routes.Stay;

    public bool StepsAreCostly => true;

    public double NanosecondsPerStep { get; }

    public void Weigh(Deviates deviates, double[][] logWeights)
    {
        if (isExact)
            Array.Clear(logWeights[0]);
        else
            trials.Weigh(deviates, logWeights[0]);
    }

    /// <summary>Where every weight is 1, every first step moves the class whole.</summary>
    public void Begin(Deviates deviates, DrawChunk chunk, Span<bool> movesWhole) => movesWhole.Fill(isExact);

    [MethodImpl(Kernel)]
    public void Realise(Deviates deviates, DrawChunk chunk)
    {
        chunk.MoveToSurvivors(deviates);
        var waiting = trials.Propose(deviates);
        conditionals.Begin(deviates, chunk);
        while (!waiting.IsEmpty)
        {
            var lanes = trials.FitNext(waiting);
            conditionals.Complete(deviates, chunk, lanes, trials.Subsets);
            waiting = waiting[lanes.Length..];
        }

        for (var lane = 0; lane < chunk.Count; lane++)
        {
            chunk.Classes[lane] = Math.Sign(trials.Subsets[lane].Count);
            counters.Count(trials.Subsets[lane], chunk.Counters);
        }
    }
}
