using System.Runtime.CompilerServices;

namespace ClassCoupler.Models.Groups.StudentT;

/// <summary>Values that share a mean, with Student-t errors of the given degrees of freedom ν.</summary>
internal sealed class ValueSet
{
    public const int MostInACheapPass = 400;

    private const int MostRanks = 64;

    private readonly double freedom;
    private readonly IStudentKernels clusters;
    private readonly StudentKernels? costlyPass;

    // Wherever the mean is, each entry counts further values that are at least that far from it.
    private readonly List<(int Count, double Distance)> leastDistances = [];

    /// <param name="values">In any order.</param>
    /// <param name="freedom">ν.</param>
    /// <param name="byClusters">Whether <see cref="Kernels"/> sums them by clusters, and not in a pass.</param>
    public ValueSet(double[] values, double freedom, bool byClusters)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        this.freedom = freedom;
        IsByClusters = byClusters;
        Count = sorted.Length;
        Median = sorted[sorted.Length / 2];
        TypicalSquare = Square(1.5 * MedianDistance(sorted));

        var ties = TiesIn(sorted);
        MostTied = ties.Max(tie => tie.Count);
        clusters = Cluster.Of(ties, freedom);
        Kernels = byClusters ? clusters : Cluster.Singly(ties, freedom);
        costlyPass = ties.Length > MostInACheapPass ? Kernels as StudentKernels : null;

        // The (j + 1)-th nearest value is at least half the shortest range of j + 1 values away.
        var stride = (Count + MostRanks - 1) / MostRanks;
        for (var j = 0; j < Count; j += stride)
            leastDistances.Add((Math.Min(stride, Count - j), ShortestRange(sorted, j + 1) / 2));
    }

    public bool IsByClusters { get; }

    public int Count { get; }

    public double Median { get; }

    /// <summary>A first guess at the squared scale, which outliers do not move.</summary>
    public double TypicalSquare { get; }

    public int MostTied { get; }

    /// <summary>The likelihood without its factor v^(−n/2), for λ = 1/v.</summary>
    public IStudentKernels Kernels { get; }

    /// <summary>The log of <see cref="Kernels"/>, as an interval of one point.</summary>
    public Interval LogAt(Conditional mu, double lambda)
    {
        var log = Kernels.LogAt(mu, lambda).Value;
        return new Interval(log, log);
    }

    /// <summary>Encloses that point, without a costly pass over the values.</summary>
    public Interval Enclose(Conditional mu, double lambda) =>
        costlyPass?.Around(clusters.LogAt(mu, lambda), mu, lambda) ?? LogAt(mu, lambda);

    /// <summary>A lower bound, for any mean, on the slope of the kernels' log in log v: Σ (ν + 1)/2 · u²/(νv + u²).</summary>
    public double LeastSlope(double v) =>
        leastDistances.Sum(rank => rank.Count * (freedom + 1) / 2 / (1 + freedom * (v / Square(rank.Distance))));

    /// <summary>From the median. A run of values about it grows by the nearer neighbour, until it holds over half of them.</summary>
    [MethodImpl(Kernel)]
    private static double MedianDistance(double[] sorted)
    {
        int low = sorted.Length / 2, high = low;
        var median = sorted[low];
        while (high - low < sorted.Length / 2)
        {
            if (high + 1 < sorted.Length && sorted[high + 1] - median < median - sorted[low - 1])
                high++;
            else
                low--;
        }

        return Math.Max(median - sorted[low], sorted[high] - median);
    }

    [MethodImpl(Kernel)]
    private static Tie[] TiesIn(double[] sorted)
    {
        List<Tie> ties = [];
        for (int first = 0, next = 1; first < sorted.Length; next++)
        {
            if (next < sorted.Length && sorted[next] == sorted[first])
                continue;
            ties.Add(new Tie(sorted[first], next - first));
            first = next;
        }

        return [.. ties];
    }

    [MethodImpl(Kernel)]
    private static double ShortestRange(double[] sorted, int count)
    {
        var shortest = double.PositiveInfinity;
        for (var last = count - 1; last < sorted.Length; last++)
            shortest = double.MinNative(shortest, sorted[last] - sorted[last - count + 1]);
        return shortest;
    }
}
