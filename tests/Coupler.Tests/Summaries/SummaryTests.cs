using ClassCoupler.Runs;
using ClassCoupler.Summaries;

namespace ClassCoupler.Tests.Summaries;

public sealed class SummaryTests
{
    // A peak at the data, and one at the prior that is hundreds of times wider, in one class.
    private const string UnequalPeaks = """
        {"groups": [{"n": 12, "mean": 1000, "sd": 1}], "prior": {"nullProbability": 0.1,
         "mean": {"family": "normal", "mean": 0, "variance": 5700}, "variance": {"family": "inverseGamma", "shape": 1, "scale": 1}}}
        """;

    public static TheoryData<string> Cases =>
        ["simulation-one-tuned", "huge-t-three-values", "far-from-zero", "two-peaks-under-the-null", "plant-growth", "conversion-less",
            "all-successes", "unequal peaks"];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Summaries_describe_the_draws(string name)
    {
        var run = Run.Of(
            name == "unequal peaks" ? Run.Read(UnequalPeaks) : Run.Read(CaseFile.KnownPosteriors[name].At("request")), 100_003);

        foreach (var (parameter, summary) in run.Result.Parameters)
        {
            var draws = run[parameter];
            List<double> outsideNull = [.. draws.Where((_, i) => run.Classes[i] != 0)];
            AssertDescribes(summary, draws, summary.Histogram.AtomValue is null ? draws : outsideNull);
            Assert.Equal(outsideNull.Count < FurtherDraws.Enough, run.Result.GivenAlternativeDraws is not null);
            if (outsideNull.Count >= FurtherDraws.Enough)
                AssertDescribes(Assert.IsType<ParameterSummary>(summary.GivenAlternative), outsideNull, outsideNull);
        }

        Assert.Equal(
            run.Result.Classes.Select((_, j) => (long)run.Classes.Count(drawn => drawn == j)), run.Result.Classes.Select(of => of.Draws));
    }

    [Fact]
    public void Quantiles_stay_finer_than_the_Monte_Carlo_error_in_a_long_run()
    {
        var run = Run.Of(Run.Read(UnequalPeaks), 2_100_000);

        AssertQuantiles(run.Result.Parameters["mu"], [.. run["mu"].Order()], share: 0.2);
    }

    [Theory]
    [InlineData("simulation-two", 2_000)]
    [InlineData("sleep", 20_000)]
    public void Coupling_times_are_described_exactly(string example, int draws)
    {
        var run = Run.Of(Run.Example(example), draws);
        var (times, summary) = (run.CouplingTimes, run.Result.CouplingTime);

        Assert.Equal((times.Average(), times.Min(), times.Max()), (summary.Mean, summary.Min, summary.Max));
        AssertCounts(summary.Histogram, [.. times.Select(time => (double)time)]);
    }

    [Fact]
    public void A_single_draw_is_its_own_summary()
    {
        var run = Run.Of(Run.Example("sleep"), 1);
        var (mu, draw) = (run.Result.Parameters["mu"], run["mu"][0]);

        Assert.Equal((draw, 0), (mu.Mean, mu.Sd));
        Assert.All(mu.Quantiles.Values, quantile => Assert.Equal(draw, quantile));
    }

    [Fact]
    public void An_exact_sum_loses_nothing()
    {
        var random = new Random(1);
        double[] terms = [double.Epsilon, 1e308,
            .. Enumerable.Range(0, 999).Select(_ => Math.ScaleB(random.NextDouble() - 0.5, random.Next(-1070, 1000)))];
        var digits = new long[ExactSum.Length];
        foreach (var term in terms.Append(-0.1).Concat(terms.Select(term => -term)))
            ExactSum.Add(digits, term);

        Assert.Equal(-0.1, ExactSum.Value(digits));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(600)]
    [InlineData(4300)]
    public void A_value_falls_in_the_bin_above_the_edges_that_it_reaches(int edges)
    {
        // Edges of every magnitude, so that some cells are crowded and most are empty.
        var random = new Random(1);
        double[] sorted = [.. Enumerable.Range(0, edges).Select(_ => Math.ScaleB(random.NextDouble() - 0.5, random.Next(-60, 60))).Order()];
        double[] values =
            [.. sorted.SelectMany(edge => new[] { Math.BitDecrement(edge), edge, edge * 1.5 }), 0, double.MinValue, double.MaxValue];
        var counts = new long[2 * (edges + 1)];

        new Bins(sorted).Tally([.. values, .. new double[8]], new long[values.Length], counts, new long[values.Length + 8]);

        var expected = values.CountBy(x => 2 * sorted.Count(edge => edge <= x)).ToDictionary();
        Assert.Equal(counts.Select((_, place) => (long)expected.GetValueOrDefault(place)), counts);
    }

    private static void AssertDescribes(ParameterSummary summary, List<double> draws, List<double> inHistogram)
    {
        var shifted = draws.Average(x => x - draws[0]);
        var sd = Math.Sqrt(draws.Sum(x => Math.Pow(x - draws[0] - shifted, 2)) / (draws.Count - 1));
        Assert.Equal(draws[0] + shifted, summary.Mean, 1e-10 * sd + 1e-15 * Math.Abs(draws[0]));
        Assert.Equal(sd, summary.Sd, 1e-7 * sd);
        Assert.Equal(summary.Sd / Math.Sqrt(draws.Count), summary.StandardError);
        Assert.Equal(summary.Histogram.AtomValue == 0 ? (double)draws.Count(x => x > 0) / draws.Count : null, summary.ProbabilityPositive);
        Assert.Equal(draws.Count - inHistogram.Count, summary.Histogram.Atom);
        AssertCounts(summary.Histogram, inHistogram);
        AssertQuantiles(summary, [.. draws.Order()], share: 0.7);
    }

    private static void AssertCounts(Histogram histogram, List<double> draws)
    {
        var edges = histogram.Edges;
        Assert.Equal(edges.Zip(edges.Skip(1), (low, high) => (long)draws.Count(x => x >= low && x < high)), histogram.Counts);
        Assert.Equal((draws.Count(x => x < edges[0]), draws.Count(x => x >= edges[^1])), (histogram.Below, histogram.Above));
    }

    /// <summary>Each quantile's rank is within the given share of the Monte Carlo error, √(n·q(1 − q)).</summary>
    private static void AssertQuantiles(ParameterSummary summary, double[] sorted, double share)
    {
        Assert.Equal(["0.025", "0.25", "0.5", "0.75", "0.975"], summary.Quantiles.Keys);
        foreach (var (q, quantile) in ((double[])[0.025, 0.25, 0.5, 0.75, 0.975]).Zip(summary.Quantiles.Values))
        {
            var slack = share * Math.Sqrt(sorted.Length * q * (1 - q)) + 1;
            Assert.InRange(quantile, sorted[(int)Math.Max(0, q * sorted.Length - slack)],
                sorted[(int)Math.Min(sorted.Length - 1, q * sorted.Length + slack)]);
        }
    }
}
