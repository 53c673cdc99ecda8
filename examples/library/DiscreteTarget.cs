namespace ClassCoupler.Examples;

/// <summary>
/// A discrete target with endless support: h(k) = 1/k! for k = 0, 1, 2 …, which is Poisson with mean 1.
/// Even and odd numbers are two classes, and each mostly proposes the other.
/// </summary>
internal static class DiscreteTarget
{
    public static IReadOnlyList<Draw<int>> Sample(int count, long seed)
    {
        double[][] routes = [[0.25, 0.75], [0.75, 0.25]];
        var sampler = new ExactSampler<int>([WithRemainder(0), WithRemainder(1)], routes);
        return sampler.Sample(count, seed);
    }

    // The candidate k = remainder + 2j has probability 2^−(j + 1), so its weight is 2^(j + 1)/k!, at most 2.
    private static StateClass<int> WithRemainder(int remainder) => StateClass.Region(
        candidate: random => remainder + 2 * TailsBeforeHeads(random),
        logWeight: k => (k / 2 + 1) * Math.Log(2) - Enumerable.Range(1, k).Sum(i => Math.Log(i)),
        logBound: Math.Log(2));

    private static int TailsBeforeHeads(Random random)
    {
        var tails = 0;
        while (random.Next(2) == 0)
            tails++;
        return tails;
    }
}
