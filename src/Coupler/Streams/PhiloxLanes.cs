using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ClassCoupler.Streams;

/// <summary>
/// <see cref="Philox"/> for a row of lanes, with 0 as the counter's third word. Each round must wait for the last, so as many
/// vectors go at a time as there are registers for. A short row repeats its last vector to make up the number.
/// </summary>
internal sealed class PhiloxLanes(ulong key)
{
    private readonly uint[] roundKeys = Philox.RoundKeys(key);

    /// <summary>Two uniforms for each lane of the padded rows.</summary>
    [MethodImpl(Kernel)]
    public void Uniforms(ReadOnlySpan<int> words0, ReadOnlySpan<int> words1, uint word3, Span<double> first, Span<double> second)
    {
        var c0 = MemoryMarshal.Cast<int, Vector256<uint>>(words0);
        var c1 = MemoryMarshal.Cast<int, Vector256<uint>>(words1);
        if (Avx512F.IsSupported)
            InFours(c0, c1, word3, first.AsLanes(), second.AsLanes());
        else if (Avx2.IsSupported)
            InTwos(c0, c1, word3, first.AsLanes(), second.AsLanes());
        else
            OneByOne(words0, words1, word3, first, second);
    }

    [MethodImpl(Kernel)]
    private void OneByOne(ReadOnlySpan<int> c0, ReadOnlySpan<int> c1, uint c3, Span<double> first, Span<double> second)
    {
        for (var lane = 0; lane < first.Length; lane++)
        {
            var bits = Philox.Bits(key, (uint)c0[lane], (uint)c1[lane], 0, c3);
            (first[lane], second[lane]) = (Philox.Uniform(bits.First), Philox.Uniform(bits.Second));
        }
    }

    [MethodImpl(Kernel)]
    private void InFours(ReadOnlySpan<Vector256<uint>> c0, ReadOnlySpan<Vector256<uint>> c1, uint c3, Span<Lanes> first, Span<Lanes> second)
    {
        var last = first.Length - 1;
        var keys = roundKeys.AsSpan(0, 2 * Philox.Rounds);
        for (var i = 0; i <= last; i += 4)
        {
            int j = Math.Min(i + 1, last), k = Math.Min(i + 2, last), l = Math.Min(i + 3, last);
            WideCounters a = new(c0[i], c1[i], c3), b = new(c0[j], c1[j], c3), c = new(c0[k], c1[k], c3), d = new(c0[l], c1[l], c3);
            for (var round = 0; round < Philox.Rounds; round += 2)
            {
                Vector512<uint> key0 = Vector512.Create(keys[2 * round]), key1 = Vector512.Create(keys[2 * round + 1]);
                a.Round(key0, key1);
                b.Round(key0, key1);
                c.Round(key0, key1);
                d.Round(key0, key1);
                (key0, key1) = (Vector512.Create(keys[2 * round + 2]), Vector512.Create(keys[2 * round + 3]));
                a.Round(key0, key1);
                b.Round(key0, key1);
                c.Round(key0, key1);
                d.Round(key0, key1);
            }

            a.Write(out first[i], out second[i]);
            b.Write(out first[j], out second[j]);
            c.Write(out first[k], out second[k]);
            d.Write(out first[l], out second[l]);
        }
    }

    [MethodImpl(Kernel)]
    private void InTwos(ReadOnlySpan<Vector256<uint>> c0, ReadOnlySpan<Vector256<uint>> c1, uint c3, Span<Lanes> first, Span<Lanes> second)
    {
        var last = first.Length - 1;
        var keys = roundKeys.AsSpan(0, 2 * Philox.Rounds);
        for (var i = 0; i <= last; i += 2)
        {
            var j = Math.Min(i + 1, last);
            PackedCounters a = new(c0[i], c1[i], c3), b = new(c0[j], c1[j], c3);
            for (var round = 0; round < Philox.Rounds; round += 2)
            {
                Vector256<uint> key0 = Vector256.Create(keys[2 * round]), key1 = Vector256.Create(keys[2 * round + 1]);
                a.Round(key0, key1);
                b.Round(key0, key1);
                (key0, key1) = (Vector256.Create(keys[2 * round + 2]), Vector256.Create(keys[2 * round + 3]));
                a.Round(key0, key1);
                b.Round(key0, key1);
            }

            a.Write(out first[i], out second[i]);
            b.Write(out first[j], out second[j]);
        }
    }
}
