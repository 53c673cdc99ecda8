using ClassCoupler.Envelopes;
using ClassCoupler.Questions;

namespace ClassCoupler.Models.Groups.Shares;

/// <summary>
/// Each class's marginal likelihood, which is a product of ratios of Dirichlet integrals. The likelihood is scaled to 1 at the
/// pooled shares, so that what all classes have in common cancels before it is rounded (docs/multinomial.md).
/// </summary>
internal sealed class ShareClasses(ShareQuestion question)
{
    private readonly double[] centre = question.PooledShares();

    // Eight groups have 4,140 classes, but only 255 different blocks. A key has a bit for each group of its block.
    private readonly Dictionary<long, TrackedSum> logMassOfBlock = [];

    public ListedClasses Listed()
    {
        var ofPrior = LogMass(question.PriorCounts);
        var logMarginals = new TrackedSum[question.Hypothesis.Classes.Count];
        foreach (var (j, partition) in question.Hypothesis.Classes.Index())
        {
            foreach (var block in partition.Blocks)
                logMarginals[j] += LogMassOf(block) - ofPrior;
        }

        if (question.NullRatios is not null)
            logMarginals[0] = LogLikelihood(question.Table.Counts[0], question.NullShares());

        var draws = new Lazy<ShareDraws>(() => new ShareDraws(question));
        return ListedClasses.Of(
            new ShareColumns(question.Table.GroupCount, centre.Length).Parameters(question.NullShares()),
            Array.ConvertAll(logMarginals, log => new ReducedClass(log)),
            (deviates, _, chunk) => draws.Value.Complete(deviates, chunk));
    }

    /// <summary>A block's Dirichlet posterior: the prior's counts and those of its groups.</summary>
    public static double[] PosteriorCounts(ShareQuestion question, int[] block)
    {
        var counts = new double[question.PriorCounts.Length];
        for (var category = 0; category < counts.Length; category++)
        {
            foreach (var group in block)
                counts[category] += question.Table.Counts[group][category];
            counts[category] += question.PriorCounts[category];
        }

        return counts;
    }

    public static long KeyOf(int[] block) => block.Sum(group => 1L << group);

    /// <summary>c·log(c/e) − (c − e). Near e its rounding error is of the order of c − e, and not of c.</summary>
    private static TrackedSum Deviance(double count, double expected)
    {
        if (count == 0)
            return expected;

        var excess = count - expected;
        var logRatio = Math.Abs(excess) < expected / 2 ? Log1p(excess / expected) : Math.Log(count / expected);
        return (TrackedSum)(count * logRatio) - excess;
    }

    private TrackedSum LogLikelihood(double[] counts, double[] shares)
    {
        var total = counts.Sum();
        TrackedSum log = 0;
        for (var category = 0; category < counts.Length; category++)
            log += Deviance(counts[category], total * centre[category]) - Deviance(counts[category], total * shares[category]);
        return log;
    }

    private TrackedSum LogMassOf(int[] block)
    {
        var key = KeyOf(block);
        if (!logMassOfBlock.TryGetValue(key, out var logMass))
            logMassOfBlock[key] = logMass = LogMass(PosteriorCounts(question, block));
        return logMass;
    }

    /// <summary>The log of the integral of Π (pₖ/centreₖ)^cₖ / pₖ over all shares p.</summary>
    private TrackedSum LogMass(double[] counts)
    {
        var total = counts.Sum();
        TrackedSum log = -LogGammaRemainder(total);
        for (var category = 0; category < counts.Length; category++)
            log += Deviance(counts[category], total * centre[category]) + LogGammaRemainder(counts[category]);
        return log;
    }
}
