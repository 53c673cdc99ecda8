using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace ClassCoupler.Cli.Service;

/// <param name="Port">0 for any free port; null for the usual one if it is free.</param>
/// <param name="DataDirectory">Null for a temporary folder that goes with the service.</param>
/// <param name="Storage">A connection string; null for an Azurite of the service's own.</param>
/// <param name="Key">The key that routes ask for, if any.</param>
/// <param name="ShowsLog">Whether the service writes its log to this program's standard error.</param>
internal sealed record LocalServiceOptions(int? Port, string? DataDirectory, string? Storage, string? Key, bool ShowsLog)
{
    /// <summary>A quiet service on any free port, of which nothing outlasts it.</summary>
    public static LocalServiceOptions Temporary(string? key) =>
        new(Port: 0, DataDirectory: null, Storage: null, key, ShowsLog: false);
}

/// <summary>
/// The local host as a child process, which starts Azurite and the Functions app in turn. It ends when its standard input
/// does, so nothing is left behind even if this program is killed.
/// </summary>
internal sealed class LocalService : IAsyncDisposable
{
    private const string NotInNativeProgram = """
        This single-file program cannot start the service, which needs .NET and Node. The .NET tool can.
        Install the .NET 10 SDK and Node.js 20 or later, and then in a checkout of ClassCoupler:
          dotnet pack src/Cli -o artifacts
          dotnet tool install --global ClassCoupler.Cli --add-source artifacts
        To use a service that is running already, give run its address: --service URL
        """;

    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(40);

    private readonly Process host;

    private LocalService(Process host) => this.host = host;

    /// <summary>The address before <c>/api</c>.</summary>
    public string Url { get; private set; } = "";

    public string Storage { get; private set; } = "";

    /// <exception cref="ServiceException">It did not start.</exception>
    public static async Task<LocalService> StartAsync(LocalServiceOptions options, CancellationToken cancellation)
    {
        if (!RuntimeFeature.IsDynamicCodeSupported)
            throw new ServiceException(NotInNativeProgram);

        var folder = Path.Combine(AppContext.BaseDirectory, "service");
        var start = new ProcessStartInfo(DotnetPath(), [Path.Combine(folder, "host", "ClassCoupler.LocalHost.dll")])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = !options.ShowsLog,
        };
        if (OperatingSystem.IsWindows())
            start.CreateNewProcessGroup = true;

        var service = new LocalService(Process.Start(start)!);
        try
        {
            if (!options.ShowsLog)
                service.host.BeginErrorReadLine();
            await service.host.StandardInput.WriteLineAsync(new JsonObject
            {
                ["app"] = Path.Combine(folder, "app"),
                ["port"] = options.Port,
                ["dataDirectory"] = options.DataDirectory,
                ["storage"] = options.Storage,
                ["key"] = options.Key,
            }.ToJsonString());

            var report = await service.ListenAsync(cancellation)
                ?? throw new ServiceException("The local host ended before it was ready.");
            var ready = JsonNode.Parse(report)!;
            (service.Url, service.Storage) = ((string)ready["url"]!, (string)ready["storage"]!);
            return service;
        }
        catch
        {
            await service.DisposeAsync();
            throw;
        }
    }

    /// <summary>Returns if the host is told to stop by someone else.</summary>
    /// <exception cref="ServiceException">The host failed or was killed.</exception>
    public async Task WatchAsync(CancellationToken cancellation)
    {
        await ListenAsync(cancellation);
        await host.WaitForExitAsync(cancellation);
        if (host.ExitCode != 0)
            throw new ServiceException($"The local host ended unexpectedly, with status {host.ExitCode}.");
    }

    public async ValueTask DisposeAsync()
    {
        host.StandardInput.Close();
        var exited = host.WaitForExitAsync();
        if (await Task.WhenAny(exited, Task.Delay(StopPatience)) != exited)
            host.Kill(entireProcessTree: true);
        await exited;
        host.Dispose();
    }

    /// <summary>The <c>dotnet</c> that belongs to this very runtime, which need not be on the PATH.</summary>
    private static string DotnetPath() => Path.GetFullPath(Path.Combine(
        RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", "..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));

    /// <summary>Follows the host's reports, a line each.</summary>
    /// <returns>What it says when it is ready, or null if it ends first.</returns>
    private async Task<string?> ListenAsync(CancellationToken cancellation)
    {
        while (await host.StandardOutput.ReadLineAsync(CancellationToken.None).AsTask().WaitAsync(cancellation) is { } line)
        {
            switch (line.Split(' ', 2))
            {
                case ["ready", var service]:
                    return service;
                case ["failed", var reason]:
                    throw new ServiceException(reason);
                case ["note", var note]:
                    await Console.Error.WriteLineAsync(note);
                    break;
            }
        }

        return null;
    }
}
