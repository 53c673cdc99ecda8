namespace ClassCoupler.Cli.Service;

/// <summary>The time for which a service has given nothing of use.</summary>
internal sealed class Outage
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly long began = Environment.TickCount64;

    /// <summary>Between two tries, unless the service names a time.</summary>
    public static TimeSpan Pause { get; } = TimeSpan.FromSeconds(1);

    public bool IsTooLong => Environment.TickCount64 - began > Patience.TotalMilliseconds;

    /// <summary>The pause that an answer asks for in <c>Retry-After</c>, within reason.</summary>
    public static TimeSpan PauseAfter(HttpResponseMessage response)
    {
        var advice = response.Headers.RetryAfter;
        var asked = advice?.Delta ?? (advice?.Date - DateTimeOffset.UtcNow) ?? Pause;
        return TimeSpan.FromTicks(Math.Clamp(asked.Ticks, Pause.Ticks, Patience.Ticks));
    }
}
