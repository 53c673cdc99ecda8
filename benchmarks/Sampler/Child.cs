using System.Diagnostics;
using System.Globalization;

namespace ClassCoupler.Benchmarks;

/// <summary>Runs the baselines and the built tool as processes of their own.</summary>
internal static class Child
{
    public static readonly string[] Tool = ["dotnet", "src/Cli/bin/Release/net10.0/ClassCoupler.Cli.dll"];
    public static readonly string[] Native = ["src/Cli/bin/Release/net10.0/linux-x64/publish/classcoupler"];
    public static readonly string[] FirstRelease = ["dotnet", "artifacts/ed87f27/ClassCoupler.Cli.dll"];

    public static Process Start(params string[] command) =>
        Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true })
        ?? throw new InvalidOperationException($"{command[0]} did not start.");

    public static string Output(params string[] command)
    {
        using var process = Start(command);
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{command[0]} ended with status {process.ExitCode}.");
    }

    public static double FirstNumber(params string[] command) => Number(Output(command).Split(' ')[0]);

    /// <summary>Each command's best times in seconds. They run in turn, so that a drift in the machine's speed hits all.</summary>
    public static (double Wall, double Cpu)[] Race(int rounds, string[][] commands, Action? before = null)
    {
        (double Wall, double Cpu)[][] times =
            [.. Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(commands, command => Time(command, before)))];
        return [.. commands.Select((_, i) => (times.Min(round => round[i].Wall), times.Min(round => round[i].Cpu)))];
    }

    /// <summary>By the shell's own clock, which leaves out the cost of starting a child from this process.</summary>
    private static (double Wall, double Cpu) Time(string[] command, Action? before)
    {
        before?.Invoke();
        var output = Output(["bash", "-c", "TIMEFORMAT='%R %U %S'; { time \"$@\" >/dev/null 2>&1; } 2>&1", "bash", .. command]);
        var seconds = Array.ConvertAll(output.Split(' '), Number);
        return (seconds[0], seconds[1] + seconds[2]);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
