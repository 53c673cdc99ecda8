using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using Azure.Storage.Blobs.Models;
using Microsoft.AspNetCore.Http;
using Parquet;

namespace ClassCoupler.Tests;

public class DownloadTests(SharedService shared) : SharedServiceTests(shared)
{
    private const int Draws = 70_000;

    private static readonly Lazy<Task<(byte[] Result, byte[] Draws)>> InProcess = new(() => Tool.RunInProcessAsync(Request));

    /// <summary>Three batches.</summary>
    private static JsonObject Request => Samples.Quick().With("draws", Draws);

    [Fact]
    public async Task A_part_has_the_header_and_its_rows_of_the_whole_as_CSV_and_as_Parquet()
    {
        await Api.RunAsync(Id, Request);
        var lines = Encoding.UTF8.GetString((await InProcess.Value).Draws).Split('\n')[..^1];
        var perBatch = int.Parse((await Service.BlobsAsync($"{Id}/request.json"))[0].Metadata["drawsperbatch"], provider: null);
        (string Query, int First, int Count)[] parts =
        [
            ("", 1, Draws), ("count=1", 1, 1), ($"first={Draws}", Draws, 1), ($"first={perBatch}&count=2", perBatch, 2),
            ($"first={perBatch + 1}&count={perBatch}", perBatch + 1, perBatch), ($"first=69990&count={long.MaxValue}", 69_990, 11),
        ];

        foreach (var (query, first, count) in parts)
        {
            string[] expected = [lines[0], .. lines[first..(first + count)]];
            var csv = Encoding.UTF8.GetString(await Api.FileAsync(Id, $"draws.csv?{query}"));
            Assert.Equal(expected.Append(""), csv.Split('\n'));
            Assert.Equal(expected, await LinesOfParquetAsync(await Api.FileAsync(Id, $"draws.parquet?{query}")));
        }

        foreach (var query in (string[])["first=0", "count=0", "first=x", "count=1.5", "first=", "first=1&first=2", $"first={Draws + 1}"])
        {
            var refused = await Api.GetAsync($"experiments/{Id}/draws.csv?{query}");
            Assert.StartsWith(query[..5], refused.AssertProblem(HttpStatusCode.BadRequest, "invalid-query"));
        }
    }

    [Fact]
    public async Task A_part_needs_only_its_own_files_even_in_a_folder_that_was_restored_without_its_metadata()
    {
        await Api.RunAsync(Id, Request);
        await Service.OrchestrationEndsAsync(Id);
        foreach (var blob in (await Service.BlobsAsync($"{Id}/")).Where(blob => !blob.Name.EndsWith("1.parquet", StringComparison.Ordinal))
            .OrderBy(blob => blob.Name.EndsWith("request.json", StringComparison.Ordinal)))
        {
            var file = await Service.Experiments.GetBlobClient(blob.Name).DownloadContentAsync();
            await Service.Experiments.UploadBlobAsync(blob.Name.Replace(Id, $"{Id}-copy"), file.Value.Content);
        }

        Assert.Equal(await Api.FileAsync(Id, "draws.csv?first=69000"), await Api.FileAsync($"{Id}-copy", "draws.csv?first=69000"));
        (await Api.GetAsync($"experiments/{Id}-copy/draws.csv")).AssertProblem(HttpStatusCode.NotFound, "not-found");
    }

    [Theory]
    [InlineData("one bit")]
    [InlineData("cut short")]
    [InlineData("another batch")]
    public async Task A_damaged_file_of_draws_is_named_and_logged_and_never_passes_for_whole(string damage)
    {
        await Api.RunAsync(Id, Request);
        var blob = Service.Experiments.GetBlobClient($"{Id}/draws/000001.parquet");
        BlobDownloadResult stored = await blob.DownloadContentAsync();
        var bytes = stored.Content.ToArray();
        var options = new BlobUploadOptions();
        if (damage == "one bit")
        {
            bytes[bytes.Length / 2] ^= 1;
            options.Metadata = stored.Details.Metadata;
        }
        else
        {
            var other = await Service.Experiments.GetBlobClient($"{Id}/draws/000000.parquet").DownloadContentAsync();
            bytes = damage == "cut short" ? bytes[..1000] : other.Value.Content.ToArray();
        }

        await blob.UploadAsync(new BinaryData(bytes), options);

        foreach (var file in (string[])["draws.csv", "draws.parquet"])
        {
            await Assert.ThrowsAsync<HttpRequestException>(() => Api.GetAsync($"experiments/{Id}/{file}"));
            var answer = await Api.GetAsync($"experiments/{Id}/{file}?first=30000");
            Assert.Contains($"{Id}/draws/000001.parquet", answer.AssertProblem(HttpStatusCode.InternalServerError, "damaged-file"));
        }

        await Eventually.TrueAsync(
            () => Service.Log.Contains($"Error: Experiment {Id} has a damaged file in storage: draws/000001.parquet"));
    }

