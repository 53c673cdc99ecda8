using System.Diagnostics;

namespace ClassCoupler.Benchmarks.Soaking;

/// <summary>
/// Kills a working service's processes again and again, and then holds all that it accepted against runs in process. The seed fixes
/// each kill's target and delay; what the service is doing at that moment is up to the machine.
/// </summary>
internal static class Soak
{
    private const int Seed = 1;
    private const int Kills = 100;

    private static readonly TimeSpan LongestDelay = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(90);

    /// <exception cref="InvalidOperationException">Something was lost, failed or differs. The folder is then kept.</exception>
    public static async Task MeasureAsync()
    {
        var folder = Directory.CreateTempSubdirectory("classcoupler-soak-");
        Console.WriteLine($"{Kills} kills with seed {Seed}. The service's data and log are in {folder.FullName} until all is well.");
        await using (var log = TextWriter.Synchronized(new StreamWriter(Path.Combine(folder.FullName, "log.txt")) { AutoFlush = true }))
        await using (var service = new Victim(folder.FullName, log))
            await SoakAsync(service);
        folder.Delete(recursive: true);
    }

    private static async Task SoakAsync(Victim service)
    {
        var clock = Stopwatch.StartNew();
        using var limit = new CancellationTokenSource(Limit);
        using var finish = new CancellationTokenSource();
        using var caller = new Caller(service, limit.Token);
        var work = new Work(caller);
        service.Launch();
        await service.ReadyAsync(limit.Token);

        var working = work.RunAsync(finish.Token);
        var random = new Random(Seed);
        List<Target> targets = [];
        while (targets.Count < Kills && !working.IsFaulted)
        {
            var delay = random.NextDouble() * LongestDelay;
            var target = (Target)random.Next((int)Target.AllWhileStarting + (service.IsUp ? 0 : 1));
            targets.Add(target);
            if (target == Target.AllWhileStarting)
                service.Launch();
            else
                await AnswersAsync(service, caller, working, limit.Token);
            await Task.Delay(delay, limit.Token);
            await service.KillAsync(target, limit.Token);
        }

        await finish.CancelAsync();
        var lastKill = clock.Elapsed;
        await ReviveAsync(service, limit.Token);
        await working;
        var recovery = clock.Elapsed - lastKill;
        var verified = await work.VerifyAsync();

        var counts = targets.CountBy(target => target).OrderBy(count => count.Key).Select(count => $"{count.Key} {count.Value}");
        Console.WriteLine($"Kills in {lastKill.TotalMinutes:F0} min: {string.Join(", ", counts)}");
        Console.WriteLine($"Accepted: {work.Accepted}");
        Console.WriteLine($"All had succeeded {recovery.TotalSeconds:F0} s after the last kill");
        Console.WriteLine($"All {verified:N0} experiments have the result and the draws of a run in process");
    }

    private static Task ReviveAsync(Victim service, CancellationToken limit)
    {
        if (!service.IsUp)
            service.Launch();
        return service.ReadyAsync(limit);
    }

    /// <summary>Waits until the app is at work again, so that a slow machine's kills do not all fall on a cold worker.</summary>
    private static async Task AnswersAsync(Victim service, Caller caller, Task working, CancellationToken limit)
    {
        await ReviveAsync(service, limit);
        var before = caller.Answers;
        while (caller.Answers < before + 4 && !working.IsCompleted)
            await Task.Delay(50, limit);
    }
}
