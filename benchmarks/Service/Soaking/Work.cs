using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using ClassCoupler.Formats.Draws;
using ClassCoupler.Formats.Tables;
using ClassCoupler.Requests;
using ClassCoupler.Runs;

namespace ClassCoupler.Benchmarks.Soaking;

/// <summary>Keeps small and large experiments, a regression, many tests and a job under way, and remembers what was accepted.</summary>
internal sealed class Work(Caller caller)
{
    private const int MostOfAKind = 1000;
    private const int ExperimentsPerJob = 25;

    /// <summary>Enough for their set-up to fan out over activities.</summary>
    private const int TestsPerFamily = 300;

    /// <summary>Requests repeat after so many, which spares runs in process.</summary>
    private const int Seeds = 5;

    private readonly ConcurrentQueue<(string Id, string Request)> experiments = [];
    private readonly ConcurrentQueue<string> jobs = [];

    public string Accepted =>
        $"{Count("small")} small experiments, {Count("large")} of several batches, {Count("regression")} regressions of 22 terms, "
        + $"{Count("family")} families of {TestsPerFamily} tests, and {jobs.Count} jobs of {ExperimentsPerJob}";

    /// <summary>Each kind's next is submitted when its last has succeeded, until told to finish. Ends at the first fault.</summary>
    public async Task RunAsync(CancellationToken finish)
    {
        Task[] kinds =
        [
            RepeatAsync(n => ExperimentAsync($"small-{n}", Groups(2_000, n)), finish),
            RepeatAsync(n => ExperimentAsync($"large-{n}", Groups(200_000, n)), finish),
            RepeatAsync(n => ExperimentAsync($"regression-{n}", Regression(n)), finish),
            RepeatAsync(n => ExperimentAsync($"family-{n}", Family(n)), finish),
            RepeatAsync(JobAsync, finish),
        ];
        await foreach (var kind in Task.WhenEach(kinds))
            await kind;
    }

    /// <returns>The number of experiments whose result and draws are those of a run in process, which is all of them.</returns>
    /// <exception cref="InvalidOperationException">One is missing or differs.</exception>
    public async Task<int> VerifyAsync()
    {
        foreach (var job in jobs)
        {
            var rows = Encoding.UTF8.GetString(await caller.GetAsync($"jobs/{job}/results.csv")).Split('\n')[1..^1];
            var expected = Enumerable.Range(1, ExperimentsPerJob).Select(n => $"{job}-{n},succeeded");
            if (!rows.Select(row => string.Join(',', row.Split(',')[..2])).SequenceEqual(expected))
                throw new InvalidOperationException($"The rows of {job} are not one success for each experiment.");
        }

        foreach (var same in experiments.GroupBy(experiment => experiment.Request, experiment => experiment.Id))
        {
            var inProcess = InProcess(same.Key);
            foreach (var id in same)
            {
                var result = await caller.GetAsync($"experiments/{id}/result");
                if ((Digest(result), Digest(await caller.GetAsync($"experiments/{id}/draws.csv"))) != inProcess)
                    throw new InvalidOperationException($"The files of {id} differ from those of a run in process.");
            }
        }

        return experiments.Count;
    }

    private static async Task RepeatAsync(Func<int, Task> work, CancellationToken finish)
    {
        for (var n = 1; n <= MostOfAKind && !finish.IsCancellationRequested; n++)
            await work(n);
    }

    private static string Groups(int draws, int n) =>
        $$"""{ "groups": [{ "values": [5.1, 6.3, 5.8, 7] }, { "values": [4.2, 5, 4.4] }], "draws": {{draws}}, "seed": {{n % Seeds}} }""";

    private static string Family(int n)
    {
        var tests = Enumerable.Range(1, TestsPerFamily)
            .Select(j => $$"""{ "name": "{{j}}", "groups": [{ "n": 20, "mean": {{j % 7}}, "sd": 9 }] }""");
        return $$"""{ "tests": [{{string.Join(',', tests)}}], "draws": 30000, "seed": {{n % Seeds}} }""";
    }

    /// <summary>With over 20 terms an activity sets it up, and stores the outcome for the batches.</summary>
    private static string Regression(int n)
    {
        const int terms = 22;
        var random = new Random(1);
        var csv = new StringBuilder().AppendJoin(',', Enumerable.Range(1, terms).Select(j => $"x{j}")).Append(",y\n");
        for (var row = 0; row < 120; row++)
        {
            int[] cells = [.. Enumerable.Range(0, terms).Select(_ => random.Next(1000))];
            csv.AppendJoin(',', cells.Append(cells[0] - (cells[1] / 2) + random.Next(1000))).Append('\n');
        }

        var content = Convert.ToBase64String(Encoding.UTF8.GetBytes(csv.ToString()));
        var table = $$"""{ "content": "{{content}}", "value": "y" }""";
        return $$"""{ "model": "regression", "table": {{table}}, "draws": 60000, "seed": {{n % Seeds}} }""";
    }

    private static (string Result, string Draws) InProcess(string request)
    {
        var experiment = Experiment.Prepare(RequestReader.Read(Encoding.UTF8.GetBytes(request), new TableReader()));
        using var draws = new MemoryStream();
        draws.Write(DrawsCsv.Header(experiment.Columns));
        var result = new LocalRun(experiment) { NewBuffer = () => new CsvBatchBuffer(draws) }.Run();
        return (Digest(result.ToJson()), Digest(draws.ToArray()));
    }

    private static string Digest(byte[] bytes) => Convert.ToHexString(SHA256.HashData(bytes));

    private int Count(string kind) => experiments.Count(experiment => experiment.Id.StartsWith(kind, StringComparison.Ordinal));

    private async Task ExperimentAsync(string id, string request)
    {
        await caller.PutAsync($"experiments/{id}", request);
        experiments.Enqueue((id, request));
        await caller.SucceedsAsync($"experiments/{id}");
    }

    /// <summary>By turns over HTTP and through the queue. One of its experiments needs an orchestration of its own.</summary>
    private async Task JobAsync(int n)
    {
        var id = $"job-{n}";
        var requests = Enumerable.Range(1, ExperimentsPerJob).Select(i => Groups(i == 7 ? 260_000 : 2_000, i)).ToList();
        var message = $$"""{ "id": "{{id}}", "experiments": [{{string.Join(',', requests)}}] }""";
        await (n % 2 == 0 ? caller.EnqueueAsync(id, message) : caller.PutAsync($"jobs/{id}", message));
        jobs.Enqueue(id);
        foreach (var (index, request) in requests.Index())
            experiments.Enqueue(($"{id}-{index + 1}", request));
        await caller.SucceedsAsync($"jobs/{id}");
    }
}
