using System.Buffers;
using ClassCoupler.Formats.Draws;

namespace ClassCoupler.Tests;

public sealed class DrawsFormatTests : IDisposable
{
    private readonly Workspace work = new();

    private string[] Files => [.. work.Entries.Where(entry => entry != "out").Select(entry => entry["out/".Length..])];

    public void Dispose() => work.Dispose();

    [Fact]
    public async Task Parquet_holds_the_draws_of_the_csv_whatever_the_threads_and_each_format_replaces_the_last()
    {
        await Run("csv", "--draws", "140000");
        var (csv, result) = (Bytes("draws.csv"), Bytes("result.json"));

        await Run("parquet", "--draws", "140000", "--threads", "5");
        var parquet = Bytes("draws.parquet");
        Assert.Equal(["draws.parquet", "report.html", "result.json"], Files);
        Assert.Equal(result, Bytes("result.json"));
        Assert.Equal(csv, await AsCsv(parquet));

        await Run("parquet", "--draws", "140000", "--threads", "1");
        Assert.Equal(parquet, Bytes("draws.parquet"));

        await Run("none", "--draws", "140000");
        Assert.Equal(["report.html", "result.json"], Files);
        Assert.Equal(result, Bytes("result.json"));
    }

    [Fact]
    public async Task A_users_own_draws_are_neither_removed_nor_replaced_by_Parquet()
    {
        work.Write("out/draws.csv", "lottery,winner\n");
        work.Write("out/draws.parquet", "PAR1 of another program, and long enough PAR1");

        var refused = await Run("parquet");
        var none = await Run("none");
        Assert.Equal("lottery,winner\n", File.ReadAllText(work["out/draws.csv"]));
        var csv = await Run("csv", "--draws", "10");

        Assert.Equal((2, 0, 0), (refused.Status, none.Status, csv.Status));
        Assert.Contains("would replace " + Path.Combine("out", "draws.parquet"), refused.Error);
        Assert.StartsWith("PAR1 of another", File.ReadAllText(work["out/draws.parquet"]));
    }

    [Fact]
    public async Task Earlier_draws_that_are_the_input_are_kept()
    {
        await Run("parquet", "--draws", "100");
        var draws = Bytes("draws.parquet");
        string[] ofDraws = ["run", "out/draws.parquet", "--value", "mu", "--draws", "100", "--out", "out"];

        var refused = await work.Run([.. ofDraws, "--draws-format", "parquet"]);
        var run = await work.Run(ofDraws);

        Assert.Equal((2, 0), (refused.Status, run.Status));
        Assert.Equal(draws, Bytes("draws.parquet"));
    }

    [Fact]
    public async Task Earlier_draws_that_are_read_through_a_link_are_kept()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows lets few users make links.");
        await Run("parquet", "--draws", "100");
        Directory.CreateSymbolicLink(work["latest"], "out");

        var run = await work.Run("run", "latest/draws.parquet", "--value", "mu", "--draws", "100", "--out", "out");

        Assert.Equal(0, run.Status);
        Assert.True(File.Exists(work["out/draws.parquet"]));
    }

    [Theory]
    [InlineData("--draws-format parquet", "--draws-format: this says how --out keeps the draws.")]
    [InlineData("--draws-format xlsx --out out", "--draws-format: \"xlsx\" is not allowed; expected csv, parquet or none.")]
    public async Task A_format_that_is_unknown_or_has_no_folder_is_refused(string flags, string message)
    {
        var run = await work.Run(["run", Workspace.Example("sleep.json"), .. flags.Split(' ')]);

        Assert.Equal(2, run.Status);
        Assert.StartsWith(message, run.Error);
        Assert.Empty(work.Entries);
    }

    private static async Task<byte[]> AsCsv(byte[] parquet)
    {
        var tables = await ParquetDrawReader.ReadAsync(new MemoryStream(parquet), TestContext.Current.CancellationToken);
        var csv = new ArrayBufferWriter<byte>();
        csv.Write(DrawsCsv.Header(tables[0].Parameters));
        foreach (var table in tables)
            DrawsCsv.WriteRows(table.Draws, csv);
        return csv.WrittenSpan.ToArray();
    }

    private byte[] Bytes(string name) => File.ReadAllBytes(work["out/" + name]);

    private Task<Outcome> Run(string format, params string[] flags) =>
        work.Run(["run", Workspace.Example("sleep.json"), "--seed", "1", "--out", "out", "--draws-format", format, .. flags]);
}
