using System.Runtime.CompilerServices;
using ClassCoupler.Models.Regression.Fits;

namespace ClassCoupler.Models.Regression;

/// <summary>Counts the draws that have each free term, those of each size, and those among the subsets that the check watches.</summary>
internal sealed class SubsetCounters(int termCount, IEnumerable<TermSet> watched)
{
    private readonly HashSet<TermSet> watched = [.. watched];

    public int Length => 2 * termCount + 2;

    [MethodImpl(Kernel)]
    public void Count(in TermSet subset, long[] counters)
    {
        foreach (var term in subset.List(stackalloc int[termCount]))
            counters[term]++;
        counters[termCount + subset.Count]++;
        counters[^1] += watched.Contains(subset) ? 1 : 0;
    }

    public static long WithTerm(IReadOnlyList<long> counters, int term) => counters[term];

    public static long Watched(IReadOnlyList<long> counters) => counters[^1];

    public long[] BySize(IReadOnlyList<long> counters) => [.. counters.Skip(termCount).Take(termCount + 1)];
}
