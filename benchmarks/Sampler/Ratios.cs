using ClassCoupler.Messages;

namespace ClassCoupler.Benchmarks;

/// <summary>
/// The product beside its first release and the tools that users would pick instead, all as whole processes. Needs g++, R with
/// BayesFactor and rjags, and the programs that <c>benchmarks/run</c> builds.
/// </summary>
internal sealed class Ratios(string folder)
{
    private static readonly string[] Peers = ["Rscript", "benchmarks/Baselines/peers.R"];
    private static readonly string[] Sleep = ["examples/sleep.json"], Paper = ["examples/simulation-one.json"];
    private static readonly string[] PaperTuned = [.. Paper, "--candidates", "tuned", "--coupling", "staggered"];

    private string Output => Path.Combine(folder, "out");

    public static void Print()
    {
        var folder = Directory.CreateTempSubdirectory("classcoupler-ratios-");
        try
        {
            var ratios = new Ratios(folder.FullName);
            ratios.PrintRates();
            ratios.PrintWaits();
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static void Header(string work, string[] columns)
    {
        Console.WriteLine();
        Row(work, "Against", columns);
        Console.WriteLine($"|---|---|{string.Concat(columns.Select(_ => "---|"))}");
    }

    private static void Row(string work, string against, IEnumerable<string> cells) =>
        Console.WriteLine($"| {work} | {against} | {string.Join(" | ", cells)} |");

    private static string Rate(double perSecond) =>
        perSecond >= 1e6 ? $"{Figures.Of(perSecond / 1e6)} million" : $"{Figures.Rounded(perSecond, 3):N0}";

    private static string Beside(double ours, double theirs) => $"{Rate(ours)} to {Rate(theirs)}: **{Figures.Of(ours / theirs)}×**";

    /// <summary>For each tool, on one thread. Taking off a run of a tenth the length leaves out the start and the set-up.</summary>
    private static double[] DrawsPerCpuSecond(string[] request, long draws, params string[][] tools)
    {
        (double Wall, double Cpu)[] Times(long count) =>
            Child.Race(rounds: 5, Array.ConvertAll<string[], string[]>(
                tools, tool => [.. tool, "run", .. request, "--threads", "1", "--draws", $"{count}"]));

        return [.. Times(draws).Zip(Times(draws / 10), (all, tenth) => 0.9 * draws / (all.Cpu - tenth.Cpu))];
    }

    private static void Rates(string work, string[] request, long draws, string peer, double peersRate)
    {
        double[][] rates =
            [.. VectorWidth.All.Select(width => DrawsPerCpuSecond(request, draws, width.Of(Child.Tool), width.Of(Child.FirstRelease)))];
        Row(work, "Commit ed87f27", rates.Select(rate => Beside(rate[0], rate[1])));
        Row("", peer, rates.Select(rate => Beside(rate[0], peersRate)));
    }

    private void PrintRates()
    {
        Header("Draws a CPU second", [.. VectorWidth.All.Select(width => width.Name)]);
        Rates("Sleep data, default prior", Sleep, 50_000_000, "R BayesFactor", Child.FirstNumber([.. Peers, "bayesfactor"]));
        Rates("Simulation One, tuned", PaperTuned, 50_000_000, "JAGS", Child.FirstNumber([.. Peers, "jags-normal"]));
        Rates("Simulation One, prior candidates", Paper, 200_000, "Scalar C++ coupler", PlainCoupler());
        Rates("Student-t, 100 values", StudentT(100, groups: 1), 1_500_000, "JAGS",
            Child.FirstNumber([.. Peers, "jags-student", .. Workload.StudentValues(100)]));
    }

    private void PrintWaits()
    {
        string[] teeth = ["run", "examples/data/ToothGrowth.csv", "--value", "len", "--group", "supp"], inR = [.. Peers, "whole-process"];
        string[] written = ["run", .. Sleep, "--draws", "10000000", "--out", Output];
        string[] asParquet = [.. written, "--draws-format", "parquet"], many = ["run", .. Sleep, "--draws", "50000000"];
        Header("Wall time", ["Native program", .. VectorWidth.All.Select(width => $"Tool, {width.Name}")]);
        string[][] programs = [Child.Native, .. VectorWidth.All.Select(width => width.Of(Child.Tool))];
        string[][] released = [Child.FirstRelease, .. VectorWidth.All.Select(width => width.Of(Child.FirstRelease))];

        Row("ToothGrowth, 100,000 draws", "Rscript with BayesFactor", programs.Select(ours => Waits([.. ours, .. teeth], inR)));
        Row("10⁷ draws written as Parquet", "CSV by commit ed87f27",
            programs.Zip(released, (ours, theirs) => Waits([.. ours, .. asParquet], [.. theirs, .. written])));
        Row("10⁷ draws written as CSV", "The same",
            programs.Zip(released, (ours, theirs) => Waits([.. ours, .. written], [.. theirs, .. written])));
        Row("5 × 10⁷ draws on all cores", "One thread",
            programs.Select(ours => Waits([.. ours, .. many], [.. ours, .. many, "--threads", "1"])));
        foreach (var (groups, name) in new[] { (1, "one group"), (2, "two groups") })
        {
            var request = StudentT(100_000, groups);
            Row($"Student-t, 100,000 values in {name}, 100,000 draws", "", programs.Select(ours => Waits([[.. ours, "run", .. request]])));
        }
    }

    /// <summary>No run pays for removing the files of the one before.</summary>
    private string Waits(params string[][] oursAndTheirs) => Child.Race(rounds: 3, oursAndTheirs, before: ClearOutput) switch
    {
        [var ours, var theirs] => $"{Figures.Of(ours.Wall)} s to {Figures.Of(theirs.Wall)} s: **{Figures.Of(theirs.Wall / ours.Wall)}×**",
        var alone => $"{Figures.Of(alone[0].Wall)} s",
    };

    private void ClearOutput() => Directory.CreateDirectory(Output).Delete(recursive: true);

    private string[] StudentT(int count, int groups)
    {
        var path = Path.Combine(folder, $"student-{count}-{groups}.json");
        File.WriteAllText(path, Workload.StudentJson(count, groups));
        return [path];
    }

    private double PlainCoupler()
    {
        var program = Path.Combine(folder, "plain_coupler");
        Child.Output("g++", "-O3", "-march=native", "benchmarks/Baselines/plain_coupler.cpp", "-o", program);
        return Enumerable.Range(0, 3).Max(_ => Child.FirstNumber(program, "20000"));
    }
}
