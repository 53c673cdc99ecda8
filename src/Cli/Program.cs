using System.CommandLine;
using ClassCoupler;
using ClassCoupler.Cli;
using ClassCoupler.Cli.Run;

var root = new RootCommand("Is the effect exactly zero? Bayes factors and exact, independent posterior draws.") { new RunCommand() };
var parsed = root.Parse(args);
if (parsed.Errors.Count > 0)
    return Fail(ExitStatus.Refused, string.Join('\n', parsed.Errors.Select(error => error.Message)) + "\nSee classcoupler --help.");

try
{
    return await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (RefusalException refusal)
{
    return Fail(ExitStatus.Refused, refusal.Message);
}
catch (OperationCanceledException)
{
    return Fail(ExitStatus.Failed, "Stopped before the run ended.");
}
catch (Exception error)
{
    return Fail(ExitStatus.Failed, error.Message);
}

static int Fail(int status, string message)
{
    Console.Error.WriteLine(message);
    return status;
}
