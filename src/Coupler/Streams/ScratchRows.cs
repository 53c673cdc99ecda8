using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ClassCoupler.Streams;

/// <summary>Reusable rows of doubles that start on a cache line, so that no vector straddles two.</summary>
internal sealed class ScratchRows(int capacity)
{
    private const int CacheLine = 64;

    private readonly List<(double[] Array, int Offset)> rows = [];
    private int taken;

    public int Take()
    {
        if (taken == rows.Count)
        {
            var array = GC.AllocateArray<double>(capacity + Width, pinned: true);
            var misalignment = (int)(Marshal.UnsafeAddrOfPinnedArrayElement(array, 0) & (CacheLine - 1));
            rows.Add((array, (CacheLine - misalignment) / sizeof(double)));
        }

        return taken++;
    }

    public void ReleaseAll() => taken = 0;

    [MethodImpl(Inline)]
    public Span<double> Get(int index, int length)
    {
        var (array, offset) = rows[index];
        return array.AsSpan(offset, length);
    }
}
