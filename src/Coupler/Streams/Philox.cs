namespace ClassCoupler.Streams;

/// <summary>
/// The counter-based generator Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011). A key and a counter give 128 bits,
/// so any deviate can be had again without storing it, and streams with different counters cannot overlap.
/// </summary>
internal static class Philox
{
    public const int Rounds = 10;
    public const uint Multiplier0 = 0xD2511F53, Multiplier1 = 0xCD9E8D57;
    public const ulong BitsOfOne = 0x3FF0000000000000;

    // Takes [1, 2) to the midpoints of 2⁵² equal parts of (0, 1), so neither 0 nor 1 occurs.
    public const double JustBelowOne = 1 - 1.1102230246251565e-16;

    private const uint KeyStep0 = 0x9E3779B9, KeyStep1 = 0xBB67AE85;

    public static (ulong First, ulong Second) Bits(ulong key, uint c0, uint c1, uint c2, uint c3)
    {
        uint k0 = (uint)key, k1 = (uint)(key >> 32);
        for (var round = 0; round < Rounds; round++, k0 += KeyStep0, k1 += KeyStep1)
        {
            ulong p0 = (ulong)Multiplier0 * c0, p1 = (ulong)Multiplier1 * c2;
            (c0, c1, c2, c3) = ((uint)(p1 >> 32) ^ c1 ^ k0, (uint)p1, (uint)(p0 >> 32) ^ c3 ^ k1, (uint)p0);
        }

        return ((ulong)c0 << 32 | c1, (ulong)c2 << 32 | c3);
    }

    public static double Uniform(ulong bits) => BitConverter.UInt64BitsToDouble(bits >> 12 | BitsOfOne) - JustBelowOne;

    /// <summary>The two halves of each round's key.</summary>
    public static uint[] RoundKeys(ulong key)
    {
        var keys = new uint[2 * Rounds];
        for (var round = 0u; round < Rounds; round++)
        {
            keys[2 * round] = (uint)key + round * KeyStep0;
            keys[2 * round + 1] = (uint)(key >> 32) + round * KeyStep1;
        }

        return keys;
    }
}
