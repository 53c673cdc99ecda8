namespace ClassCoupler.Questions.Fit;

/// <summary>
/// Finds the few values that lie far outside a normal spread. The median and the quartiles, which such values cannot move,
/// pick the suspects. Each is then held against the mean and the standard deviation of the others.
/// </summary>
internal static class FarValues
{
    // The chance that normal data hold a value as far out as one that is reported, over all values together.
    private const double FalseAlarms = 0.001;

    // In standard deviations. Nearer values are not "far outside", however sure it is that they are there.
    private const double SuspectDistance = 3.5;
    private const double LeastDistance = 5;

    private const double QuartilesApart = 1.349;
    private const int MostSampled = 2001;

    /// <summary>The indices of the far values.</summary>
    /// <param name="values">Normal about one mean, if the model holds.</param>
    /// <param name="valuesInAll">How many values are searched, here and in other calls for the same data.</param>
    /// <param name="fitted">For residuals, the number of slopes that were fitted.</param>
    public static List<int> Find(double[] values, long valuesInAll, int fitted = 0)
    {
        if (values.Length < fitted + 4)
            return [];

        var (median, spread, step) = Bulk(values);
        var reach = SuspectDistance * Math.Max(spread, step);
        List<int> suspects = [];
        var sum = 0d;
        var squares = 0d;
        for (var i = 0; i < values.Length; i++)
        {
            var distance = values[i] - median;
            if (Math.Abs(distance) > reach)
            {
                suspects.Add(i);
                continue;
            }

            sum += distance;
            squares += distance * distance;
        }

        // More than a quarter are no few: they are a second cluster.
        if (suspects.Count == 0 || suspects.Count > (values.Length - fitted) / 4)
            return [];

        double others = values.Length - suspects.Count;
        var freedom = others - 1 - fitted;
        var sd = Math.Max(step, Math.Sqrt(Math.Max(0, squares - sum * sum / others) / freedom));
        var limit = sd * Math.Max(LeastDistance, Math.Sqrt(1 + 1 / others) * Tails.StudentBeyond(FalseAlarms / valuesInAll, freedom));
        return suspects.FindAll(i => Math.Abs(values[i] - median - sum / others) > limit);
    }

    /// <summary>
    /// From an even sample: the median, the standard deviation that the quartiles imply, and half the smallest gap. The last
    /// stands in for the spread of coarse data, such as ratings that are nearly all the same.
    /// </summary>
    private static (double Median, double Spread, double Step) Bulk(double[] values)
    {
        var size = Math.Min(values.Length, MostSampled);
        var sorted = new double[size];
        for (var i = 0; i < size; i++)
            sorted[i] = values[(long)i * values.Length / size];
        Array.Sort(sorted);

        var smallestGap = double.PositiveInfinity;
        for (var i = 1; i < size; i++)
        {
            if (sorted[i] > sorted[i - 1])
                smallestGap = Math.Min(smallestGap, sorted[i] - sorted[i - 1]);
        }

        var spread = (sorted[size - 1 - size / 4] - sorted[size / 4]) / QuartilesApart;
        return (sorted[size / 2], spread, smallestGap / 2);
    }
}
