using static ClassCoupler.Benchmarks.PriorFigures;

namespace ClassCoupler.Benchmarks;

/// <summary>Groups that all differ, correlations and shares, on ordinary and on awkward data.</summary>
internal static class QuestionFigures
{
    private const string AllDiffer = """ "alternative": "allDiffer" """;
    private const string Binomial = """ "model": "binomial" """, Multinomial = """ "model": "multinomial" """;
    private const string NarrowPrior = """ "prior": {"correlation": {"family": "stretchedBeta", "width": 1e-9} } """;

    public static void Print()
    {
        Console.WriteLine(
            "\n| Question and data | Evidence alone | Set-up | Draws a CPU second | Mean coupling time |\n|---|---|---|---|---|");
        foreach (var count in (int[])[6, 20, 50])
            Row($"All differ, {count} means", AllDiffer, Groups(count, i => $$"""{"n": {{10 + i}}, "mean": 0.{{i % 8}}, "sd": 1}"""));
        Row("All differ, 50 means of 10⁹, t = 10⁶", AllDiffer, Groups(50, i => $$"""{"n": 1e9, "mean": {{32 * (i % 3)}}, "sd": 1}"""));
        foreach (var count in (int[])[6, 50])
            Row($"All differ, {count} proportions", AllDiffer, Binomial, Groups(count, i => $$"""{"successes": {{i}}, "trials": 60}"""));

        Row("Correlation, 32 pairs", Pairs(32, "0.09"));
        Row("Correlation, 3 pairs, r = 0.999999", Pairs(3, "0.999999"));
        Row("Correlation, 10⁹ pairs, r = 0.999999", Pairs(1e9, "0.999999"));
        Row("The same, one-sided against the data", Pairs(1e9, "0.999999"), """ "alternative": "less" """);
        Row("The same, under a prior of width 10⁻⁹", Pairs(1e9, "0.999999"), NarrowPrior);

        Row("Shares, 4 categories", Multinomial, Table(1, 4, size: 30));
        Row("Shares, 4 × 4, every pattern", Multinomial, Table(4, 4, size: 30));
        Row("Shares, 8 × 3 of 10⁹, every pattern", Multinomial, Table(8, 3, size: 1_000_000_000));
        Row("Shares, 200 categories", Multinomial, Table(1, 200, size: 30));
    }

    private static string Groups(int count, Func<int, string> group) =>
        $"\"groups\": [{string.Join(',', Enumerable.Range(0, count).Select(group))}]";

    private static string Pairs(double n, string r) =>
        FormattableString.Invariant($$""" "model": "correlation", "data": {"n": {{n}}, "r": {{r}} } """);

    private static string Table(int groups, int categories, int size) => Groups(
        groups, g => $$"""{"counts": [{{string.Join(',', Enumerable.Range(0, categories).Select(k => size + (g + 1) * k % 5 * 9))}}]}""");
}
