namespace ClassCoupler.Tests.Support;

internal static class Allocation
{
    private const int Repeats = 4;

    /// <summary>
    /// The bytes that a piece of work allocates every time. The runtime now and then charges a thread for something of its
    /// own, so this is the least over a few repeats.
    /// </summary>
    public static long Of(Action work) => Enumerable.Range(0, Repeats).Min(_ =>
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    });
}
