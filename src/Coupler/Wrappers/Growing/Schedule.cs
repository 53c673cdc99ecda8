namespace ClassCoupler.Wrappers.Growing;

/// <summary>After how many rows the evidence is looked at.</summary>
internal static class Schedule
{
    public const int MostStages = 2 * Step;

    private const int Step = 200;

    /// <summary>
    /// Every row up to 200, and then up to 200 more with the last. Those grow by equal factors, as the information does, and so
    /// take only about 24 passes' worth of a million rows.
    /// </summary>
    public static IEnumerable<int> For(int rows)
    {
        var n = 0;
        while (n < Math.Min(rows, Step))
            yield return ++n;

        for (var left = Step; n < rows; left--)
        {
            n = left == 1 ? rows : Math.Max(n + 1, (int)Math.Round(n * Math.Pow((double)rows / n, 1d / left)));
            yield return n;
        }
    }
}
