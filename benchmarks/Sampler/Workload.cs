using System.Diagnostics;
using System.Text;
using ClassCoupler.Questions;
using ClassCoupler.Requests;
using ClassCoupler.Runs;

namespace ClassCoupler.Benchmarks;

/// <summary>A request, timed in this process once it is warm.</summary>
internal sealed record Workload(Request Request)
{
    public static Workload Of(string json) => new(RequestReader.Read(Encoding.UTF8.GetBytes(json)) with { Seed = 1 });

    public static Workload Example(string name) => Of(File.ReadAllText($"examples/{name}.json"));

    /// <summary>Heavy-tailed values at the quantiles of their own distribution, so that every run has the same ones.</summary>
    public static string[] StudentValues(int count) =>
    [
        .. Enumerable.Range(0, count).Select(i =>
            FormattableString.Invariant($"{0.25 + MathNet.Numerics.Distributions.StudentT.InvCDF(0, 1, 4, (i + 0.5) / count):0.########}")),
    ];

    public static Workload StudentT(int count) => Of(StudentJson(count, groups: 1));

    /// <summary>The values are dealt to the groups in turn.</summary>
    public static string StudentJson(int count, int groups)
    {
        var dealt = StudentValues(count).Index().GroupBy(value => value.Index % groups, value => value.Item);
        return $$"""
            {"model": "studentT", "groups": [{{string.Join(',', dealt.Select(values => $"{{\"values\": [{string.Join(',', values)}]}}"))}}],
             "prior": {"mean": {"family": "normal", "mean": 0, "variance": 1},
                 "variance": {"family": "inverseGamma", "shape": 1, "scale": 1} } }
            """;
    }

    public Workload With(CandidateKind candidates, CouplingRule rule) => new(Request with { Candidates = candidates, Coupling = rule });

    /// <summary>On one thread, with set-up and summaries, and the draws not written. The best of three runs.</summary>
    public double DrawsPerCpuSecond(long draws) => draws / Best(() => Run(draws, threads: 1), () => Environment.CpuUsage.TotalTime);

    /// <summary>Envelopes, integrals and pilots: all that comes before the first draw.</summary>
    public double SetUpSeconds() => Best(() => Experiment.Prepare(Request), () => Stopwatch.GetElapsedTime(0));

    public double MeanCouplingTime(long draws) => Run(draws, Environment.ProcessorCount).CouplingTime.Mean;

    private static double Best(Action work, Func<TimeSpan> clock)
    {
        for (var warming = Stopwatch.StartNew(); warming.Elapsed.TotalSeconds < 1;)
            work();

        return Enumerable.Range(0, 3).Min(_ =>
        {
            var before = clock();
            work();
            return (clock() - before).TotalSeconds;
        });
    }

    private Results.Result Run(long draws, int threads) =>
        new LocalRun(Experiment.Prepare(Request with { Draws = draws })) { Threads = threads }.Run();
}
