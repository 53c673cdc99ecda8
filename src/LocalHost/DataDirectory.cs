using System.Security.Cryptography;
using System.Text;

namespace ClassCoupler.LocalHost;

/// <summary>The folder that one host owns while it runs.</summary>
internal sealed class DataDirectory : IDisposable
{
    // A killed host's successor may start before the system has released its lock.
    private static readonly TimeSpan LockPatience = TimeSpan.FromSeconds(3);

    private readonly FileStream lockFile;

    private DataDirectory(string path, bool isTemporary, FileStream held)
    {
        (FullName, IsTemporary, lockFile) = (path, isTemporary, held);
        File.Delete(ServiceFile);
    }

    public string FullName { get; }

    public bool IsTemporary { get; }

    /// <summary>The same after a restart, so that the host takes its leases back at once; different for any other host.</summary>
    public string HostName =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{Environment.MachineName} {FullName}")), 0, 12);

    private string ServiceFile => Path.Combine(FullName, "service.json");

    public static async Task<DataDirectory> OpenAsync(string? path, CancellationToken stopping)
    {
        string folder;
        try
        {
            folder = path is null
                ? Directory.CreateTempSubdirectory("local-host-").FullName
                : Directory.CreateDirectory(path).FullName;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new HostException($"The data folder '{path}' cannot be created: {e.Message}", e);
        }

        var deadline = Environment.TickCount64 + (long)LockPatience.TotalMilliseconds;
        while (true)
        {
            try
            {
                var held = File.Open(Path.Combine(folder, "host.lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
                return new DataDirectory(Path.TrimEndingDirectorySeparator(folder), path is null, held);
            }
            catch (IOException) when (Environment.TickCount64 < deadline)
            {
                await Task.Delay(100, stopping);
            }
            catch (IOException e)
            {
                throw new HostException(
                    $"Another service is using the data folder '{folder}'. Stop it, or choose another folder.", e);
            }
        }
    }

    /// <summary>Writes a file whole or not at all, and for its owner's eyes only.</summary>
    public static void WriteSecret(string path, string text)
    {
        var options = new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;

        using (var writer = new StreamWriter(path + ".new", options))
            writer.WriteLine(text);
        File.Move(path + ".new", path, overwrite: true);
    }

    public void Announce(string serviceJson) => WriteSecret(ServiceFile, serviceJson);

    public void Dispose()
    {
        File.Delete(ServiceFile);
        lockFile.Dispose();
        if (IsTemporary)
            Directory.Delete(FullName, recursive: true);
    }
}
