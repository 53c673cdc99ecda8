using ClassCoupler.Messages;
using ClassCoupler.Questions;
using ClassCoupler.Runs;

namespace ClassCoupler.Benchmarks;

/// <summary>The further priors and nulls, on ordinary and on awkward data, beside the default prior.</summary>
internal static class PriorFigures
{
    private const string Usual = """ "groups": [{"n": 30, "mean": 20.7, "sd": 6.6}, {"n": 30, "mean": 17, "sd": 8.3}] """;
    private const string Huge = """ "groups": [{"n": 1e9, "mean": 55, "sd": 1}, {"n": 1e9, "mean": -15, "sd": 2}] """;
    private const string Tiny = """ "groups": [{"n": 2, "mean": 1e6, "sd": 1}, {"n": 2, "mean": 0, "sd": 1}] """;
    private const string Separate = """ "variances": "separate" """, Interval = """ "nullInterval": [-0.2, 0.2] """;
    private const string Greater = """ "alternative": "greater" """, Less = """ "alternative": "less" """;

    public static void Print()
    {
        Console.WriteLine("\n| Prior and data | Bayes factor alone | Set-up | Draws a CPU second | Mean coupling time |");
        Console.WriteLine("|---|---|---|---|---|");
        Row("Default prior", Usual);
        Row("Separate variances", Usual, Separate);
        Row("Separate variances, one-sided", Usual, Separate, Greater);
        Row("Separate variances, 10⁹ a group, t = 10⁶", Huge, Separate);
        Row("The same, one-sided against the data", Huge, Separate, Less);
        Row("Separate variances, 2 a group, t = 10⁶, one-sided", Tiny, Separate, Greater);
        Row("Interval null", Usual, Interval);
        Row("Interval null, 10⁹ a group, t = 10⁶, one-sided against the data", Huge, Interval, Less);
        const string Shifted =
            """ "prior": {"effectSize": {"family": "studentT", "location": 0.35, "scale": 0.1, "degreesOfFreedom": 3}} """;
        Row("Shifted t, one-sided", Usual, Shifted, Greater);
        Row("Shifted t, 2 a group, t = 10⁶", Tiny, Shifted);
        Row("Normal prior on the effect size", Usual, $$""" "prior": {"effectSize": {{Normal(0.3, 0.0225)}} } """);
        Row("A narrow one, far from 10⁹ a group", Huge, $$""" "prior": {"effectSize": {{Normal(-2, 1e-6)}} } """);
        Row("Log odds ratio, 1,180 and 1,041 of 23,000", Proportions(1180, 1041, 23_000), LogOdds(Normal(0, 1), Normal(0, 100)));
        Row("The same, one-sided", Proportions(1180, 1041, 23_000), LogOdds(Normal(0, 1), Normal(0, 100)), Greater);
        Row("Log odds priors far from 10⁹ a group", Proportions(9e8, 1e7, 1e9), LogOdds(Normal(-5, 1e-6), Normal(10, 1e-4)));
        Row("The widest log odds priors, no success in 10⁹ a group", Proportions(0, 0, 1e9), LogOdds(Normal(0, 1e4), Normal(0, 1e4)));
    }

    private static string Normal(double mean, double variance) =>
        FormattableString.Invariant($$"""{"family": "normal", "mean": {{mean}}, "variance": {{variance}} }""");

    private static string Proportions(double first, double second, double trials) => FormattableString.Invariant($$"""
        "model": "binomial", "groups": [{"successes": {{first}}, "trials": {{trials}} }, {"successes": {{second}}, "trials": {{trials}} }]
        """);

    private static string LogOdds(string ratio, string level) => $$""" "prior": {"logOddsRatio": {{ratio}}, "logOdds": {{level}} } """;

    public static void Row(string name, params string[] fields)
    {
        var work = Workload.Of($"{{{string.Join(',', fields)}}}");
        var evidence = CpuMilliseconds(() => work.Request.Question.Integrate(new SetUp(CancellationToken.None)));
        Console.WriteLine(
            $"| {name} | {Figures.Of(evidence, 2)} ms | {Figures.Of(CpuMilliseconds(() => Experiment.Prepare(work.Request)), 2)} ms "
            + $"| {Figures.Rounded(work.DrawsPerCpuSecond(2_000_000), 2):N0} | {Figures.Of(work.MeanCouplingTime(100_000), 4)} |");
    }

    /// <summary>The mean of as many calls as take 0.3 s, in the best of three rounds. The first also warms the code.</summary>
    private static double CpuMilliseconds(Action work) => Enumerable.Range(0, 3).Min(_ =>
    {
        var start = Environment.CpuUsage.TotalTime;
        for (var calls = 1; ; calls++)
        {
            work();
            if ((Environment.CpuUsage.TotalTime - start).TotalMilliseconds is > 300 and var spent)
                return spent / calls;
        }
    });
}
