using System.Diagnostics;
using System.Runtime.InteropServices;

namespace ClassCoupler.Tests.Harness;

/// <summary>For processes that a test has started, and their children.</summary>
internal static class Processes
{
    public const int Terminate = 15;

    /// <summary>Linux's SIGSTOP.</summary>
    public const int Freeze = 19;

    /// <summary>Windows has no signals: there the process is killed, and its children stop on their own.</summary>
    public static void Signal(Process process, int signal)
    {
        if (OperatingSystem.IsWindows())
            process.Kill();
        else
            _ = SendSignal(process.Id, signal);
    }

    public static void Signal(int id, int signal) => Assert.Equal(0, SendSignal(id, signal));

    /// <summary>SIGKILL, unless the process has just ended with another.</summary>
    public static void Kill(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            process.Kill();
        }
        catch (ArgumentException)
        {
        }
    }

    public static bool IsAlive(int id)
    {
        try
        {
            // An orphan that has ended stays listed for as long as nobody collects it, as in many containers.
            using var process = Process.GetProcessById(id);
            return !process.HasExited
                && !(OperatingSystem.IsLinux() && File.ReadAllText($"/proc/{id}/status").Contains("(zombie)"));
        }
        catch (Exception e) when (e is ArgumentException or IOException)
        {
            return false;
        }
    }

    /// <summary>Linux only.</summary>
    public static IEnumerable<int> Descendants(int id)
    {
        try
        {
            var children = Directory.GetDirectories($"/proc/{id}/task")
                .SelectMany(thread => File.ReadAllText($"{thread}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries))
                .Select(int.Parse)
                .ToList();
            return [.. children, .. children.SelectMany(Descendants)];
        }
        catch (IOException)
        {
            return [];
        }
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int SendSignal(int id, int signal);
}
