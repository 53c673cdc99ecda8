using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Words = System.Runtime.Intrinsics.Vector512<ulong>;

namespace ClassCoupler.Streams;

/// <summary>
/// Eight counters of <see cref="Philox"/> on AVX-512. A word is the low half of a lane; the high half holds whatever the last product
/// left there, which the next multiplication ignores.
/// </summary>
internal struct WideCounters
{
    private Words c0, c1, c2, c3;

    [MethodImpl(Inline)]
    public WideCounters(Vector256<uint> words0, Vector256<uint> words1, uint word3)
    {
        c0 = Avx512F.ConvertToVector512UInt64(words0);
        c1 = Avx512F.ConvertToVector512UInt64(words1);
        c2 = Words.Zero;
        c3 = Vector512.Create((ulong)word3);
    }

    [MethodImpl(Inline)]
    public void Round(Vector512<uint> key0, Vector512<uint> key1)
    {
        var p0 = Avx512F.Multiply(c0.AsUInt32(), Vector512.Create(Philox.Multiplier0));
        var p1 = Avx512F.Multiply(c2.AsUInt32(), Vector512.Create(Philox.Multiplier1));
        c0 = (p1 >>> 32) ^ c1 ^ key0.AsUInt64();
        c2 = (p0 >>> 32) ^ c3 ^ key1.AsUInt64();
        c1 = p1;
        c3 = p0;
    }

    [MethodImpl(Inline)]
    public readonly void Write(out Lanes first, out Lanes second)
    {
        first = Uniform(c0, c1);
        second = Uniform(c2, c3);
    }

    [MethodImpl(Inline)]
    private static Lanes Uniform(Words high, Words low) =>
        ((high << 32 | low & Vector512.Create((ulong)uint.MaxValue)) >>> 12 | Vector512.Create(Philox.BitsOfOne)).AsDouble()
        - Vector512.Create(Philox.JustBelowOne);
}
