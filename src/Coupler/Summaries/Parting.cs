using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ClassCoupler.Coupling;

namespace ClassCoupler.Summaries;

/// <summary>Which of a chunk's draws lie in part 0 and which in part 1, in the forms that the tallies need. Serves one thread.</summary>
internal sealed class Parting
{
    private readonly double[][] masks = Rows.Of(2);
    private readonly long[] parts = new long[Deviates.Capacity];
    private int inSecondPart;

    public int Count { get; private set; }

    /// <summary>0 or 1 for each draw.</summary>
    public ReadOnlySpan<long> Parts => parts.AsSpan(0, Count);

    /// <summary>Part 0 is the null.</summary>
    [MethodImpl(Kernel)]
    public void SplitAtNull(DrawChunk chunk)
    {
        Count = chunk.Count;
        var second = Mask(1);
        for (var i = 0; i < second.Length; i++)
            second[i] = ~chunk.InNull(i);
        FillInFromSecondMask();
    }

    /// <summary>Part 0 is on the atom.</summary>
    [MethodImpl(Kernel)]
    public void SplitAtAtom(double[] column, double atom, int count)
    {
        Count = count;
        Span<Lanes> second = Mask(1), values = column.AsSpan().AsLanes();
        for (var i = 0; i < second.Length; i++)
            second[i] = ~Vector512.Equals(values[i], Vector512.Create(atom));
        FillInFromSecondMask();
    }

    [MethodImpl(Inline)]
    public int CountOf(int part) => part == 0 ? Count - inSecondPart : inSecondPart;

    /// <summary>All ones in the part's lanes, and zeros in the others and in the padding.</summary>
    [MethodImpl(Inline)]
    public Span<Lanes> Mask(int part) => masks[part].AsSpan(0, Padded(Count)).AsLanes();

    /// <summary>Copies the values of part 1 side by side, and may overwrite one place beyond them.</summary>
    [MethodImpl(Kernel)]
    public void CopySecondPart(double[] column, double[] destination)
    {
        var isSecond = Parts;
        var values = column.AsSpan(0, isSecond.Length);
        for (int lane = 0, next = 0; lane < isSecond.Length; next += (int)isSecond[lane++])
            destination[next] = values[lane];
    }

    [MethodImpl(Kernel)]
    private void FillInFromSecondMask()
    {
        masks[1].AsSpan(Count..Padded(Count)).Clear();
        Span<Lanes> first = Mask(0), second = Mask(1);
        var numbers = MemoryMarshal.Cast<long, Vector512<long>>(parts.AsSpan());
        var totals = Vector512<long>.Zero;
        for (var i = 0; i < second.Length; i++)
        {
            var isSecond = second[i];
            first[i] = ~isSecond;
            totals += numbers[i] = isSecond.AsInt64() >>> 63;
        }

        inSecondPart = (int)Vector512.Sum(totals);
        masks[0].AsSpan(Count..Padded(Count)).Clear();
    }
}
