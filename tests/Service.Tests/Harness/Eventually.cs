using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ClassCoupler.Tests.Harness;

internal static class Eventually
{
    /// <summary>
    /// Ample for a loaded machine, and for a killed host's messages to become visible again, which takes a minute.
    /// </summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(4);

    public static async Task TrueAsync(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        var clock = Stopwatch.StartNew();
        while (!await condition())
        {
            if (clock.Elapsed > Patience)
                throw new TimeoutException($"Never came true: {what}");
            await Task.Delay(clock.Elapsed.TotalSeconds < 5 ? 100 : 400);
        }
    }

    public static Task TrueAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "") =>
        TrueAsync(() => Task.FromResult(condition()), what);
}
