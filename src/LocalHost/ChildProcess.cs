using System.Collections.Concurrent;
using System.Diagnostics;

namespace ClassCoupler.LocalHost;

/// <summary>A process that this host started, with the host's end of its <see cref="Lifeline"/> and its last words.</summary>
internal sealed class ChildProcess : IAsyncDisposable
{
    private const int LinesKept = 6;

    private readonly Process process;
    private readonly ConcurrentQueue<string> lastLines = new();

    /// <exception cref="System.ComponentModel.Win32Exception">The program is not installed.</exception>
    public ChildProcess(ProcessStartInfo start, Action<string>? onLine = null)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        process = Process.Start(start)!;
        process.OutputDataReceived += Receive;
        process.ErrorDataReceived += Receive;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        Exited = process.WaitForExitAsync();

        void Receive(object sender, DataReceivedEventArgs e)
        {
            // The frames of a stack trace would push out the message above them.
            if (string.IsNullOrWhiteSpace(e.Data) || e.Data.TrimStart().StartsWith("at ", StringComparison.Ordinal))
                return;

            lastLines.Enqueue(e.Data.Trim());
            if (lastLines.Count > LinesKept)
                lastLines.TryDequeue(out _);
            onLine?.Invoke(e.Data);
        }
    }

    public int Id => process.Id;

    public Task Exited { get; }

    public int ExitCode => process.ExitCode;

    public string LastWords => string.Join(" ", lastLines);

    /// <summary>Asks the process to end, and waits until it has.</summary>
    public Task CutLifelineAsync()
    {
        process.StandardInput.Close();
        return Exited;
    }

    public async ValueTask DisposeAsync()
    {
        process.Kill(entireProcessTree: true);
        await Exited;
        process.Dispose();
    }
}
