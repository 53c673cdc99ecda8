using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using ClassCoupler.Benchmarks;

var files = Array.FindAll(args, arg => arg.EndsWith(".csv", StringComparison.Ordinal));
args = [.. args.Except(files)];
Dictionary<string, Action> parts = new()
{
    ["ratios"] = Ratios.Print,
    ["variates"] = VariateLimit.Print,
    ["models"] = ModelFigures.Print,
    ["priors"] = PriorFigures.Print,
    ["questions"] = QuestionFigures.Print,
    ["memory"] = PeakMemory.Print,
    ["many"] = ManyFigures.Print,
    ["regression"] = () => RegressionFigures.Print(files),

    // In process, because the kernels are internal to the library.
    ["kernels"] = () =>
        BenchmarkRunner.Run<Kernels>(DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance))),
};
if (args.Length == 0 || !args.All(parts.ContainsKey))
{
    Console.Error.WriteLine(
        $"Name one or more of: {string.Join(", ", parts.Keys)}. Run from the repository's root, after a Release build.");
    return 2;
}

foreach (var part in args)
    parts[part]();
return 0;
