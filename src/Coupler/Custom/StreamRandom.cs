namespace ClassCoupler.Custom;

/// <summary>
/// A candidate's own stream as a <see cref="Random"/>, so that any library of distributions can draw from it. Every
/// method is overridden, because the base class would answer some from a generator of its own.
/// </summary>
internal sealed class StreamRandom() : Random(Seed: 0)
{
    private ScalarStream stream;

    public void Use(ScalarStream next) => stream = next;

    public override double NextDouble() => stream.Uniform();

    public override float NextSingle() => (stream.Bits() >> 40) / (float)(1 << 24);

    public override int Next() => Next(0, int.MaxValue);

    public override int Next(int maxValue) => Next(0, maxValue);

    public override int Next(int minValue, int maxValue) => (int)NextInt64(minValue, maxValue);

    public override long NextInt64() => NextInt64(0, long.MaxValue);

    public override long NextInt64(long maxValue) => NextInt64(0, maxValue);

    /// <summary>Lemire's method (2019): the high half of a product, retried when the low half would bias it.</summary>
    public override long NextInt64(long minValue, long maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(minValue, maxValue);
        var range = (ulong)(maxValue - minValue);
        while (true)
        {
            var high = Math.BigMul(stream.Bits(), range, out var low);
            if (low >= range || low >= (0 - range) % range)
                return minValue + (long)high;
        }
    }

    public override void NextBytes(byte[] buffer) => NextBytes(buffer.AsSpan());

    public override void NextBytes(Span<byte> buffer)
    {
        foreach (ref var value in buffer)
            value = (byte)stream.Bits();
    }

    protected override double Sample() => stream.Uniform();
}
