using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Words = System.Runtime.Intrinsics.Vector256<uint>;

namespace ClassCoupler.Streams;

/// <summary>Eight counters of <see cref="Philox"/> on AVX2, packed so that each word takes one register.</summary>
/// <remarks>
/// The cheapest way to the products' high halves swaps the middle two of every four lanes. So words 1 and 3, which meet those halves,
/// are kept in the swapped order. A round exchanges the two orders, and after ten they are as they began.
/// </remarks>
internal struct PackedCounters
{
    private const byte SwapMiddle = 0b11_01_10_00, OddOfBoth = 0b11_01_11_01;

    private Words c0, c1, c2, c3;

    [MethodImpl(Inline)]
    public PackedCounters(Words words0, Words words1, uint word3)
    {
        c0 = words0;
        c1 = Avx2.Shuffle(words1, SwapMiddle);
        c2 = Words.Zero;
        c3 = Vector256.Create(word3);
    }

    [MethodImpl(Inline)]
    public void Round(Words key0, Words key1)
    {
        Words m0 = Vector256.Create(Philox.Multiplier0), m1 = Vector256.Create(Philox.Multiplier1);
        Words next0 = HighHalves(c2, m1) ^ (c1 ^ key0), next2 = HighHalves(c0, m0) ^ (c3 ^ key1);
        c1 = c2 * m1;
        c3 = c0 * m0;
        c0 = next0;
        c2 = next2;
    }

    [MethodImpl(Inline)]
    public readonly void Write(out Lanes first, out Lanes second)
    {
        first = Uniform(c0, Avx2.Shuffle(c1, SwapMiddle));
        second = Uniform(c2, Avx2.Shuffle(c3, SwapMiddle));
    }

    [MethodImpl(Inline)]
    private static Words HighHalves(Words words, Words multiplier) => Avx.Shuffle(
        Avx2.Multiply(words, multiplier).AsSingle(),
        Avx2.Multiply((words.AsUInt64() >>> 32).AsUInt32(), multiplier).AsSingle(),
        OddOfBoth).AsUInt32();

    [MethodImpl(Inline)]
    private static Lanes Uniform(Words high, Words low)
    {
        // Lanes 0, 1, 4, 5 and lanes 2, 3, 6, 7.
        Vector256<double> outer = Uniform(Avx2.UnpackLow(low, high)), inner = Uniform(Avx2.UnpackHigh(low, high));
        return Vector512.Create(Avx.Permute2x128(outer, inner, 0x20), Avx.Permute2x128(outer, inner, 0x31));
    }

    [MethodImpl(Inline)]
    private static Vector256<double> Uniform(Words pairs) =>
        (pairs.AsUInt64() >>> 12 | Vector256.Create(Philox.BitsOfOne)).AsDouble() - Vector256.Create(Philox.JustBelowOne);
}
