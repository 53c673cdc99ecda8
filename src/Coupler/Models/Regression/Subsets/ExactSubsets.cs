using System.Numerics;
using System.Runtime.CompilerServices;

namespace ClassCoupler.Models.Regression.Subsets;

/// <summary>The posterior of the subsets when every one has been weighed.</summary>
internal sealed class ExactSubsets : ISubsetPosterior
{
    private readonly Enumeration enumeration;
    private readonly int termCount;
    private readonly Lazy<double[]> logBayesFactors, logOdds;

    public ExactSubsets(SubsetWeights weights, CancellationToken cancellation)
    {
        enumeration = new Enumeration(weights, cancellation);
        termCount = weights.TermCount;
        LogPriorMass = LogSumExp(enumeration.LogPriors.AsSpan(1));
        Heaviest = FindHeaviest(enumeration.LogWeights);
        logOdds = new(() => LogOddsOfTerms(enumeration.LogWeights));
        logBayesFactors = new(() => [.. logOdds.Value.Zip(LogOddsOfTerms(enumeration.LogPriors), (after, before) => after - before)]);
    }

    public ISubsetEnvelope Envelope => enumeration;

    public double NanosecondsPerStep => 30;

    public double LogMass => enumeration.LogMass;

    public double? StandardError => null;

    public double LogPriorMass { get; }

    public IReadOnlyList<WeighedSubset> Heaviest { get; }

    public Inclusion InclusionOf(int term, long count, long draws) => new(Logistic(logOdds.Value[term]), 0, logBayesFactors.Value[term]);

    [MethodImpl(Kernel)]
    public double[] Sizes(IReadOnlyList<long> counts)
    {
        var logWeights = enumeration.LogWeights;
        var logTotal = LogSumExp([logWeights[0], LogMass]);
        var sizes = new double[termCount + 1];
        for (var bits = 0u; bits < logWeights.Length; bits++)
            sizes[BitOperations.PopCount(bits)] += Math.Exp(logWeights[bits] - logTotal);
        return Array.ConvertAll(sizes, size => Math.Min(1, size));
    }

    /// <summary>Nothing: weighing again is as quick as reading the weights would be.</summary>
    public byte[] Save() => [];

    [MethodImpl(Kernel)]
    private static WeighedSubset[] FindHeaviest(double[] logWeights)
    {
        var heaviest = new HeaviestSubsets();
        for (var bits = 1; bits < logWeights.Length; bits++)
            heaviest.Offer(Enumeration.SubsetOf(bits), logWeights[bits]);
        return heaviest.ToArray();
    }

    /// <summary>In logs throughout, since the mass without a strong term can be far below a double's range.</summary>
    [MethodImpl(Kernel)]
    private double[] LogOddsOfTerms(double[] logs)
    {
        var odds = new double[termCount];
        var folded = logs.ToArray();
        for (var term = termCount - 1; term >= 0; term--)
        {
            Span<double> without = folded.AsSpan(0, 1 << term), with = folded.AsSpan(1 << term, 1 << term);
            odds[term] = LogSumExp(with) - LogSumExp(without);
            for (var i = 0; i < without.Length; i++)
                without[i] = LogSumExp([without[i], with[i]]);
        }

        return odds;
    }
}
