using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ClassCoupler.Benchmarks.Soaking;

internal enum Target
{
    Worker,
    Host,
    Azurite,
    Serve,
    All,

    /// <summary>Also meets Azurite as it recovers its data. Only after a kill that ended the service.</summary>
    AllWhileStarting,
}

internal sealed record Addresses(string Url, string Storage);

/// <summary>One <c>classcoupler serve</c> after another on the same folder. Only processes that this has started are ever killed.</summary>
internal sealed partial class Victim(string folder, TextWriter log) : IAsyncDisposable
{
    private static readonly string Dotnet = Path.GetFullPath(Path.Combine(
        RuntimeEnvironment.GetRuntimeDirectory(), "../../..", OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"));

    private Process? serve;
    private volatile int hostId, workerId;

    /// <summary>Null between two services, when their ports may be anyone's.</summary>
    public Addresses? Addresses { get; private set; }

    public bool IsUp => serve is { HasExited: false };

    private string Announcement => Path.Combine(folder, "service.json");

    public void Launch()
    {
        File.Delete(Announcement);
        serve?.Dispose();
        hostId = workerId = 0;
        string[] arguments = [Path.Combine(AppContext.BaseDirectory, "ClassCoupler.Cli.dll"), "serve", "--port", "0", "--data-dir", folder];
        serve = Process.Start(new ProcessStartInfo(Dotnet, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["CLASSCOUPLER_KEY"] = null, ["APPLICATIONINSIGHTS_CONNECTION_STRING"] = null },
        })!;
        serve.ErrorDataReceived += (_, line) => Hear(line.Data ?? "");
        serve.BeginOutputReadLine();
        serve.BeginErrorReadLine();
    }

    /// <exception cref="InvalidOperationException">The service ended instead.</exception>
    public async Task ReadyAsync(CancellationToken cancellation)
    {
        while (!File.Exists(Announcement) || hostId == 0 || workerId == 0)
        {
            if (!IsUp)
                throw new InvalidOperationException("The service did not start.");
            await Task.Delay(50, cancellation);
        }

        var announced = await File.ReadAllTextAsync(Announcement, cancellation);
        Addresses = JsonSerializer.Deserialize<Addresses>(announced, JsonSerializerOptions.Web);
    }

    /// <summary>SIGKILL. Returns once the processes that end with the target have ended too.</summary>
    public async Task KillAsync(Target target, CancellationToken cancellation)
    {
        log.WriteLine($"{DateTime.Now:HH:mm:ss} KILL {target}");
        switch (target)
        {
            case Target.Worker:
                Kill(Interlocked.Exchange(ref workerId, 0));
                return;
            case Target.Host:
                Kill(hostId);
                break;
            case Target.Azurite:
                Kill(int.Parse(await File.ReadAllTextAsync(Path.Combine(folder, "azurite", "azurite.pid"), cancellation), provider: null));
                break;
            default:
                serve!.Kill(entireProcessTree: target != Target.Serve);
                break;
        }

        Addresses = null;

        // The host writes to the same standard error, so this also waits for a host that has outlived the tool.
        await serve!.WaitForExitAsync(cancellation);
    }

    public async ValueTask DisposeAsync()
    {
        if (IsUp)
            await KillAsync(Target.Serve, CancellationToken.None);
        serve?.Dispose();
    }

    private static void Kill(int id)
    {
        using var process = Process.GetProcessById(id);
        process.Kill();
    }

    [GeneratedRegex(@"^[\d:]+ The (?<role>host|worker) is process (?<id>\d+)\.$")]
    private static partial Regex ProcessLine();

    private void Hear(string line)
    {
        log.WriteLine(line);
        if (ProcessLine().Match(line) is not { Success: true, Groups: var found })
            return;

        var id = int.Parse(found["id"].Value, provider: null);
        if (found["role"].Value == "host")
            hostId = id;
        else
            workerId = id;
    }
}
