using System.CommandLine;
using System.Text;
using ClassCoupler;
using ClassCoupler.Cli;
using ClassCoupler.Cli.Run;
using ClassCoupler.Cli.Service;

WarmUp.StartFor(args);
if (OperatingSystem.IsWindows())
    Console.OutputEncoding = Encoding.UTF8;

var root = new Command("classcoupler", "Is the effect exactly zero? Bayes factors and exact, independent posterior draws.")
{
    new RunCommand(),
    new ServeCommand(),
};
Help.AddTo(root);

// A column's name may begin with @, so that is no mark of a response file here.
var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (parsed.Errors.Count > 0)
    return Fail(ExitStatus.Refused, Help.Explain(parsed));

using var interruption = new Interruption();
try
{
    var configuration = new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
    return await parsed.InvokeAsync(configuration, interruption.Token);
}
catch (RefusalException refusal)
{
    return Fail(ExitStatus.Refused, refusal.Message);
}
catch (OperationCanceledException) when (interruption.Token.IsCancellationRequested)
{
    return Fail(ExitStatus.Failed, "Stopped before the run ended. Nothing was written.");
}
catch (Exception error)
{
    return Fail(ExitStatus.Failed, error.Message);
}

static int Fail(int status, string message)
{
    Terminal.Write(Console.Error, message);
    return status;
}
