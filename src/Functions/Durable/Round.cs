using Microsoft.DurableTask;

namespace ClassCoupler.Functions.Durable;

/// <summary>
/// The numbered tasks that an orchestration takes on before it continues as new. Every wake replays the whole history, so
/// a round is short however many tasks there are.
/// </summary>
/// <param name="First">The round's first task, which is also the number of those finished in earlier rounds.</param>
/// <param name="Total">The number of tasks in all rounds.</param>
/// <param name="InFlight">How many tasks may be scheduled at once.</param>
internal sealed record Round(int First, int Total, int InFlight)
{
    public const int Length = 256;

    public int End() => Math.Min(First + Length, Total);

    public bool IsLast() => End() == Total;

    public Round Next() => this with { First = End() };

    /// <summary>
    /// Runs the round's tasks, a window at a time. Scheduled work cannot be withdrawn, so the window bounds what a cancel
    /// has to wait for, and how long another experiment queues behind this one.
    /// </summary>
    /// <param name="start">Schedules a task.</param>
    /// <param name="finished">Takes a task's result, and says whether to go on.</param>
    /// <returns>False if told to stop, or if a task's retries are spent. Either way, no task is left in flight.</returns>
    public async Task<bool> FanOutAsync<T>(Func<int, Task<T>> start, Func<T, bool> finished)
    {
        var window = new List<Task<T>>();
        var next = First;
        var goesOn = true;
        while (true)
        {
            while (goesOn && next < End() && window.Count < InFlight)
                window.Add(start(next++));
            if (window.Count == 0)
                return goesOn;

            var task = await Task.WhenAny(window);
            window.Remove(task);
            try
            {
                goesOn &= finished(await task);
            }
            catch (TaskFailedException)
            {
                // Its siblings are waited for, or they could write after the clean-up that follows.
                goesOn = false;
            }
        }
    }
}
