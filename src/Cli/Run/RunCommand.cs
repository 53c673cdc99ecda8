using System.CommandLine;
using ClassCoupler.Cli.Service;
using ClassCoupler.Formats.Draws;
using ClassCoupler.Formats.Reports;
using ClassCoupler.Questions;
using ClassCoupler.Requests;
using ClassCoupler.Results;
using ClassCoupler.Runs;

namespace ClassCoupler.Cli.Run;

internal sealed class RunCommand : Command
{
    private const int MostThreads = 1024;

    private readonly Argument<string> file = new("file");
    private readonly RequestFlags flags = new(Catalog.BuiltIn);
    private readonly Option<string> threads =
        new("--threads") { HelpName = "N", Description = "Threads to use (default: all cores)" };
    private readonly Option<string> output =
        new("--out") { HelpName = "DIR", Description = "A folder for result.json, report.html, the draws and other tables" };
    private readonly Option<string> drawsFormat =
        new("--draws-format") { HelpName = "csv|parquet|none", Description = "How --out keeps the draws (default: csv)" };
    private readonly Option<bool> json = new("--json") { Description = "Print result.json instead of the summary" };
    private readonly Option<string> service =
        new("--service") { HelpName = "local|URL", Description = "Run through a service, not in process" };

    public RunCommand()
        : base("run", "Test a table or a request")
    {
        Add(file);
        foreach (var option in (Option[])[.. flags.Options, threads, output, drawsFormat, json, service])
            Add(option);
        SetAction(RunAsync);
    }

    /// <summary>Of the question that the command line names, or else of all.</summary>
    public string Help(ParseResult parsed, int width)
    {
        var given = flags.Given(parsed);
        var chosen = given.Catalog.Find(given.ChosenModel);
        return new RunHelp(given.Catalog, Options.Except(flags.Options), width).Of(chosen);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var threadCount = ReadThreads(parsed.GetValue(threads));
        var format = ReadDrawsFormat(parsed.GetValue(drawsFormat), hasFolder: parsed.GetValue(output) is not null);
        var input = new RunInput(parsed.GetRequiredValue(file), flags.Given(parsed));
        try
        {
            var request = input.Read(cancellation);
            using var folder = parsed.GetValue(output) is { } path ? new OutputFolder(path, input.Files, format) : null;
            var result = parsed.GetValue(service) is { } address
                ? await RunInServiceAsync(request, address, folder, cancellation)
                : RunInProcess(Prepare(request, threadCount, cancellation), threadCount, folder, cancellation);
            return Deliver(result, folder, parsed.GetValue(json), cancellation);
        }
        catch (RefusalException refusal)
        {
            throw input.InUsersTerms(refusal);
        }
    }

    private static int ReadThreads(string? text) => text is null
        ? Environment.ProcessorCount
        : int.TryParse(text, out var count) && count is >= 1 and <= MostThreads
            ? count
            : throw new RefusalException(
                RefusalException.Invalid,
                "--threads",
                $"{text} is not allowed; expected a whole number from 1 to {MostThreads:N0}.");

    private static DrawsFormat ReadDrawsFormat(string? text, bool hasFolder)
    {
        var format = text switch
        {
            null or "csv" => DrawsFormat.Csv,
            "parquet" => DrawsFormat.Parquet,
            "none" => DrawsFormat.None,
            _ => throw Refusal($"\"{text}\" is not allowed; expected csv, parquet or none."),
        };
        return text is null || hasFolder ? format : throw Refusal("this says how --out keeps the draws. Add --out DIR, or leave it out.");

        static RefusalException Refusal(string message) => new(RefusalException.Invalid, "--draws-format", message);
    }

    private static Experiment Prepare(Request request, int threads, CancellationToken cancellation)
    {
        using var progress = ProgressBar.OnTerminal();
        return Experiment.Prepare(request, new SetUp(cancellation) { Threads = threads, OnProgress = progress.ShowSetUp });
    }

    private static Result RunInProcess(Experiment experiment, int threads, OutputFolder? folder, CancellationToken cancellation)
    {
        using var progress = ProgressBar.OnTerminal();
        return new LocalRun(experiment)
        {
            Threads = threads,
            NewBuffer = folder?.Draws is { } name ? BeginDraws(experiment, folder.DrawsFormat, folder.Open(name)) : null,
            OnProgress = drawn => progress.Show((double)drawn / experiment.Request.Draws),
        }.Run(cancellation);
    }

    private static Func<IBatchBuffer> BeginDraws(Experiment experiment, DrawsFormat format, Stream file)
    {
        if (format == DrawsFormat.Parquet)
        {
            var parquet = new DrawsParquet(file, experiment.Columns, experiment.Request.Draws);
            return () => new ParquetBatchBuffer(parquet);
        }

        file.Write(DrawsCsv.Header(experiment.Columns));
        return () => new CsvBatchBuffer(file);
    }

    private static async Task<Result> RunInServiceAsync(
        Request request, string address, OutputFolder? folder, CancellationToken cancellation)
    {
        // What the service would refuse at once is refused before it is started or called.
        if (request.Question.SetUpTime != SetUpTime.Seconds)
            Experiment.Prepare(request, cancellation);
        if (folder?.Draws is not null && !request.KeepDraws)
            Console.Error.WriteLine($"There will be no {folder.Draws}: the request tells the service not to keep its draws.");
        using var progress = ProgressBar.OnTerminal();
        return await new ServiceRun(address)
        {
            Draws = request.KeepDraws && folder?.Draws is { } name ? folder.Open(name) : null,
            DrawsAsParquet = folder?.DrawsFormat == DrawsFormat.Parquet,
            OnProgress = drawn => progress.Show((double)drawn / request.Draws),
        }.RunAsync(request, cancellation);
    }

    private static void WriteTables(Result result, OutputFolder folder)
    {
        foreach (var table in ResultCsv.All.Where(table => table.IsIn(result)))
        {
            if (folder.HoldsAnother(OptionalFile.Of(table)))
                Console.Error.WriteLine($"The folder has a {table.Name} that no run wrote. It was kept, and this run's was not written.");
            else
                folder.Open(table.Name).Write(table.Of(result, Catalog.BuiltIn));
        }
    }

    private static int Deliver(Result result, OutputFolder? folder, bool asJson, CancellationToken cancellation)
    {
        var document = asJson || folder is not null ? result.ToJson() : [];
        if (folder is not null)
        {
            folder.Open(OutputFolder.Report).Write(new Report(result, Catalog.BuiltIn).ToHtml(cancellation));
            folder.Open(OutputFolder.Result).Write(document);
            WriteTables(result, folder);
            cancellation.ThrowIfCancellationRequested();
            folder.Commit();
        }

        if (asJson)
            Console.OpenStandardOutput().Write(document);
        else
            Terminal.Write(Console.Out, TextSummary.Of(result));
        if (!result.Check.Passed)
            Console.Error.WriteLine(Check.Failure);
        return result.Check.Passed ? ExitStatus.Succeeded : ExitStatus.Failed;
    }
}
