namespace ClassCoupler.LocalHost;

/// <summary>
/// Ties a process to its parent, which holds the other end of its standard input. The system closes that end when the
/// parent dies, however it dies.
/// </summary>
internal static class Lifeline
{
    public static void WhenCut(Action action)
    {
        var watcher = new Thread(() =>
        {
            Console.OpenStandardInput().CopyTo(Stream.Null);
            action();
        })
        { IsBackground = true };
        watcher.Start();
    }
}
