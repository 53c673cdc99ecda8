using System.ComponentModel;
using System.Diagnostics;

namespace ClassCoupler.LocalHost.Azurite;

/// <summary>A running Azurite on loopback, with its files in the host's data folder.</summary>
internal sealed class AzuriteServer(ChildProcess process, AzuriteAccount account, bool savesOnExit) : IAsyncDisposable
{
    private const int PortAttempts = 4;

    private static readonly string[] Preloaded = ["lifeline.js", "lookup-by-name.js", "journal.js", "release-messages.js"];

    public string ConnectionString { get; } = account.ToConnectionString();

    public static async Task<AzuriteServer> StartAsync(DataDirectory data, CancellationToken stopping)
    {
        var script = await AzuriteInstaller.EnsureInstalledAsync(stopping);
        var folder = Directory.CreateDirectory(Path.Combine(data.FullName, "azurite")).FullName;
        await WaitForPredecessorAsync(Path.Combine(folder, "azurite.pid"), stopping);

        var accountFile = Path.Combine(folder, "account.json");
        var account = AzuriteAccount.LoadOrCreate(accountFile);
        for (var attempt = 1; ; attempt++)
        {
            var listening = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            var process = Launch(script, folder, account, line =>
            {
                if (line.Contains("Table service is successfully listening", StringComparison.Ordinal))
                    listening.TrySetResult();
            });
            if (await Task.WhenAny(listening.Task, process.Exited) == listening.Task)
            {
                account.Save(accountFile);
                return new AzuriteServer(process, account, savesOnExit: !data.IsTemporary);
            }

            await process.DisposeAsync();
            if (attempt == PortAttempts || !process.LastWords.Contains("EADDRINUSE", StringComparison.Ordinal))
                throw new HostException($"Azurite did not start: {process.LastWords}");
            account = account.OnFreePorts();
        }
    }

    /// <summary>Ends, with a <see cref="HostException"/>, only if Azurite does.</summary>
    public async Task WatchAsync()
    {
        await process.Exited;
        throw new HostException($"Azurite ended unexpectedly. Its last output: {process.LastWords}");
    }

    public async ValueTask DisposeAsync()
    {
        if (savesOnExit)
            await process.CutLifelineAsync();
        await process.DisposeAsync();
    }

    private static ChildProcess Launch(string script, string folder, AzuriteAccount account, Action<string> onLine)
    {
        var start = new ProcessStartInfo("node",
        [
            .. Preloaded.SelectMany(name => (string[])["--require", Path.Combine(AzuriteInstaller.Assets, name)]),
            script, "--location", folder, "--silent", "--skipApiVersionCheck", "--disableTelemetry",
            "--blobHost", "127.0.0.1", "--blobPort", $"{account.BlobPort}",
            "--queueHost", "127.0.0.1", "--queuePort", $"{account.QueuePort}",
            "--tableHost", "127.0.0.1", "--tablePort", $"{account.TablePort}",
        ])
        {
            WorkingDirectory = folder,
            Environment = { ["AZURITE_ACCOUNTS"] = $"{AzuriteAccount.Name}:{account.Key}" },
        };

        // With this variable Azurite would keep its index in an SQL database and not in the folder.
        start.Environment.Remove("AZURITE_DB");
        try
        {
            return new ChildProcess(start, onLine);
        }
        catch (Win32Exception e)
        {
            throw new HostException($"Node.js was not found. {AzuriteInstaller.NodeAdvice}", e);
        }
    }

    /// <summary>The Azurite of a killed host is still saving for a moment. It removes its file when it is done.</summary>
    private static async Task WaitForPredecessorAsync(string pidFile, CancellationToken stopping)
    {
        try
        {
            if (!int.TryParse(await File.ReadAllTextAsync(pidFile, stopping), out var id))
                return;

            // A process that is younger than the file has only inherited the number.
            using var predecessor = Process.GetProcessById(id);
            var written = File.GetLastWriteTime(pidFile);
            var givesUp = DateTime.UtcNow.AddSeconds(25);
            while (File.Exists(pidFile) && !predecessor.HasExited && predecessor.StartTime <= written.AddSeconds(1)
                && DateTime.UtcNow < givesUp)
            {
                await Task.Delay(50, stopping);
            }
        }
        catch (Exception e) when (e is FileNotFoundException or ArgumentException or InvalidOperationException or Win32Exception)
        {
            // There is no predecessor, or it ended just now.
        }
    }
}
