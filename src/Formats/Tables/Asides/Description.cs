namespace ClassCoupler.Formats.Tables.Asides;

/// <summary>The statistics of some of a column's values, and how likely a real value would be to equal one of them.</summary>
internal sealed class Description
{
    private const int MostSorted = 2_000_000;
    private const int Inspected = 1000;

    // Ties with the least, the middle or the greatest value are common in real data, whatever the digits say.
    private const double ChanceOfTie = 0.2;

    private readonly IEnumerable<double> values;
    private readonly double sum, squares, least = double.PositiveInfinity, most = double.NegativeInfinity;

    // The power of ten to which the values are rounded.
    private readonly double step = double.PositiveInfinity;
    private double? median;

    public Description(IEnumerable<double> values)
    {
        this.values = values;
        var mean = 0d;
        foreach (var value in values)
        {
            var distance = value - mean;
            mean += distance / ++Count;
            squares += distance * (value - mean);
            sum += value;
            least = Math.Min(least, value);
            most = Math.Max(most, value);
            if (Count <= Inspected && value != 0)
                step = Math.Min(step, StepOf(value));
        }

        step = double.IsFinite(step) ? step : 1;
    }

    public int Count { get; }

    /// <summary>Whether the number has more decimals than any of the values.</summary>
    public bool IsFiner(double number) => number != 0 && StepOf(number) < Math.Min(step, 1);

    /// <summary>Null unless the number is the statistic, rounded as printed; else roughly the chance of that for real data.</summary>
    /// <param name="number">What the row in question holds.</param>
    /// <param name="statistic">One of <see cref="Statistics.Known"/>.</param>
    /// <param name="isNamed">Whether a label names it. It may then have been worked out before the values were rounded.</param>
    public double? Chance(double number, Statistic statistic, bool isNamed)
    {
        if (Count < 2 || (statistic == Statistic.Median && (number < least || number > most)))
            return null;

        var printed = number == 0 ? 1 : Math.Min(1, StepOf(number));
        var error = Math.Max(0, Exact(statistic).Min(exact => Math.Abs(exact - number)) - 1e-9 * Math.Abs(number));
        if (!(error <= printed / 2 + (isNamed ? Slack(statistic) : 0)))
            return null;

        // A real value would be a multiple of the step, and would lie beyond the others 2 times in n + 1.
        var width = error <= step / 2 && (number == 0 || StepOf(number) >= step) ? step : printed;
        var spread = Math.Max(most - least, step);
        var beyond = Math.Max(least - number, number - most);
        var alike = values.Take(Inspected).Count(value => Math.Abs(value - number) <= width / 2);
        var chance = beyond > 0
            ? Math.Min(1, width / (spread + beyond)) * 2 / (Count + 1)
            : Math.Min(1, Math.Max(width / spread, (double)alike / Math.Min(Count, Inspected)));
        return (statistic & Statistic.Ranks) != 0 && !IsFiner(number) ? Math.Max(chance, ChanceOfTie) : chance;
    }

    /// <summary>The greatest power of ten of which the number is a multiple, to twelve digits.</summary>
    private static double StepOf(double number)
    {
        var first = Math.Floor(Math.Log10(Math.Abs(number)) + 1e-12);
        for (var digit = 0; digit < 11; digit++)
        {
            var steps = number / Math.Pow(10, first - digit);
            if (Math.Abs(steps - Math.Round(steps)) < 1e-13 * Math.Abs(steps))
                return Math.Pow(10, first - digit);
        }

        return Math.Pow(10, first - 11);
    }

    private double Slack(Statistic statistic) => statistic switch
    {
        Statistic.Count => 0,
        Statistic.Sum => Math.Min(step, 1) * Math.Sqrt(Count) / 2,
        _ => step < 1 ? step / 2 : 0,
    };

    private double[] Exact(Statistic statistic) => statistic switch
    {
        Statistic.Sum => [sum],
        Statistic.Mean => [sum / Count],
        Statistic.StandardDeviation => [Math.Sqrt(squares / (Count - 1)), Math.Sqrt(squares / Count)],
        Statistic.StandardError => [Math.Sqrt(squares / (Count - 1) / Count), Math.Sqrt(squares) / Count],
        Statistic.Variance => [squares / (Count - 1), squares / Count],
        Statistic.Count => [Count],
        Statistic.Median => [median ??= Median()],
        Statistic.Minimum => [least],
        Statistic.Maximum => [most],
        _ => [most - least],
    };

    private double Median()
    {
        if (Count > MostSorted)
            return double.NaN;

        double[] sorted = [.. values];
        Array.Sort(sorted);
        return (sorted[(Count - 1) / 2] + sorted[Count / 2]) / 2;
    }
}
