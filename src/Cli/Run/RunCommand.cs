using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using ClassCoupler.Formats.Draws;
using ClassCoupler.Formats.Requests;
using ClassCoupler.Numerics;
using ClassCoupler.Requests;
using ClassCoupler.Results;
using ClassCoupler.Runs;

namespace ClassCoupler.Cli.Run;

internal sealed class RunCommand : Command
{
    private readonly Argument<FileInfo> input = new Argument<FileInfo>("file") { Description = "A request in JSON" }.AcceptExistingOnly();
    private readonly Option<double?> draws = new("--draws") { Description = "The number of draws (default 100,000)" };
    private readonly Option<long?> seed = new("--seed") { Description = "The seed (default: chosen and recorded)" };
    private readonly Option<int?> threads = new("--threads") { Description = "Threads to use (default: all cores)" };
    private readonly Option<DirectoryInfo?> output = new("--out") { Description = "A folder for result.json and draws.csv" };
    private readonly Option<bool> json = new("--json") { Description = "Print result.json instead of the summary" };

    public RunCommand()
        : base("run", "Run an experiment")
    {
        Add(input);
        foreach (var option in (Option[])[draws, seed, threads, output, json])
            Add(option);
        SetAction((parsed, cancellation) => Task.FromResult(Run(parsed, cancellation)));
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue(threads) < 1)
            throw new RefusalException(RefusalException.Invalid, "--threads", "expected at least 1.");

        var experiment = Experiment.Prepare(ReadRequest(parsed), cancellation);
        var folder = parsed.GetValue(output);
        folder?.Create();
        using var csv = folder is null ? null : File.Create(Path.Combine(folder.FullName, "draws.csv"));
        csv?.Write(DrawsCsv.Header(experiment.Columns));
        var result = new LocalRun(experiment)
        {
            Threads = parsed.GetValue(threads) ?? Environment.ProcessorCount,
            NewBuffer = csv is null ? null : () => new CsvBatchBuffer(csv),
        }.Run(cancellation);

        if (folder is not null)
            File.WriteAllBytes(Path.Combine(folder.FullName, "result.json"), result.ToJson());
        if (parsed.GetValue(json))
            Console.OpenStandardOutput().Write(result.ToJson());
        else
            Print(result);
        if (!result.Check.Passed)
            Console.Error.WriteLine(Check.Failure);
        return result.Check.Passed ? ExitStatus.Succeeded : ExitStatus.Failed;
    }

    private Request ReadRequest(ParseResult parsed)
    {
        using var document = RequestDocument.Parse(File.ReadAllBytes(parsed.GetRequiredValue(input).FullName));
        if (document.RootElement.ValueKind != JsonValueKind.Object || (parsed.GetValue(draws) is null && parsed.GetValue(seed) is null))
            return RequestReader.Read(document.RootElement);

        var request = JsonObject.Create(document.RootElement) ?? [];
        if (parsed.GetValue(draws) is { } count)
            request["draws"] = count;
        if (parsed.GetValue(seed) is { } number)
            request["seed"] = number;
        return RequestReader.Read(JsonElement.Parse(request.ToJsonString()));
    }

    private static void Print(Result result)
    {
        Console.WriteLine($"Probability of the null: {Figures.Of(result.NullProbability, 5)} (share of draws {Figures.Of(result.NullShare.Estimate, 5)})");
        Console.WriteLine($"Bayes factor, alternative over null: {Figures.OfLog(result.LogBayesFactor)}");
        foreach (var (name, parameter) in result.Parameters)
            Console.WriteLine($"{name}: mean {Figures.Of(parameter.Mean)}, 95% interval {Figures.Of(parameter.Quantiles["0.025"])} to {Figures.Of(parameter.Quantiles["0.975"])}");
        Console.WriteLine($"{result.Request.Draws:N0} exact draws, seed {result.Request.Seed}, mean coupling time {Figures.Of(result.CouplingTime.Mean, 4)}");
        foreach (var warning in result.Warnings)
            Console.WriteLine($"Warning: {warning}");
    }
}
