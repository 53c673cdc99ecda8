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

    /// <summary>Beyond 20 terms the search for classes must decide alike too.</summary>
    [Fact]
    public async Task Every_vector_width_finds_the_same_classes_of_a_regression()
    {
        using var folder = new Workspace();
        var random = new Random(1);
        var rows = Enumerable.Range(0, 150).Select(_ => random.GetItems<int>([0, 1, 2, 3], 25))
            .Select(x => (int[])[.. x[1..], x[..4].Sum()]);
        var terms = string.Join(',', Enumerable.Range(1, 24).Select(j => $$"""{"name": "x{{j}}"}"""));
        var data = $$"""{"terms": [{{terms}}], "rows": [{{string.Join(',', rows.Select(row => $"[{string.Join(',', row)}]"))}}]}""";
        var request = folder.Write("wide.json", $$"""{"model": "regression", "seed": 1, "data": {{data}} }""");

        await Every_vector_width_gives_the_same_bytes(folder[request]);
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
