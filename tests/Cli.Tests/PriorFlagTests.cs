using System.Text.Json.Nodes;

namespace ClassCoupler.Tests;

/// <summary>Flags that each give one number of a prior, and the flag of an interval. JSON here has single quotes.</summary>
public sealed class PriorFlagTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Theory]
    [InlineData("sleep", "--effect-scale 2", "{'family':'cauchy','scale':2}")]
    [InlineData("sleep", "--effect-scale 2 --effect-df 4", "{'family':'studentT','location':0,'scale':2,'degreesOfFreedom':4}")]
    [InlineData("informed", "--effect-scale 2", "{'family':'studentT','location':0.35,'scale':2,'degreesOfFreedom':3}")]
    [InlineData("informed", "--effect-normal -1,2", "{'family':'normal','mean':-1,'variance':2}")]
    public async Task A_flag_for_one_number_keeps_the_others(string example, string flags, string prior)
    {
        var request = (await Run(example, flags)).Result.GetProperty("request");

        AssertJson(prior, request.GetProperty("prior").GetProperty("effectSize").GetRawText());
    }

    [Theory]
    [InlineData("--null-interval -0.1,0.3", "[-0.1,0.3]")]
    [InlineData("--null-interval=-Inf,−0.2", "[null,-0.2]")]
    [InlineData("--null-interval=0.2,", "[0.2,null]")]
    public async Task An_intervals_end_may_be_open(string flags, string interval) =>
        AssertJson(interval, (await Run("sleep", flags)).Result.GetProperty("request").GetProperty("nullInterval").GetRawText());

    [Theory]
    [InlineData("--null-interval=inf,1", "--null-interval: \"inf,1\" is not allowed; expected two ends")]
    [InlineData("--null-interval=1,0", "--null-interval: 1,0 is not allowed; expected a lower end")]
    [InlineData("--effect-scale 2 --effect-df 0.5", "--effect-df (degreesOfFreedom): 0.5 is not allowed")]
    [InlineData("--effect-location 1 --effect-normal 0,1", "--effect-normal: give either this or --effect-location")]
    public async Task A_fault_names_the_flag_that_was_typed(string flags, string message)
    {
        var run = await Run("sleep", flags);

        Assert.Equal(2, run.Status);
        Assert.StartsWith(message, run.Error);
    }

    private static void AssertJson(string expected, string found) =>
        Assert.Equal(expected.Replace('\'', '"'), JsonNode.Parse(found)?.ToJsonString());

    private Task<Outcome> Run(string example, string flags) =>
        work.Run(["run", Workspace.Example($"{example}.json"), "--draws", "10", "--json", .. flags.Split(' ')]);
}
