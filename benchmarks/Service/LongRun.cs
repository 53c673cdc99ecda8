using System.Diagnostics;
using ClassCoupler.Cli.Service;
using ClassCoupler.Requests;
using ClassCoupler.Results;
using ClassCoupler.Runs;

namespace ClassCoupler.Benchmarks;

/// <summary>
/// What a warm local service adds to a run of Simulation One that takes half a minute in process, on all cores.
/// </summary>
internal static class LongRun
{
    private const double Seconds = 30;
    private const int Pairs = 3;

    public static async Task MeasureAsync()
    {
        var example = await File.ReadAllBytesAsync(Path.Combine(AppContext.BaseDirectory, "simulation-one.json"));
        var trial = RequestReader.Read(example) with { Draws = 200_000, KeepDraws = false };
        await InProcessAsync(trial);
        var request = trial with { Draws = (long)(trial.Draws * Seconds / (await TimeAsync(InProcessAsync, trial)).Seconds) };

        await using var service = await LocalService.StartAsync(LocalServiceOptions.Temporary(key: null), default);
        Task<Result> InServiceAsync(Request sent) => new ServiceRun(service.Url).RunAsync(sent, default);
        await InServiceAsync(trial);

        // In turns, so that a change in the machine's load falls on both.
        List<double> ratios = [];
        for (var pair = 0; pair < Pairs; pair++)
        {
            var (here, there) = (await TimeAsync(InProcessAsync, request), await TimeAsync(InServiceAsync, request));
            if (!here.Result.SequenceEqual(there.Result))
                throw new InvalidOperationException("The two routes gave different results.");
            Console.WriteLine(
                $"{request.Draws:N0} draws: {here.Seconds:F1} s in process, {there.Seconds:F1} s through the service");
            ratios.Add(there.Seconds / here.Seconds);
        }

        Console.WriteLine($"The median ratio is {ratios.Order().ElementAt(Pairs / 2):F2}");
    }

    private static Task<Result> InProcessAsync(Request request) =>
        Task.Run(() => new LocalRun(Experiment.Prepare(request)).Run());

    private static async Task<(double Seconds, byte[] Result)> TimeAsync(Func<Request, Task<Result>> run, Request request)
    {
        var clock = Stopwatch.StartNew();
        var result = await run(request);
        return (clock.Elapsed.TotalSeconds, result.ToJson());
    }
}
