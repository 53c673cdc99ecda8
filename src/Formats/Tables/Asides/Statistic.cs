namespace ClassCoupler.Formats.Tables.Asides;

/// <summary>What people work out above or below their data. A label may stand for several, as "overall" does.</summary>
[Flags]
internal enum Statistic
{
    None = 0,
    Sum = 1 << 0,
    Mean = 1 << 1,
    StandardDeviation = 1 << 2,
    StandardError = 1 << 3,
    Variance = 1 << 4,
    Count = 1 << 5,
    Median = 1 << 6,
    Minimum = 1 << 7,
    Maximum = 1 << 8,
    Range = 1 << 9,

    /// <summary>One that is known by its label only, such as a confidence limit.</summary>
    Other = 1 << 10,

    /// <summary>Those that tend to equal one of the values.</summary>
    Ranks = Median | Minimum | Maximum,

    /// <summary>Those that are looked for where no label names one.</summary>
    Usual = Sum | Mean | StandardDeviation | StandardError | Count | Ranks,
}

internal static class Statistics
{
    /// <summary>Those that can be worked out again, with their names.</summary>
    public static OrderedDictionary<Statistic, string> Known { get; } = new()
    {
        [Statistic.Sum] = "sum",
        [Statistic.Mean] = "mean",
        [Statistic.StandardDeviation] = "standard deviation",
        [Statistic.StandardError] = "standard error",
        [Statistic.Variance] = "variance",
        [Statistic.Count] = "count",
        [Statistic.Median] = "median",
        [Statistic.Minimum] = "minimum",
        [Statistic.Maximum] = "maximum",
        [Statistic.Range] = "range",
    };
}