    [Fact]
    public async Task The_command_line_obeys_Retry_After_rides_out_empty_500s_and_resumes_a_download()
    {
        ConcurrentDictionary<string, int> calls = [];
        ConcurrentQueue<long> putTimes = [];
        ConcurrentQueue<string?> firstDraws = [];
        await using var middleman = await Middleman.StartAsync(Service, (middleman, call) =>
        {
            var path = call.Request.Path.Value!;
            var kind = call.Request.Method == "PUT" ? "put" : path.Count('/') == 3 ? "status" : Path.GetFileName(path);
            if (kind == "put")
                putTimes.Enqueue(Stopwatch.GetTimestamp());
            if (kind == "draws.csv")
                firstDraws.Enqueue(call.Request.Query["first"]);

            return (kind, calls.AddOrUpdate(kind, 1, (_, count) => count + 1)) switch
            {
                ("put", 1) => AnswerAsync(call, StatusCodes.Status503ServiceUnavailable, retryAfter: "3"),
                ("put", 2) or ("status", 1) or ("draws.csv", 2) => AnswerAsync(call, StatusCodes.Status500InternalServerError),
                ("draws.csv", 1 or 3) => middleman.PassOnAsync(call, mostBytes: 1_000_003),
                ("draws.csv", 4) or ("result", 1) => middleman.PassOnAsync(call, mostBytes: 20),
                _ => middleman.PassOnAsync(call),
            };
        });

        var run = await RunThroughAsync(middleman);

        Assert.True(run.Status == 0, run.Error);
        Assert.Equal((await InProcess.Value).Draws, await File.ReadAllBytesAsync(Scratch.PathOf("out/draws.csv")));
        Assert.Equal((await InProcess.Value).Result, await File.ReadAllBytesAsync(Scratch.PathOf("out/result.json")));
        Assert.True(Stopwatch.GetElapsedTime(putTimes.First(), putTimes.ElementAt(1)).TotalSeconds > 2.9);
        Assert.NotEqual("1", firstDraws.Last());
    }

    [Fact]
    public async Task The_command_line_gets_whole_draws_from_a_service_that_knows_no_parts()
    {
        var downloads = 0;
        await using var middleman = await Middleman.StartAsync(Service, (middleman, call) =>
        {
            var isFirstDownload = call.Request.QueryString.HasValue && ++downloads == 1;
            call.Request.QueryString = QueryString.Empty;
            return middleman.PassOnAsync(call, isFirstDownload ? 1_000_003 : int.MaxValue);
        });

        var run = await RunThroughAsync(middleman);

        Assert.True(run.Status == 0, run.Error);
        Assert.Equal((await InProcess.Value).Draws, await File.ReadAllBytesAsync(Scratch.PathOf("out/draws.csv")));
        Assert.Equal(2, downloads);
    }

    [Fact]
    public async Task The_command_line_joins_parts_of_Parquet_into_the_file_of_a_run_in_process()
    {
        var downloads = 0;
        await using var middleman = await Middleman.StartAsync(Service, (middleman, call) =>
        {
            // After each break the tool asks for less, here until it is less than all.
            var isDownload = call.Request.Path.Value!.EndsWith("draws.parquet", StringComparison.Ordinal);
            return middleman.PassOnAsync(call, isDownload && ++downloads <= 2 ? 100_003 : int.MaxValue);
        });
        string[] run = ["run", Scratch.Write("request.json", Request.ToJsonString()), "--draws-format", "parquet", "--out"];

        var served = await Tool.RunAsync([.. run, Scratch.PathOf("served"), "--service", middleman.Url]);
        await Tool.RunAsync([.. run, Scratch.PathOf("local")]);

        Assert.True(served.Status == 0, served.Error);
        Assert.Equal(4, downloads);
        Assert.Equal(
            await File.ReadAllBytesAsync(Scratch.PathOf("local/draws.parquet")),
            await File.ReadAllBytesAsync(Scratch.PathOf("served/draws.parquet")));
    }

    [Fact]
    public async Task The_command_line_names_a_damaged_file_and_writes_nothing()
    {
        await using var middleman = await Middleman.StartAsync(Service, async (middleman, call) =>
        {
            if (call.Request.Path.Value!.Split('/') is [.., var id, "draws.csv"])
                await Service.Experiments.GetBlobClient($"{id}/draws/000000.parquet").UploadAsync(new BinaryData("?"), overwrite: true);
            await middleman.PassOnAsync(call);
        });

        var run = await RunThroughAsync(middleman);

        Assert.Equal(1, run.Status);
        Assert.Contains("draws/000000.parquet is damaged", run.Error);
        Assert.False(Directory.Exists(Scratch.PathOf("out")));
    }

    private static Task AnswerAsync(HttpContext call, int status, string? retryAfter = null)
    {
        call.Response.StatusCode = status;
        call.Response.Headers.RetryAfter = retryAfter;
        return Task.CompletedTask;
    }

    private static async Task<List<string>> LinesOfParquetAsync(byte[] file)
    {
        await using var reader = await ParquetReader.CreateAsync(new MemoryStream(file));
        var fields = reader.Schema.DataFields;
        List<string> lines = [string.Join(',', fields.Select(field => field.Name))];
        for (var group = 0; group < reader.RowGroupCount; group++)
        {
            using var rows = reader.OpenRowGroupReader(group);
            List<string[]> columns = [await CellsAsync<long>(0), await CellsAsync<int>(1)];
            for (var column = 2; column < fields.Length - 1; column++)
                columns.Add(await CellsAsync<double>(column));
            columns.Add(await CellsAsync<int>(fields.Length - 1));
            lines.AddRange(columns[0].Select((_, row) => string.Join(',', columns.Select(cells => cells[row]))));

            async Task<string[]> CellsAsync<T>(int column)
                where T : struct
            {
                var values = new T[rows.RowCount];
                await rows.ReadAsync(fields[column], values.AsMemory());
                return Array.ConvertAll(values, value => $"{value}");
            }
        }

        return lines;
    }

    private Task<(int Status, string Output, string Error)> RunThroughAsync(Middleman middleman) => Tool.RunAsync(
        ["run", Scratch.Write("request.json", Request.ToJsonString()), "--service", middleman.Url, "--out", Scratch.PathOf("out")]);
}
