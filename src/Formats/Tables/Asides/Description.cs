namespace ClassCoupler.Formats.Tables.Asides;

/// <summary>How well a number agrees with a statistic.</summary>
/// <param name="Chance">Roughly how likely a real value would be to agree so well.</param>
/// <param name="IsFiner">Whether it has more decimals than any of the values.</param>
/// <param name="IsCoarse">Whether it agrees only as any of a few whole numbers would.</param>
internal sealed record Agreement(double Chance, bool IsFiner, bool IsCoarse);

/// <summary>The statistics of some of a column's values, and how likely a real value would be to equal one of them.</summary>
internal sealed class Description
{
    private const int MostSorted = 2_000_000;
    private const int Inspected = 1000;

    // Few people round the mean of small whole numbers to a whole number.
    private const double CoarseChance = 0.02;
    private const double CoarsePenalty = 4;

    private readonly IEnumerable<double> values;
    private readonly double sum, squares, least = double.PositiveInfinity, most = double.NegativeInfinity;

    // The powers of ten to which all the values are rounded, and to which most are.
    private readonly double step, usualStep;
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
        }

        double[] steps = [.. values.Take(Inspected).Where(value => value != 0).Select(StepOf).DefaultIfEmpty(1)];
        Array.Sort(steps);
        step = steps[0];
        usualStep = steps[steps.Length * 2 / 5];
    }

    public int Count { get; }

    /// <summary>Null unless the number is the statistic, rounded as printed.</summary>
    /// <param name="number">What the row in question holds.</param>
    /// <param name="statistic">One of <see cref="Statistics.Known"/>.</param>
    /// <param name="isNamed">Whether a label names it. It may then have been worked out before the values were rounded.</param>
    public Agreement? Compare(double number, Statistic statistic, bool isNamed)
    {
        if (Count < 2 || (statistic == Statistic.Median && (number < least || number > most)))
            return null;

        var ownStep = number == 0 ? double.PositiveInfinity : StepOf(number);
        var printed = Math.Min(1, ownStep);
        var error = Math.Max(0, Exact(statistic).Min(exact => Math.Abs(exact - number)) - 1e-9 * Math.Abs(number));
        if (!(error <= printed / 2 + (isNamed ? Slack(statistic) : 0)))
            return null;

        var isFiner = ownStep < Math.Min(step, 1);
        var width = error <= usualStep / 2 && ownStep >= usualStep ? usualStep : printed;
        var chance = ChanceOf(number, width, isOneOfThem: error == 0 && !isFiner && (statistic & Statistic.Ranks) != 0);
        var isCoarse = error > 0 && printed == 1 && step >= 1 && chance > CoarseChance;
        return new Agreement(isFiner ? chance / (Count + 1) : Math.Min(1, chance * (isCoarse ? CoarsePenalty : 1)), isFiner, isCoarse);
    }

    /// <summary>Roughly the chance that one more value would round to the number.</summary>
    private double ChanceOf(double number, double width, bool isOneOfThem)
    {
        // It would lie beyond all the others 2 times in n + 1.
        var spread = Math.Max(most - least, step);
        var beyond = Math.Max(least - number, number - most);
        if (beyond > 0)
            return Math.Min(1, width / (spread + beyond)) * 2 / (Count + 1);

        var alike = values.Take(Inspected).Count(value => Math.Abs(value - number) <= width / 2) - (isOneOfThem ? 1 : 0);
        return Math.Min(1, Math.Max(width / spread, (double)alike / Math.Min(Count, Inspected)));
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
