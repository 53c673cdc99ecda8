namespace ClassCoupler.Tests;

/// <summary>A result holds each parameter's moments to the last bit, and the counts of its draws.</summary>
public sealed class VectorPathTests
{
    [Theory]
    [InlineData("simulation-two.json")]
    [InlineData("two-sample-case-2.json")]
    [InlineData("sleep.json")]
    [InlineData("conversion.json")]
    [InlineData("newcomb-student-t.json")]
    [InlineData("longley.json")]
    public async Task Every_vector_width_gives_the_same_bytes(string example)
    {
        var widest = await Result(example, switchedOff: null);

        Assert.Equal(widest, await Result(example, "DOTNET_EnableAVX512"));
        Assert.Equal(widest, await Result(example, "DOTNET_EnableHWIntrinsic"));
    }

    private static async Task<string> Result(string example, string? switchedOff)
    {
        using var workspace = new Workspace();
        if (switchedOff is not null)
            workspace.Variables[switchedOff] = "0";

        var outcome = await workspace.Run("run", Workspace.Example(example), "--draws", "2000", "--json");

        Assert.Equal((0, ""), (outcome.Status, outcome.Error));
        return outcome.Output;
    }
}
