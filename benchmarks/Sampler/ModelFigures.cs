using ClassCoupler.Messages;
using ClassCoupler.Questions;

namespace ClassCoupler.Benchmarks;

/// <summary>Set-up time, speed and coupling time for each kind of model, on ordinary and on awkward data.</summary>
internal static class ModelFigures
{
    private const string Vague = """{"family": "inverseGamma", "shape": 0.001, "scale": 0.001}""";
    private const string Narrow = """{"family": "normal", "mean": 0, "variance": 1e-6}""";
    private const string Huge = """{"n": 1e9, "mean": 30, "sd": 1}, {"n": 1e9, "mean": -15, "sd": 1}""";

    public static void Print()
    {
        Console.WriteLine("\n| Model and data | Set-up | Draws a CPU second | Mean coupling time |\n|---|---|---|---|");
        var eight = string.Join(',', Enumerable.Range(0, 8).Select(i => $$"""{"n": {{10 + i}}, "mean": 0.{{i}}, "sd": 1}"""));
        var eightHuge = string.Join(',', Enumerable.Range(0, 8).Select(i => $$"""{"n": 1e9, "mean": {{i * i}}, "sd": 1}"""));
        Row("Default prior, sleep data", Workload.Example("sleep"));
        Row("Default prior, two groups, one-sided", Workload.Of(
            """{"groups": [{"n": 30, "mean": 20.7, "sd": 6.6}, {"n": 30, "mean": 17, "sd": 8.3}], "alternative": "greater"}"""));
        Row("Default prior, 10⁹ a group, t = 10⁶, one-sided against the data",
            Workload.Of($$"""{"groups": [{{Huge}}], "alternative": "less"}"""));
        Row("Default prior, 3 groups", Workload.Example("plant-growth"));
        Row("Default prior, 8 groups", Workload.Of($$"""{"groups": [{{eight}}]}"""));
        Row("Default prior, 8 groups of 10⁹", Workload.Of($$"""{"groups": [{{eightHuge}}]}"""));
        Row("Normal priors, Simulation One", Tuned("simulation-one"));
        Row("Normal priors, known variances", Tuned("two-sample-case-1"));
        Row("Normal priors, separate variances", Tuned("two-sample-case-3"));
        Row("Normal priors far from 10⁹ a group, one-sided", NormalPriors(Huge, Vague, "less"));
        Row("Normal priors far from 10⁹ a group, separate variances", NormalPriors(Huge, $"[{Vague}, {Vague}]"));
        Row("Normal priors far from 8 groups of 10⁹", NormalPriors(eightHuge, Vague));
        Row("Two proportions", Workload.Example("conversion"));
        Row("Two proportions, one-sided", Workload.Of(File.ReadAllText("examples/conversion.json")
            .Replace("\"seed\"", "\"alternative\": \"greater\", \"seed\"", StringComparison.Ordinal)));
        Row("Three Poisson rates", Workload.Example("insect-sprays"));
        Row("Student-t, 100 values", Workload.StudentT(100), draws: 500_000);
        Row("Student-t, 10,000 values", Workload.StudentT(10_000), draws: 500_000);
        Row("Student-t, 100,000 values", Workload.StudentT(100_000), draws: 500_000);
        Row("Prior candidates, Simulation One, staggered rule",
            Workload.Example("simulation-one").With(CandidateKind.Prior, CouplingRule.Staggered), draws: 50_000);
    }

    private static Workload Tuned(string example) => Workload.Example(example).With(CandidateKind.Tuned, CouplingRule.Staggered);

    private static Workload NormalPriors(string groups, string variance, string alternative = "twoSided") =>
        Workload.Of(
            $$"""{"groups": [{{groups}}], "alternative": "{{alternative}}", "prior": {"mean": {{Narrow}}, "variance": {{variance}} } }""");

    private static void Row(string name, Workload work, long draws = 10_000_000) => Console.WriteLine(
        $"| {name} | {Figures.Of(1000 * work.SetUpSeconds(), 2)} ms | {Figures.Rounded(work.DrawsPerCpuSecond(draws), 2):N0} "
        + $"| {Figures.Of(work.MeanCouplingTime(100_000), 4)} |");
}
