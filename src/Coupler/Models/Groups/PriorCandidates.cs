using System.Runtime.CompilerServices;
using ClassCoupler.Coupling;

namespace ClassCoupler.Models.Groups;

/// <summary>
/// The paper's candidates (§3.1, §4): draws from the prior, so that a weight is the class's prior probability times the
/// likelihood. Two classes swap. More classes all propose by the prior probabilities, and so are one to the coupler.
/// </summary>
internal sealed class PriorCandidates : ICandidates
{
    private readonly IPriorSampler sampler;
    private readonly Hypothesis hypothesis;
    private readonly double[] logPriors;
    private readonly AliasTable classTable;
    private readonly double[] common = new double[Deviates.Capacity];
    private readonly double[][] blocks, locations;
    private readonly int[] classOfLane = new int[Deviates.Capacity];

    public PriorCandidates(IPriorSampler sampler, Hypothesis hypothesis, double[] logPriors)
    {
        this.sampler = sampler;
        this.hypothesis = hypothesis;
        this.logPriors = logPriors;
        classTable = new AliasTable(logPriors);
        blocks = Rows.Of(hypothesis.GroupCount);
        locations = Rows.Of(hypothesis.GroupCount);
        double[] logMasses = [.. logPriors.Select((logPrior, j) => logPrior + sampler.LogMarginal(j))];
        if (Swaps)
        {
            var nullBound = logPriors[0] + sampler.LogMaximum(0);
            Classes =
            [
                sampler.NullIsPoint ? new ClassBound(nullBound.Value, IsPoint: true) : Bound(nullBound),
                Bound(logPriors[1] + sampler.LogMaximum(1) - sampler.LogSideMass),
            ];
            LogMeanWeights = logMasses;
        }
        else
        {
            // The last class leaves every group free, so it holds the likelihood's maximum.
            Classes = [Bound(sampler.LogMaximum(logPriors.Length - 1))];
            LogMeanWeights = [LogSumExp(logMasses)];
        }
    }

    public IReadOnlyList<ClassBound> Classes { get; }

    public IReadOnlyList<double> LogMeanWeights { get; }

    public Routes Routes => Swaps ? Routes.Swap : Routes.Stay;

    public double NanosecondsPerStep => sampler.NanosecondsPerStep;

    public bool CanScreen => sampler.CanScreen;

    private bool Swaps => logPriors.Length == 2;

    [MethodImpl(Kernel)]
    public void Weigh(Deviates deviates, double[][] logWeights)
    {
        var length = Padded(deviates.Count);
        Draw(deviates, classOfLane);
        if (!Swaps)
        {
            Locate(classOfLane.AsSpan(0, deviates.Count));
            Weigh(0, locations, logWeights[0].AsSpan(0, length));
            return;
        }

        Weigh(logPriors[0], null, logWeights[0].AsSpan(0, length));
        Weigh(logPriors[1] - sampler.LogSideMass, blocks, logWeights[1].AsSpan(0, length));
        if (hypothesis.Side != 0)
            CutAtTheNull(logWeights[1].AsSpan(0, deviates.Count));
    }

    public Span<double> LogWeightCeilings(Deviates deviates)
    {
        var ceilings = deviates.Constant(Swaps ? Math.Max(logPriors[0], logPriors[1] - sampler.LogSideMass) : 0);
        sampler.AddLogLikelihoodCeilings(deviates, ceilings);
        return ceilings;
    }

    public void Realise(Deviates deviates, DrawChunk chunk)
    {
        chunk.MoveToSurvivors(deviates);
        Draw(deviates, chunk.Classes);
        Locate(chunk.Classes.AsSpan(0, chunk.Count));
        sampler.Write(locations, chunk);
    }

    private static ClassBound Bound(TrackedSum logMaximum) => new(logMaximum.Value + logMaximum.Margin);

    private void Draw(Deviates deviates, int[] classes)
    {
        sampler.Draw(deviates, common.AsSpan(0, Padded(deviates.Count)), blocks);
        if (!Swaps)
            classTable.Pick(deviates.Uniform(), classes);
    }

    [MethodImpl(Inline)]
    private void Weigh(double logPrior, double[][]? ofGroups, Span<double> logWeights)
    {
        logWeights.SetTo(logPrior);
        for (var group = 0; group < blocks.Length; group++)
            sampler.AddLogLikelihood(group, (ofGroups?[group] ?? common).AsSpan(0, logWeights.Length), logWeights);
    }

    private void CutAtTheNull(Span<double> logWeights)
    {
        var reference = blocks.Length == 1 ? common : blocks[1];
        for (var lane = 0; lane < logWeights.Length; lane++)
        {
            if (!(hypothesis.Side * (blocks[0][lane] - reference[lane]) > 0))
                logWeights[lane] = double.NegativeInfinity;
        }
    }

    private void Locate(ReadOnlySpan<int> classes)
    {
        var partitions = hypothesis.Classes;
        for (var lane = 0; lane < classes.Length; lane++)
        {
            var blockOf = partitions[classes[lane]].BlockOf;
            for (var group = 0; group < blockOf.Length; group++)
                locations[group][lane] = (classes[lane] == 0 ? common : blocks[blockOf[group]])[lane];
        }
    }
}
