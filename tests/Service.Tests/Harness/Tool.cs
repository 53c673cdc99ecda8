using System.Collections.Concurrent;
using System.Diagnostics;

namespace ClassCoupler.Tests.Harness;

/// <summary>The built command-line tool, as a process.</summary>
internal sealed class Tool : IDisposable
{
    private static readonly string Dotnet = Path.GetFullPath(Path.Combine(
        System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory(),
        "../../..",
        OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));

    private readonly ConcurrentQueue<string> errorLines = new();

    public Tool(IEnumerable<string> arguments, params (string Name, string? Value)[] environment)
    {
        var start = new ProcessStartInfo(Dotnet, [Path.Combine(AppContext.BaseDirectory, "ClassCoupler.Cli.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["CLASSCOUPLER_KEY"] = null,
                ["APPLICATIONINSIGHTS_CONNECTION_STRING"] = null,

                // In a service that lives for a minute, compiling code a second and a third time would take half of the CPU.
                ["DOTNET_TieredPGO"] = "0",
                ["DOTNET_TC_CallCountThreshold"] = "0x1000",
            },
        };
        foreach (var (name, value) in environment)
            start.Environment[name] = value;

        Process = Process.Start(start)!;
        Output = Process.StandardOutput.ReadToEndAsync();
        Process.ErrorDataReceived += (_, line) => errorLines.Enqueue(line.Data ?? "");
        Process.BeginErrorReadLine();
    }

    public Process Process { get; }

    public Task<string> Output { get; }

    /// <summary>Standard error so far.</summary>
    public string Error => string.Join('\n', errorLines);

    public static async Task<(int Status, string Output, string Error)> RunAsync(
        IEnumerable<string> arguments, params (string, string?)[] environment)
    {
        using var tool = new Tool(arguments, environment);
        return (await tool.ExitAsync(), await tool.Output, tool.Error);
    }

    /// <summary>The files of an undisturbed run in process, on one thread.</summary>
    public static async Task<(byte[] Result, byte[] Draws)> RunInProcessAsync(JsonNode request)
    {
        using var scratch = new Scratch();
        var run = await RunAsync(
            ["run", scratch.Write("request.json", request.ToJsonString()), "--threads", "1", "--out", scratch.PathOf("out")]);
        Assert.True(run.Status == 0, run.Error);
        return (File.ReadAllBytes(scratch.PathOf("out/result.json")), File.ReadAllBytes(scratch.PathOf("out/draws.csv")));
    }

    public async Task<int> ExitAsync()
    {
        await Process.WaitForExitAsync().WaitAsync(Eventually.Patience);
        return Process.ExitCode;
    }

    public void Dispose()
    {
        Process.Kill();
        Process.Dispose();
    }
}
