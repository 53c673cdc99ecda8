namespace ClassCoupler.Tests;

public sealed class HelpTests : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [Fact]
    public async Task Each_question_has_a_section_that_names_what_it_shares_with_those_above()
    {
        var help = (await work.Run("run", "--help")).Output.ReplaceLineEndings("\n");
        var binomial = Assert.Single(help.Split("\n\n"), section => section.Contains("--model binomial\n", StringComparison.Ordinal));

        Assert.StartsWith("Are the proportions equal?", binomial);
        Assert.Contains("\n  --prior-rate A,B ", binomial);
        Assert.Contains("As above: --value, --group", binomial);
        Assert.DoesNotContain("--paired", binomial);
        Assert.All(help.Split('\n'), line => Assert.InRange(line.Length, 0, 100));
    }

    [Fact]
    public async Task With_a_model_it_has_only_that_questions_flags_and_those_of_all()
    {
        var run = await work.Run("run", "--model", "correlation", "--help");

        Assert.Equal((0, ""), (run.Status, run.Error));
        Assert.All(["--correlation-width", "--null-probability", "--where", "--each", "--out"], flag => Assert.Contains(flag, run.Output));
        Assert.All(["--prior-rate", "--group", "As above"], other => Assert.DoesNotContain(other, run.Output));
    }
}
