namespace ClassCoupler.Cli.Run;

/// <summary>One line that shows how far a run is and how long it has left. A short run shows none.</summary>
internal sealed class ProgressBar(TextWriter? terminal, TimeProvider clock) : IDisposable
{
    private const int Cells = 30;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    private readonly long started = clock.GetTimestamp();
    private TimeSpan shownAt;
    private int width;

    /// <summary>Writes to standard error if that is a terminal, and else nowhere.</summary>
    public static ProgressBar OnTerminal() => new(Console.IsErrorRedirected ? null : Console.Error, TimeProvider.System);

    /// <param name="done">The share of the run that is done, from 0 to 1.</param>
    public void Show(double done) =>
        Write(done, elapsed => done > 0 ? $"  {InWords(elapsed.TotalSeconds * (1 - done) / done)} left" : "");

    /// <summary>A set-up may end before it has done all that it could, so no time is promised.</summary>
    public void ShowSetUp(double done) => Write(done, _ => "  setting up");

    public void Dispose()
    {
        if (width > 0)
            terminal?.Write($"\r{new string(' ', width)}\r");
    }

    private void Write(double done, Func<TimeSpan, string> remark)
    {
        var elapsed = clock.GetElapsedTime(started);
        if (terminal is null || elapsed - shownAt < Pause)
            return;

        var bar = new string('#', (int)(done * Cells)).PadRight(Cells, '-');
        var line = $"[{bar}] {(int)(100 * done),3}%{remark(elapsed)}";
        shownAt = elapsed;
        width = Math.Max(width, line.Length);
        terminal.Write('\r' + line.PadRight(width));
    }

    private static string InWords(double seconds) =>
        seconds < 90 ? $"{Math.Ceiling(seconds):0} s" : seconds < 90 * 60 ? $"{seconds / 60:0} min" : $"{seconds / 3600:0.#} h";
}
