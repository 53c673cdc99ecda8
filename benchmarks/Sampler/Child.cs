using System.Diagnostics;
using System.Globalization;

namespace ClassCoupler.Benchmarks;

/// <summary>Runs the baselines and the built tool as processes of their own.</summary>
internal static class Child
{
    public static readonly string[] Tool = ["dotnet", "src/Cli/bin/Release/net10.0/ClassCoupler.Cli.dll"];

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

    /// <summary>User and system time by the shell's own clock. The best of five runs.</summary>
    public static double CpuSeconds(params string[] command) => Enumerable.Range(0, 5).Min(_ =>
        Output(["bash", "-c", "TIMEFORMAT='%U %S'; { time \"$@\" >/dev/null 2>&1; } 2>&1", "bash", .. command]).Split(' ').Sum(Number));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
