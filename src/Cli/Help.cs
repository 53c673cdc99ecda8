using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using ClassCoupler.Requests;

namespace ClassCoupler.Cli;

/// <summary>The usual help with the models and examples, or for <c>run</c> a help that is grouped by question.</summary>
internal sealed class Help(SynchronousCommandLineAction usual) : SynchronousCommandLineAction
{
    private const int NarrowestLine = 60, WidestLine = 100;

    private const string Examples = """
        Examples:
          Do two groups have the same mean? Keep the result, the draws and a report:
            classcoupler run ToothGrowth.csv --value len --group supp --out results
          Paired values, and a one-sided question:
            classcoupler run sleep.csv --value extra --group group --pair-by ID --alternative less
          One column against a known value:
            classcoupler run morley.csv --value Speed --null-value 792.458
          Are two measurements correlated? Are two categories related?
            classcoupler run mtcars.csv --model correlation --columns qsec,drat
            classcoupler run HairEyeColor.csv --model multinomial --group Hair --value Eye --count Freq
          Which of the other columns have an effect on this one?
            classcoupler run UScrime-logs.csv --model regression --value crime
          A request in JSON, with the result for another program:
            classcoupler run simulation-one.json --draws 1000 --seed 7 --json

        Exit status: 0 on success, 2 for a refused input, 1 for a failed run.
        """;

    public override bool ClearsParseErrors => true;

    public static void AddTo(Command root)
    {
        root.Add(new HelpOption("--help", "-h") { Action = new Help(new HelpAction()) });
        root.Add(new VersionOption());
    }

    /// <summary>What is wrong with a command line that cannot be parsed.</summary>
    public static string Explain(ParseResult parsed)
    {
        var command = parsed.CommandResult == parsed.RootCommandResult ? "" : parsed.CommandResult.Command.Name + " ";
        return $"{string.Join('\n', parsed.Errors.Select(error => error.Message))}\nSee classcoupler {command}--help.";
    }

    public override int Invoke(ParseResult parseResult)
    {
        var output = parseResult.InvocationConfiguration.Output;
        if (parseResult.CommandResult.Command is Run.RunCommand run)
        {
            var width = Console.IsOutputRedirected ? WidestLine : Math.Clamp(Console.WindowWidth - 1, NarrowestLine, WidestLine);
            Terminal.Write(output, $"{run.Help(parseResult, width)}\nFor examples: classcoupler --help");
            return 0;
        }

        var status = usual.Invoke(parseResult);
        if (parseResult.CommandResult == parseResult.RootCommandResult)
            output.WriteLine($"{Models(Catalog.BuiltIn)}\n\n{Examples}");
        return status;
    }

    private static string Models(Catalog catalog)
    {
        var width = catalog.Kinds.Max(kind => kind.Name.Length);
        return "Models:" + string.Concat(catalog.Kinds.Select(kind => $"\n  {kind.Name.PadRight(width)}  {kind.Help}"));
    }
}
