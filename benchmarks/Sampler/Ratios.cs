using ClassCoupler.Messages;
using ClassCoupler.Questions;

namespace ClassCoupler.Benchmarks;

/// <summary>The product beside the tools that users would pick instead. Needs g++, and R with BayesFactor and rjags.</summary>
internal static class Ratios
{
    private static readonly string[] Peers = ["Rscript", "benchmarks/Baselines/peers.R"];

    public static void Print()
    {
        Console.WriteLine("\n| Work | ClassCoupler | Against | Its figure | Ratio |\n|---|---|---|---|---|");
        Workload paper = Workload.Example("simulation-one"), sleep = Workload.Example("sleep");
        Rates("Simulation One, prior candidates, simultaneous rule", paper.DrawsPerCpuSecond(100_000), "scalar C++ coupler",
            PlainCoupler());
        Rates("Sleep data, paired, default prior", sleep.DrawsPerCpuSecond(30_000_000), "R BayesFactor",
            Child.FirstNumber([.. Peers, "bayesfactor"]));
        Rates(
            "Simulation One, tuned",
            paper.With(CandidateKind.Tuned, CouplingRule.Staggered).DrawsPerCpuSecond(30_000_000),
            "JAGS",
            Child.FirstNumber([.. Peers, "jags-normal"]));
        Rates(
            "Student-t, 100 values",
            Workload.StudentT(100).DrawsPerCpuSecond(1_000_000),
            "JAGS",
            Child.FirstNumber([.. Peers, "jags-student", .. Workload.StudentValues(100)]));
        Times(
            "Whole process, 100,000 draws on the sleep data",
            Child.CpuSeconds([.. Child.Tool, "run", "examples/sleep.json", "--threads", "1"]),
            "Rscript with BayesFactor",
            Child.CpuSeconds([.. Peers, "whole-process"]));
        var (one, two) = sleep.ThreadSeconds(50_000_000);
        Times("Two threads, 5 × 10⁷ draws on the sleep data (wall time)", two, "one thread", one);
    }

    private static double PlainCoupler()
    {
        var program = Path.Combine(Directory.CreateDirectory("artifacts").FullName, "plain_coupler");
        Child.Output("g++", "-O3", "-march=native", "benchmarks/Baselines/plain_coupler.cpp", "-o", program);
        return Enumerable.Range(0, 3).Max(_ => Child.FirstNumber(program, "20000"));
    }

    private static void Rates(string work, double ours, string peer, double theirs) =>
        Console.WriteLine(
            $"| {work} | {Figures.Rounded(ours, 3):N0}/s | {peer} | {Figures.Rounded(theirs, 3):N0}/s | {Figures.Of(ours / theirs)}× |");

    private static void Times(string work, double ours, string peer, double theirs) =>
        Console.WriteLine($"| {work} | {Figures.Of(ours)} s | {peer} | {Figures.Of(theirs)} s | {Figures.Of(theirs / ours)}× |");
}
