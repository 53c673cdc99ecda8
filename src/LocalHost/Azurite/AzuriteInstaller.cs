using System.ComponentModel;
using System.Diagnostics;
using System.Text.Json.Nodes;

namespace ClassCoupler.LocalHost.Azurite;

/// <summary>Installs the Azurite that <c>package-lock.json</c> pins, once for each user.</summary>
internal static class AzuriteInstaller
{
    public const string NodeAdvice =
        "The local service keeps its data in Azurite, which needs Node.js 20 or later with npm. "
        + "Install it from https://nodejs.org and make sure that 'node' and 'npm' are on the PATH.";

    public static string Assets { get; } = Path.Combine(AppContext.BaseDirectory, "Azurite");

    /// <returns>The path of Azurite's main script.</returns>
    public static async Task<string> EnsureInstalledAsync(CancellationToken stopping)
    {
        var manifest = await File.ReadAllTextAsync(Path.Combine(Assets, "package.json"), stopping);
        var version = (string)JsonNode.Parse(manifest)!["dependencies"]!["azurite"]!;
        var userData = Environment.GetFolderPath(
            Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.Create);
        var home = Path.Combine(userData, "ClassCoupler", $"azurite-{version}");
        var script = Path.Combine(home, "node_modules", "azurite", "dist", "src", "azurite.js");
        if (File.Exists(script))
            return script;

        // Installed aside and renamed, so that no host ever sees half an installation, be it interrupted or a rival's.
        var staging = Directory.CreateDirectory($"{home}.{Environment.ProcessId}").FullName;
        try
        {
            await RunNpmAsync(staging, version, stopping);
            Directory.Move(staging, home);
        }
        catch (IOException e)
        {
            if (!File.Exists(script))
            {
                throw new HostException(
                    $"Azurite could not be installed in '{home}'. Remove that folder and try again. {e.Message}", e);
            }
        }
        finally
        {
            if (Directory.Exists(staging))
                Directory.Delete(staging, recursive: true);
        }

        return script;
    }

    private static async Task RunNpmAsync(string folder, string version, CancellationToken stopping)
    {
        foreach (var file in (string[])["package.json", "package-lock.json"])
            File.Copy(Path.Combine(Assets, file), Path.Combine(folder, file), overwrite: true);

        // On Windows npm is a batch file, which only the shell can find and run.
        string[] arguments = ["ci", "--ignore-scripts", "--no-audit", "--no-fund", "--no-update-notifier", "--loglevel=error"];
        ProcessStartInfo start = OperatingSystem.IsWindows()
            ? new("cmd.exe", ["/c", "npm", .. arguments])
            : new("npm", arguments);
        start.WorkingDirectory = folder;
        try
        {
            await using var npm = new ChildProcess(start);
            Parent.Note($"Installing Azurite {version} with npm. This happens once.");
            await npm.Exited.WaitAsync(stopping);
            if (npm.ExitCode != 0)
                throw new HostException($"npm could not install Azurite {version}: {npm.LastWords} {NodeAdvice}");
        }
        catch (Win32Exception e)
        {
            throw new HostException($"npm was not found. {NodeAdvice}", e);
        }
    }
}
