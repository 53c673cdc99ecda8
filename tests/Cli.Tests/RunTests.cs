using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace ClassCoupler.Tests;

public sealed class RunTests : IDisposable
{
    private const string Small = """{"groups": [{"values": [1.2, 0.7, 1.9, -0.3]}], "seed": 3}""";

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public async Task Simulation_one_gives_the_probability_known_from_quadrature()
    {
        var run = await work.Run("run", Workspace.Example("simulation-one.json"), "--draws", "4,000", "--json");

        Assert.Equal("", run.Error);
        Assert.Equal(0.8669825, run.Result.GetProperty("nullProbability").GetDouble(), 1e-6);
        Assert.Equal(
            0.8669825,
            run.Result.GetProperty("nullShare").GetProperty("estimate").GetDouble(),
            5 * Math.Sqrt(0.867 * 0.133 / 4000));
        Assert.Equal(4000, run.Result.GetProperty("request").GetProperty("draws").GetInt32());
    }

    [Fact]
    public async Task A_runs_own_tables_are_replaced_or_removed_and_a_users_file_of_that_name_is_kept()
    {
        var table = work.Write("out/sequential.csv", "x,y\n1,5\n2,3\n4,4\n");

        await work.Run("run", table, "--each", "all", "--draws", "100", "--out", "out");
        var terms = File.ReadAllLines(work["out/terms.csv"]);
        var second = await work.Run("run", table, "--value", "x", "--sequential", "--draws", "100", "--out", "out");

        Assert.Equal(["name", "x", "y"], terms.Select(line => line.Split(',')[0]));
        Assert.Equal(["out", "out/draws.csv", "out/report.html", "out/result.json", "out/sequential.csv"], work.Entries);
        Assert.StartsWith("x,y\n", File.ReadAllText(work[table]));
        Assert.Equal(0, second.Status);
        Assert.Contains("has a sequential.csv that no run wrote", second.Error);
    }

    [Fact]
    public async Task The_files_are_the_same_bytes_on_one_thread_and_on_many()
    {
        var request = work.Write("request.json", Small);

        var one = await work.Run("run", request, "--threads", "1", "--out", "one", "--json");
        await work.Run("run", request, "--threads", "5", "--out", "many");

        Assert.Equal(one.Output, File.ReadAllText(work["many/result.json"]));
        Assert.All(Directory.GetFiles(work["one"]), file =>
            Assert.Equal(File.ReadAllBytes(file), File.ReadAllBytes(work["many/" + Path.GetFileName(file)])));
        var draws = File.ReadAllLines(work["many/draws.csv"]);
        Assert.Equal("draw,class,mu,variance,effectSize,couplingTime", draws[0]);
        Assert.Equal(
            Enumerable.Range(1, 100_000),
            draws.Skip(1).Select(line => int.Parse(line.Split(',')[0], CultureInfo.InvariantCulture)));
    }

    [Fact]
    public async Task The_recorded_request_repeats_a_run_whose_seed_was_chosen()
    {
        var first = await work.Run(
            "run", work.Write("request.json", """{"groups": [{"values": [1, 2, 4]}], "draws": 500}"""), "--json");

        var again = await work.Run("run", work.Write("again.json", first.Result.GetProperty("request").GetRawText()), "--json");

        Assert.Equal(first.Output, again.Output);
    }

    [Fact]
    public async Task Flags_replace_the_fields_of_a_request()
    {
        var run = await work.Run(
            "run", work.Write("request.json", Small), "--seed", "9007199254740991", "--draws", "1e3", "--null-value", "-1.5",
            "--alternative", "greater", "--null-probability", "0.2", "--prior-mean", "-1,4", "--prior-variance", "2,0.5",
            "--candidates", "prior", "--coupling", "simultaneous", "--json");

        var expected = JsonElement.Parse("""
            {"seed": 9007199254740991, "draws": 1000, "nullValue": -1.5, "alternative": "greater",
             "candidates": "prior", "coupling": "simultaneous",
             "prior": {"nullProbability": 0.2, "mean": {"family": "normal", "mean": -1, "variance": 4},
                       "variance": {"family": "inverseGamma", "shape": 2, "scale": 0.5}}}
            """);
        Assert.All(expected.EnumerateObject(), field =>
            Assert.True(
                JsonElement.DeepEquals(field.Value, run.Result.GetProperty("request").GetProperty(field.Name)), field.Name));
    }

