namespace ClassCoupler.Models.Groups.Normal;

/// <summary>
/// The exact maximum of the normal log likelihood over a class. For two groups with unequal variances the best common
/// mean is not the grand mean that the paper gives (§4.2, cases 1 and 3).
/// </summary>
internal static class LikelihoodMaximum
{
    public static TrackedSum Over(MeanVarianceModel model, Partition partition)
    {
        var data = model.Data;
        if (model.Variances[0] is FixedVariance)
        {
            var (variance, weighted) = KnownVariances.Weigh(model);
            return -Pool.Misfit(weighted, partition, data.Hypothesis.NullValue) / (2 * variance);
        }

        if (model.Variances.Length == 1)
            return AtBestVariance(data.N, data.Squares + data.Misfit(partition));

        Sample first = data.Samples[0], second = data.Samples[1];
        var apart = Math.Abs(data.Contrast);
        if (partition.Blocks.Length == 2 || apart < 1e-20 * Math.Min(first.Sd, second.Sd))
            return AtBestVariance(first.N, first.Squares) + AtBestVariance(second.N, second.Squares);

        return BestNear(first, second, apart).Concat(BestNear(second, first, apart)).MaxBy(log => log.Value);
    }

    private static TrackedSum AtBestVariance(double n, double squares) => (TrackedSum)(0.5 * n * Math.Log(n / squares)) - 0.5 * n;

    /// <summary>
    /// The log likelihood wherever it could peak, with the common mean a fraction u ≤ ½ of the way from one group to the
    /// other. It rises where a cubic in u is negative, which has at most one root between two of its turning points.
    /// </summary>
    private static IEnumerable<TrackedSum> BestNear(Sample near, Sample far, double apart)
    {
        double a = near.Squares / near.N / apart / apart, b = far.Squares / far.N / apart / apart;
        double Cubic(double u) => near.N * u * (b + Square(1 - u)) - far.N * (1 - u) * (a + u * u);

        double cube = near.N + far.N, square = 2 * near.N + far.N, linear = near.N * (b + 1) + far.N * a;
        var gap = Math.Sqrt(Math.Max(0, square * square - 3 * cube * linear));
        double[] ends = [0, Math.Min(0.5, (square - gap) / (3 * cube)), Math.Min(0.5, (square + gap) / (3 * cube)), 0.5];
        for (var i = 1; i < ends.Length; i++)
        {
            var u = Bisect(Cubic, ends[i - 1], ends[i]);
            yield return AtBestVariance(near.N, near.Squares + near.N * Square(u * apart))
                + AtBestVariance(far.N, far.Squares + far.N * Square((1 - u) * apart));
        }
    }

    /// <summary>Where a function rises through 0, to the last bit. If it does not, some other point of the interval.</summary>
    private static double Bisect(Func<double, double> function, double low, double high)
    {
        while (true)
        {
            var middle = (low + high) / 2;
            if (!(low < middle && middle < high))
                return low;

            if (function(middle) < 0)
                low = middle;
            else
                high = middle;
        }
    }
}
