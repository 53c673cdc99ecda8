namespace ClassCoupler.Models.Groups.StudentT;

/// <summary>Values that share a mean, with Student-t errors of the given degrees of freedom ν.</summary>
internal sealed class ValueSet
{
    private const int MostRanks = 64;

    private readonly double freedom;

    // Wherever the mean is, each entry counts further values that are at least that far from it.
    private readonly List<(int Count, double Distance)> leastDistances = [];

    public ValueSet(double[] values, double freedom)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        this.freedom = freedom;
        Count = sorted.Length;
        Median = sorted[sorted.Length / 2];
        TypicalSquare = Square(1.5 * sorted.Select(value => Math.Abs(value - Median)).Order().ElementAt(Count / 2));

        var ties = sorted.CountBy(value => value).ToList();
        MostTied = ties.Max(tie => tie.Value);
        Kernels = new StudentKernels([.. ties.Select(tie => (tie.Key, tie.Value * (freedom + 1) / 2, 1 / freedom))]);

        // The (j + 1)-th nearest value is at least half the shortest range of j + 1 values away.
        var stride = (Count + MostRanks - 1) / MostRanks;
        for (var j = 0; j < Count; j += stride)
            leastDistances.Add((Math.Min(stride, Count - j), sorted.Zip(sorted.Skip(j), (low, high) => high - low).Min() / 2));
    }

    public int Count { get; }

    public double Median { get; }

    /// <summary>A first guess at the squared scale, which outliers do not move.</summary>
    public double TypicalSquare { get; }

    public int MostTied { get; }

    /// <summary>The likelihood without its factor v^(−n/2), for λ = 1/v.</summary>
    public StudentKernels Kernels { get; }

    /// <summary>A lower bound, for any mean, on the slope of the kernels' log in log v: Σ (ν + 1)/2 · u²/(νv + u²).</summary>
    public double LeastSlope(double v) =>
        leastDistances.Sum(rank => rank.Count * (freedom + 1) / 2 / (1 + freedom * (v / Square(rank.Distance))));
}
