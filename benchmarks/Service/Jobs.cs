using System.Diagnostics;
using System.Net;
using System.Text.Json;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;
using ClassCoupler.Cli.Service;

namespace ClassCoupler.Benchmarks;

/// <summary>
/// How long a job of many small experiments takes, from its message to its last row, on a service just started.
/// </summary>
internal static class Jobs
{
    public static async Task MeasureAsync()
    {
        var thousand = await TimeAsync(1_000);
        Console.WriteLine($"A job of 1,000 experiments of 10,000 draws, draws not kept: {thousand:F1} s");
        var tenfold = await TimeAsync(10_000);
        Console.WriteLine($"A job of 10,000: {tenfold:F1} s, {tenfold / thousand:F1} times as long");
    }

    private static async Task<double> TimeAsync(int experiments)
    {
        await using var service = await LocalService.StartAsync(LocalServiceOptions.Temporary(key: null), default);
        using var http = new HttpClient(
            new SocketsHttpHandler { UseProxy = false })
        { BaseAddress = new Uri($"{service.Url}/api/") };
        var lines = string.Join('\n', Enumerable.Range(1, experiments).Select(Request));
        await new BlobContainerClient(service.Storage, "inputs").UploadBlobAsync("job.jsonl", new BinaryData(lines));

        var clock = Stopwatch.StartNew();
        await new QueueClient(service.Storage, "jobs").SendMessageAsync("""{ "id": "job", "blob": "job.jsonl" }""");
        while (true)
        {
            await Task.Delay(TimeSpan.FromSeconds(0.5));
            using var answer = await http.GetAsync("jobs/job");
            if (answer.StatusCode == HttpStatusCode.OK && answer.Headers.RetryAfter is null)
                break;
        }

        var succeeded = (await http.GetStringAsync("jobs/job/results.csv")).Split('\n').Count(row => row.Contains(",succeeded,"));
        return succeeded == experiments
            ? clock.Elapsed.TotalSeconds
            : throw new InvalidOperationException($"Only {succeeded} succeeded.");
    }

    /// <summary>Two groups of twenty values under the default prior, with other data each time.</summary>
    private static string Request(int seed)
    {
        var random = new Random(seed);
        return $$"""{ "groups": [{{Group(0)}}, {{Group(0.1)}}], "draws": 10000, "seed": {{seed}}, "keepDraws": false }""";

        string Group(double shift) =>
            JsonSerializer.Serialize(new { values = Enumerable.Range(0, 20).Select(_ => shift + random.NextDouble()) });
    }
}