    [Theory]
    [InlineData(
        """{"groups": [{"n": 5, "mean": 1, "sd": -2}], "drawz": 5}""",
        "",
        "drawz: unknown field",
        "groups[0].sd: -2 is not allowed")]
    [InlineData("""{"groups": [""", "", "not valid JSON at line 1")]
    [InlineData("""{"groups": [{"values": [1, 2]}], "seed": 1, "seed": 2}""", "--draws 5", "seed: given more than once")]
    [InlineData("""{"groups": [{"values": [1, 2]}], "prior": 7}""", "--null-probability 0.1", "prior: 7 is not allowed")]
    [InlineData(Small, "--draws 0 --null-probability 1", "--draws: 0 is not allowed", "--null-probability: 1 is not allowed")]
    [InlineData(Small, "--draws many --prior-mean 1", "--draws: \"many\" is not allowed", "--prior-mean: \"1\" is not allowed")]
    [InlineData(Small, "--null-value 1,5", "--null-value: \"1,5\" is not allowed")]
    [InlineData(Small, "--prior-mean 0,-1 --prior-variance 1,1", "--prior-mean (variance): -1 is not allowed")]
    [InlineData(Small, "--prior-rate 1,1", "--prior-rate: this model has no such setting", "--model: binomial or poisson.")]
    [InlineData(Small, "--model studentT --null-interval=-1,1", "--null-interval: this model has no such setting", "--model: normal.")]
    [InlineData(Small, "--threads 0", "--threads: 0 is not allowed")]
    [InlineData(Small, "--colour red", "'--colour'", "classcoupler run --help")]
    public async Task A_refused_input_exits_2_names_its_faults_and_writes_nothing(
        string request, string flags, params string[] messages)
    {
        string[] words = flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        var run = await work.Run(["run", work.Write("request.json", request), "--out", "out", .. words]);

        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.All(messages, message => Assert.Contains(message, run.Error));
        Assert.DoesNotContain("   at ", run.Error);
        Assert.Equal(["request.json"], work.Entries);
    }

    [Theory]
    [InlineData("absent.json", "out", "absent.json: no such file.")]
    [InlineData("kept", "out", "kept: this is a folder")]
    [InlineData("kept/result.json", "kept", "--out: the run would replace")]
    [InlineData("kept/result.json", "kept/result.json", "is a file; expected a folder")]
    [InlineData("kept/result.json", "kept/result.json/below", "cannot be written")]
    public async Task A_wrong_path_is_refused_and_nothing_is_lost(string input, string output, string message)
    {
        work.Write("kept/result.json", Small);

        var run = await work.Run("run", input, "--out", output);

        Assert.Equal(2, run.Status);
        Assert.Contains(message, run.Error);
        Assert.Equal(["kept", "kept/result.json"], work.Entries);
        Assert.Equal(Small, File.ReadAllText(work["kept/result.json"]));
    }

    [Theory]
    [InlineData("INT", "out")]
    [InlineData("TERM", "out/new/deeper")]
    public async Task A_signal_stops_the_run_and_leaves_the_folder_as_it_was(string signal, string output)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no kill command.");
        Assert.SkipWhen(
            signal == "INT" && IgnoresInterrupts(), "A shell started the tests in the background, so SIGINT is ignored.");
        work.Write("out/result.json", "earlier");
        using var process = work.Start(
            "run", work.Write("request.json", Small), "--draws", "1e8", "--threads", "1", "--out", output);
        while (!process.HasExited && !work.Entries.Any(entry => entry.Contains(".draws.csv", StringComparison.Ordinal)))
            await Task.Delay(20, TestContext.Current.CancellationToken);

        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]);
        var run = await Workspace.Finish(process);

        Assert.Equal(new Outcome(1, "", "Stopped before the run ended. Nothing was written.\n"), run);
        Assert.Equal(["out", "out/result.json", "request.json"], work.Entries);
        Assert.Equal("earlier", File.ReadAllText(work["out/result.json"]));
    }

    private static bool IgnoresInterrupts()
    {
        using var shell = Process.Start("sh", ["-c", "kill -INT $$"]);
        shell.WaitForExit();
        return shell.ExitCode == 0;
    }
}
