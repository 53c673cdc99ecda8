using System.Text.Json;

namespace ClassCoupler.Tests;

public sealed class TableTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    // The Bayes factors are those of ttestBF in R's BayesFactor 0.9.12.
    [Theory]
    [InlineData("ToothGrowth.csv --value len --group supp", 1.198757)]
    [InlineData("sleep.csv --value extra --group group --pair-by ID", 17.25888)]
    [InlineData("sleep.csv --value extra --group group --paired --levels 2,1 --alternative greater", 34.41694)]
    [InlineData("mtcars.csv --value mpg --group am", 86.58973)]
    public async Task Flags_on_the_sample_tables_give_the_known_Bayes_factors(string line, double bayesFactor)
    {
        var words = line.Split(' ');

        var run = await work.Run(["run", Workspace.Example("data/" + words[0]), .. words[1..], "--draws", "100", "--json"]);

        Assert.Equal(Math.Log(bayesFactor), run.Result.GetProperty("logBayesFactor").GetDouble(), 1e-4);
    }

    [Theory]
    [InlineData(
        "page,visits,sales\nA,50,9\nB,60,4\n", "--model binomial --totals sales,visits --prior-rate 2,8",
        """{"groups": [{"name": "A", "successes": 9, "trials": 50}, {"name": "B", "successes": 4, "trials": 60}], "prior": {"nullProbability": 0.5, "rate": {"family": "beta", "alpha": 2, "beta": 8}}}""")]
    [InlineData(
        "3\n0\n4\n", "--model poisson --null-value 2 --prior-rate 2,0.5",
        """{"groups": [{"events": 7, "exposure": 3}], "prior": {"nullProbability": 0.5, "rate": {"family": "gamma", "shape": 2, "rate": 0.5}}}""")]
    [InlineData(
        "\"a,1\";@b\n1,5;1\n4;2\n", "--model studentT --columns \"a,1\",@b --paired --degrees-of-freedom 2.5 --prior-mean 0,4 --prior-variance 1,1",
        """{"groups": [{"name": "a,1 − @b", "values": [0.5, 2]}], "degreesOfFreedom": 2.5}""")]
    public async Task Each_model_is_reached_from_a_table(string table, string flags, string fields)
    {
        var run = await work.Run(["run", work.Write("data.txt", table), .. flags.Split(' '), "--draws", "100", "--json"]);

        Assert.All(JsonElement.Parse(fields).EnumerateObject(), field =>
            Assert.True(
                JsonElement.DeepEquals(field.Value, run.Result.GetProperty("request").GetProperty(field.Name)), field.Name));
    }

    [Fact]
    public async Task A_request_finds_its_table_beside_it_and_gives_the_result_of_the_flags()
    {
        var table = work.Write("study/data.csv", "x,g\n1,a\nNA,a\n2,a\n4,b\n7,b\n");
        var request = work.Write("study/request.json", """{"table": {"file": "data.csv", "group": "g"}, "seed": 5}""");

        var byRequest = await work.Run("run", request, "--draws", "100", "--json");
        var byFlags = await work.Run("run", table, "--group", "g", "--seed", "5", "--draws", "100", "--json");

        Assert.Equal(byFlags.Output, byRequest.Output);
        Assert.Equal("Left out 1 missing value of \"a\" (row 3).", byRequest.Result.GetProperty("warnings")[0].GetString());
    }

    [Theory]
    [InlineData(
        "a,b\n1,2\n3,5\n", "", "--value: several columns hold numbers: \"a\", \"b\". Choose one, or several with --columns.")]
    [InlineData("a\n1\n\u001B[31mred\n2\n3\n", "", "data.csv: row 3, column \"a\": \"[31mred\" is not a number.")]
    [InlineData("a\n0\n1\n", "--model binomial", "--null-value: missing")]
    [InlineData("a\n0\n1\n", "--model poisson --null-value 1", "--prior-rate: missing")]
    [InlineData("a\n0\n1\n", "--model studentT", "give --prior-mean and --prior-variance. For example")]
    [InlineData("a\n0\n1\n", "--prior-mean 0,1", "--prior-variance: missing; expected SHAPE,SCALE.")]
    [InlineData("a\n1\n1\n", "", "Check the data, or give --prior-mean and --prior-variance.")]
    [InlineData("a\n1\n2\n", "--effect-scale 1 --prior-mean 0,1 --prior-variance 1,1", "--effect-scale: 1 is not allowed here")]
    public async Task Refusals_speak_of_flags_and_not_of_JSON(string table, string flags, string message)
    {
        var run = await work.Run(
            ["run", work.Write("data.csv", table), "--out", "out", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        Assert.Equal(2, run.Status);
        Assert.Contains(message, run.Error);
        Assert.DoesNotMatch(@"table\.\w|prior\.\w|[{\u001B]", run.Error);
        Assert.Equal(["data.csv"], work.Entries);
    }

    [Fact]
    public async Task A_column_that_is_named_like_a_field_keeps_its_name()
    {
        var run = await work.Run("run", work.Write("data.csv", "prior.mean,table.group\n1,2\n3,5\n"));

        Assert.Equal(
            "--value: several columns hold numbers: \"prior.mean\", \"table.group\". Choose one, or several with --columns.",
            run.Error.Split(" Or ")[0]);
    }

    [Fact]
    public async Task Every_example_in_the_help_runs()
    {
        foreach (var file in Directory.GetFiles(Workspace.Example(""), "*", SearchOption.AllDirectories))
            File.Copy(file, work[Path.GetFileName(file)], overwrite: true);
        var lines = (await work.Run("--help"))
            .Output.Split('\n').Where(line => line.StartsWith("    classcoupler run", StringComparison.Ordinal));

        var runs = await Task.WhenAll(lines.Select(line => work.Run(line.Trim().Split(' ')[1..])));

        Assert.Equal(7, runs.Length);
        Assert.All(runs, run => Assert.Equal((0, ""), (run.Status, run.Error)));
    }
}
