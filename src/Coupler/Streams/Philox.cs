using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Words = System.Runtime.Intrinsics.Vector512<ulong>;

namespace ClassCoupler.Streams;

/// <summary>
/// The counter-based generator Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011). A key and a counter give 128 bits,
/// so any deviate can be had again without storing it, and streams with different counters cannot overlap.
/// </summary>
internal static class Philox
{
    private const int Rounds = 10;
    private const uint Multiplier0 = 0xD2511F53, Multiplier1 = 0xCD9E8D57;
    private const uint KeyStep0 = 0x9E3779B9, KeyStep1 = 0xBB67AE85;
    private const ulong BitsOfOne = 0x3FF0000000000000;

    // Takes [1, 2) to the midpoints of 2⁵² equal parts of (0, 1), so neither 0 nor 1 occurs.
    private const double JustBelowOne = 1 - 1.1102230246251565e-16;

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

    /// <summary>
    /// The same two uniforms for each lane, with 0 as the third word. A counter word is the low half of a lane; the high half holds
    /// whatever the last product left there, which the next multiplication ignores.
    /// </summary>
    [MethodImpl(Kernel)]
    public static void Uniforms(
        Words[] keys, ReadOnlySpan<Words> words0, ReadOnlySpan<Words> words1, uint word3, Span<Lanes> first, Span<Lanes> second)
    {
        // Each round must wait for the last, so two vectors go at a time where there are registers for them.
        var paired = Avx512F.IsSupported;
        for (var a = 0; a < first.Length; a += paired ? 2 : 1)
        {
            var b = paired ? Math.Min(a + 1, first.Length - 1) : a;
            Words a0 = words0[a], a1 = words1[a], a2 = Words.Zero, a3 = Vector512.Create((ulong)word3);
            Words b0 = words0[b], b1 = words1[b], b2 = a2, b3 = a3;
            for (var round = 0; round < 2 * Rounds; round += 4)
            {
                Round(ref a0, ref a1, ref a2, ref a3, keys[round], keys[round + 1]);
                Round(ref a0, ref a1, ref a2, ref a3, keys[round + 2], keys[round + 3]);
                if (paired)
                {
                    Round(ref b0, ref b1, ref b2, ref b3, keys[round], keys[round + 1]);
                    Round(ref b0, ref b1, ref b2, ref b3, keys[round + 2], keys[round + 3]);
                }
            }

            first[a] = Uniform(a0, a1);
            second[a] = Uniform(a2, a3);
            if (paired)
            {
                first[b] = Uniform(b0, b1);
                second[b] = Uniform(b2, b3);
            }
        }
    }

    /// <summary>The two halves of each round's key, in every lane.</summary>
    public static Words[] RoundKeys(ulong key)
    {
        var keys = new Words[2 * Rounds];
        for (var round = 0u; round < Rounds; round++)
        {
            keys[2 * round] = Vector512.Create((ulong)((uint)key + round * KeyStep0));
            keys[2 * round + 1] = Vector512.Create((ulong)((uint)(key >> 32) + round * KeyStep1));
        }

        return keys;
    }

    [MethodImpl(Inline)]
    private static void Round(ref Words c0, ref Words c1, ref Words c2, ref Words c3, Words key0, Words key1)
    {
        Words p0 = LowProduct(c0, Multiplier0), p1 = LowProduct(c2, Multiplier1);
        c0 = (p1 >>> 32) ^ (c1 ^ key0);
        c2 = (p0 >>> 32) ^ (c3 ^ key1);
        c1 = p1;
        c3 = p0;
    }

    [MethodImpl(Inline)]
    private static Lanes Uniform(Words high, Words low) =>
        ((high << 32 | low & Vector512.Create((ulong)uint.MaxValue)) >>> 12 | Vector512.Create(BitsOfOne)).AsDouble()
        - JustBelowOne;

    [MethodImpl(Inline)]
    private static Words LowProduct(Words words, uint multiplier)
    {
        if (Avx512F.IsSupported)
            return Avx512F.Multiply(words.AsUInt32(), Vector512.Create(multiplier));
        if (Avx2.IsSupported)
        {
            return Vector512.Create(
                Avx2.Multiply(words.GetLower().AsUInt32(), Vector256.Create(multiplier)),
                Avx2.Multiply(words.GetUpper().AsUInt32(), Vector256.Create(multiplier)));
        }

        return (words & Vector512.Create((ulong)uint.MaxValue)) * Vector512.Create((ulong)multiplier);
    }
}
