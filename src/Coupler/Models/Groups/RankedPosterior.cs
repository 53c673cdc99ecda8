using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClassCoupler.Coupling;
using ClassCoupler.Questions;
using ClassCoupler.Summaries;

namespace ClassCoupler.Models.Groups;

/// <summary>The posterior of three or more means or rates, which also counts how often each is the highest.</summary>
internal sealed class RankedPosterior(ListedClasses classes, Hypothesis hypothesis, double nullProbability)
    : GroupPosterior(classes, hypothesis, nullProbability), IPosterior
{
    // A block holds up to 8 groups or else all, and 840 is the least common multiple of 1 to 8. So with 840 points for each
    // group, a draw's points are shared without a remainder, and batches add up exactly.
    private const int PointsForEachGroup = 840;

    private readonly int groups = hypothesis.GroupCount;

    public static ResultField<double[]> Best { get; } = new(
        "probabilityBest",
        "With three or more means or rates: the share of draws in which each is the highest, with ties shared equally",
        () => GroupResultJson.Default.DoubleArray);

    public int CounterCount => groups;

    [MethodImpl(Kernel)]
    public void Count(DrawChunk chunk)
    {
        var length = Padded(chunk.Count);
        Span<double> tops = stackalloc double[length], shares = stackalloc double[length];
        Span<Lanes> top = tops.AsLanes(), share = shares.AsLanes();
        tops.SetTo(double.NegativeInfinity);
        for (var group = 0; group < groups; group++)
        {
            var values = chunk.Values[group].AsSpan().AsLanes();
            for (var i = 0; i < top.Length; i++)
            {
                // For now, the number of groups that are level with the highest so far.
                var level = share[i] + (Vector512.Equals(values[i], top[i]) & Lanes.One);
                share[i] = Vector512.ConditionalSelect(Vector512.GreaterThan(values[i], top[i]), Lanes.One, level);
                top[i] = Vector512.MaxNative(top[i], values[i]);
            }
        }

        for (var i = 0; i < share.Length; i++)
            share[i] = Vector512.Floor((double)(PointsForEachGroup * groups) / share[i]);
        shares[chunk.Count..].Clear();

        for (var group = 0; group < groups; group++)
        {
            var values = chunk.Values[group].AsSpan().AsLanes();
            var points = Lanes.Zero;
            for (var i = 0; i < top.Length; i++)
                points += Vector512.Equals(values[i], top[i]) & share[i];
            chunk.Counters[group] = (long)points.SumInOrder();
        }
    }

    public override Conclusion Conclude(DrawCounts counts, IReadOnlyDictionary<string, ParameterSummary> parameters)
    {
        var conclusion = base.Conclude(counts, parameters);
        double total = counts.Counters.Sum();

        // Every batch may have been drawn before an upgrade, by a release that did not count.
        if (total == 0)
            return conclusion;

        return conclusion with { Details = [.. conclusion.Details, Best.With([.. counts.Counters.Select(points => points / total)])] };
    }
}
