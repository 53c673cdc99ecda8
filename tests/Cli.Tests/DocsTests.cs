using System.Text.RegularExpressions;

namespace ClassCoupler.Tests;

/// <summary>Runs the commands of the README and the docs. A block of text right below a command is what that must print.</summary>
public sealed partial class DocsTests : IDisposable
{
    private static readonly string Docs = Path.Combine(AppContext.BaseDirectory, "docs");

    private readonly Workspace work = new();

    public static TheoryData<string> PagesWithCommands =>
        [.. Directory.GetFiles(Docs).Select(Path.GetFileName).OfType<string>().Where(page => CommandsIn(page).Any())];

    public void Dispose() => work.Dispose();

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public async Task A_pages_commands_run_and_print_what_it_shows(string page)
    {
        foreach (var (command, shown) in CommandsIn(page))
        {
            var words = Word().Matches(command).Select(word => word.Value.Trim('\''));
            var run = await work.Run(
                [.. words.Select(word => word.Split('/', 2) is ["examples", var name] ? Workspace.Example(name) : word)]);

            Assert.Equal((command, 0, ""), (command, run.Status, run.Error));

            // A line with only an ellipsis stands for lines that the page leaves out.
            Assert.All(shown?.Split("…\n") ?? [], part => Assert.Contains(part, run.Output));
        }
    }

    [Fact]
    public void The_guides_summary_is_among_those_compared() =>
        Assert.Contains(
            CommandsIn("getting-started.md"), command => command.Shown?.Contains("in the null", StringComparison.Ordinal) == true);

    [Fact]
    public async Task The_docs_name_every_flag_and_no_other()
    {
        var docs = string.Concat(Directory.GetFiles(Docs).Select(File.ReadAllText));
        var help = (await work.Run("run", "--help")).Output + (await work.Run("serve", "--help")).Output;
        var flags = Regex.Matches(help, @"(?m)^ +(--[a-z-]+)").Select(match => match.Groups[1].Value).ToHashSet();
        var documented = Regex.Matches(docs, "`(--[a-z-]+)").Select(match => match.Groups[1].Value).ToHashSet();

        Assert.Contains("--value", flags);
        Assert.Empty(flags.Except(documented));
        Assert.Empty(documented.Except(flags).Except(["--help"]));
    }

    /// <summary>Those that run an example in process. The service's tests run the others.</summary>
    private static IEnumerable<(string Command, string? Shown)> CommandsIn(string page) =>
        from block in CommandBlock().Matches(File.ReadAllText(Path.Combine(Docs, page)).ReplaceLineEndings("\n"))
        from line in block.Groups["commands"].Value.Split('\n')
        where line.StartsWith("classcoupler run examples/", StringComparison.Ordinal)
            && !line.Contains("--service", StringComparison.Ordinal)
        select (line["classcoupler ".Length..].Split(" #")[0], block.Groups["shown"] is { Success: true } shown ? shown.Value : null);

    [GeneratedRegex("```sh\n(?<commands>[^`]*)```\n(?:\n```text\n(?<shown>[^`]*)```)?")]
    private static partial Regex CommandBlock();

    [GeneratedRegex("'[^']*'|[^ ]+")]
    private static partial Regex Word();
}
