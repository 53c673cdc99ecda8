using System.IO.Pipelines;
using System.Text;
using ClassCoupler.Functions;

namespace ClassCoupler.Tests;

/// <summary>The service and the command line run under a heap of 1 GiB here.</summary>
[Collection(nameof(StrainedService))]
public sealed class MemoryTests(StrainedService strained) : SharedServiceTests(strained)
{
    [Fact]
    public async Task Eight_bodies_of_27_MB_at_once_are_all_accepted_or_told_when_to_come_back()
    {
        var body = Encoding.ASCII.GetBytes(RequestOf(bytes: 27_000_000));
        var ids = Enumerable.Range(0, 8).Select(i => $"{Id}-{i}").ToList();

        await Task.WhenAll(ids.Select(id => SubmitAsync($"experiments/{id}", body)));

        var inProcess = await Tool.RunAsync(["run", Scratch.Write("large.json", Encoding.ASCII.GetString(body)), "--json"]);
        foreach (var id in ids)
            Assert.Equal(inProcess.Output, Encoding.UTF8.GetString(await Api.ResultAsync(id)));
        Assert.DoesNotContain("OutOfMemory", Service.Log);
    }

    [Fact]
    public async Task While_slow_uploads_hold_the_memory_another_gets_503_with_Retry_After_and_a_small_request_runs()
    {
        // Each is of unknown length and so counts as 32 MB. An eighth of the heap has room for three.
        Pipe[] uploads = [.. Enumerable.Range(0, 4).Select(_ => new Pipe(new PipeOptions(pauseWriterThreshold: 0)))];
        var start = Encoding.ASCII.GetBytes(Samples.Quick().ToJsonString().PadRight(2 * MemoryBudget.SmallBytes));
        foreach (var upload in uploads)
            await upload.Writer.WriteAsync(start);
        var calls = uploads.Select(upload => Api.SendAsync(HttpMethod.Post, "experiments", new StreamContent(upload.Reader.AsStream())))
            .ToList();

        await Api.RunAsync(Id, Samples.Quick());
        await Eventually.TrueAsync(() => Service.Log.Contains("A call of PostExperiment was put off"));
        Array.ForEach(uploads, upload => upload.Writer.Complete());

        var answers = (await Task.WhenAll(calls)).OrderBy(answer => answer.Status).ToList();
        Assert.Equal([202, 202, 202, 503], answers.Select(answer => (int)answer.Status));
        Assert.Contains("no memory to spare", answers[^1].AssertProblem(HttpStatusCode.ServiceUnavailable, "busy"));
        Assert.NotNull(answers[^1].Response.Headers.RetryAfter);
    }

    [Fact]
    public async Task A_jobs_request_that_is_over_the_limit_gets_a_part_to_itself_and_fails_alone()
    {
        var line = Samples.Quick().ToJsonString().PadRight(1_000_000) + '\n';
        var file = string.Concat(Enumerable.Repeat(line, 4)) + Samples.Quick().ToJsonString().PadRight(34_000_000);
        await Service.Container("inputs").UploadBlobAsync(Id, new BinaryData(file));

        await SubmitAsync($"jobs/{Id}", Encoding.ASCII.GetBytes($$"""{ "blob": "{{Id}}" }"""));

        var status = await Api.EndAsync($"jobs/{Id}");
        Assert.Equal((4, 1), ((int)status["succeeded"]!, (int)status["failed"]!));
        Assert.Equal("over-limit", (string?)(await Api.GetAsync($"experiments/{Id}-5")).Json["error"]!["code"]);
        Assert.Contains($"Job {Id} ran its experiments 5 to 5", Service.Log);
    }

    [Fact]
    public async Task A_request_file_may_have_200_MB_and_a_larger_one_is_refused_by_name()
    {
        var path = Scratch.PathOf("large.json");
        var block = Encoding.ASCII.GetBytes(string.Concat(Enumerable.Range(0, 1000).Select(i => $"1{i:D3}.123456789012345, ")));
        await using (var file = File.Create(path))
        {
            file.Write("""{ "draws": 1000, "groups": [{ "values": ["""u8);
            for (var i = 0; i < 9_000; i++)
                file.Write(block);
            file.Write("1] }] }"u8);
        }

        var within = await Tool.RunAsync(["run", path, "--seed", "1", "--json"], StrainedService.SmallHeap);
        await File.AppendAllTextAsync(path, new string(' ', 18_000_000));
        var over = await Tool.RunAsync(["run", path], StrainedService.SmallHeap);

        Assert.True(within.Status == 0, within.Error);
        Assert.Equal(9_000_001, (int)JsonNode.Parse(within.Output)!["request"]!["groups"]![0]!["n"]!);
        Assert.Equal(2, over.Status);
        Assert.Contains("over the limit of 200 MB", over.Error);
    }

    [Fact]
    public async Task While_the_room_is_taken_a_large_reader_waits_and_a_small_one_does_not()
    {
        using var budget = new MemoryBudget(heapBytes: 1 << 30);
        var first = await budget.ForReadingAsync(200 << 20, default);

        var second = budget.ForReadingAsync(1 << 20, default);
        var small = budget.ForReadingAsync(MemoryBudget.SmallBytes, default);

        Assert.Equal((false, true), (second.IsCompleted, small.IsCompleted));
        first!.Dispose();
        Assert.NotNull(await second);
    }

    private static string RequestOf(int bytes)
    {
        var random = new Random(1);
        var text = new StringBuilder("""{ "draws": 1000, "seed": 1, "groups": [{ "values": [0""");
        while (text.Length < bytes)
            text.Append(',').Append(random.Next(10)).Append('.').Append(random.Next(10));
        return text.Append("] }] }").ToString();
    }

    private Task SubmitAsync(string path, byte[] body) => Eventually.TrueAsync(async () =>
    {
        var answer = await Api.SendAsync(HttpMethod.Put, path, new ByteArrayContent(body));
        if (answer.Status == HttpStatusCode.Accepted)
            return true;

        Assert.Contains("no memory to spare", answer.AssertProblem(HttpStatusCode.ServiceUnavailable, "busy"));
        await Task.Delay(answer.Response.Headers.RetryAfter!.Delta!.Value);
        return false;
    });
}
