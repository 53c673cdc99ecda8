namespace ClassCoupler.Streams;

/// <summary>Selects one family of random streams: a user's seed, or the pilot runs' own.</summary>
internal readonly record struct StreamKey(ulong Seed, bool IsPilot)
{
    /// <summary>The same for every seed, so that whether a request is refused does not depend on its seed.</summary>
    public static StreamKey Pilot { get; } = new(0, IsPilot: true);

    public static StreamKey Of(long seed) => new((ulong)seed, IsPilot: false);

    /// <summary>For the estimates of one of many tests, which belong to the set-up and so take no user's seed.</summary>
    public static StreamKey OfTest(int index) => new((ulong)index + 1, IsPilot: true);

    /// <summary>For draws beside those of a run. No user's seed has the top bit.</summary>
    public static StreamKey Further(long seed) => new((ulong)seed | 1ul << 63, IsPilot: false);
}
