global using Lanes = System.Runtime.Intrinsics.Vector512<double>;

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Numerics;

/// <summary>
/// Lets kernels read like scalar formulas. They are written once, for eight lanes; on narrower hardware the runtime
/// splits each operation, and since every operation is correctly rounded all widths give the same bits.
/// </summary>
internal static class LaneArithmetic
{
    public const int Width = 8;

    /// <summary>In a mask, bit k stands for lane k.</summary>
    public const uint AllLanes = (1 << Width) - 1;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// Optimised at once, since a short run would end before the runtime recompiled it; and on its own, since inside
    /// another method it would exhaust the budget for inlining its operators.
    /// </summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    public static int Padded(int count) => (count + Width - 1) & -Width;

    [MethodImpl(Inline)]
    public static Span<Lanes> AsLanes(this Span<double> values) => MemoryMarshal.Cast<double, Lanes>(values);

    [MethodImpl(Inline)]
    public static ReadOnlySpan<Lanes> AsLanes(this ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, Lanes>(values);

    /// <summary>Fills a padded row.</summary>
    [MethodImpl(Kernel)]
    public static void SetTo(this Span<double> row, double value)
    {
        foreach (ref var lanes in row.AsLanes())
            lanes = Vector512.Create(value);
    }

    /// <summary>One step of Horner's rule: <c>p·x + c</c>, rounded once.</summary>
    [MethodImpl(Inline)]
    public static Lanes Horner(this Lanes p, Lanes x, double c) => Vector512.FusedMultiplyAdd(p, x, Vector512.Create(c));

    /// <summary>Lane by lane, because the order of a vector's own sum depends on the hardware.</summary>
    [MethodImpl(Inline)]
    public static double SumInOrder(this Lanes x) => x[0] + x[1] + x[2] + x[3] + x[4] + x[5] + x[6] + x[7];

    /// <summary>The least of the lanes, none of which is NaN.</summary>
    [MethodImpl(Inline)]
    public static double Least(this Lanes x)
    {
        var four = Vector256.MinNative(x.GetLower(), x.GetUpper());
        var two = Vector128.MinNative(four.GetLower(), four.GetUpper());
        return Math.Min(two[0], two[1]);
    }

    extension(Lanes)
    {
        [MethodImpl(Inline)]
        public static Lanes operator +(Lanes x, double c) => x + Vector512.Create(c);

        [MethodImpl(Inline)]
        public static Lanes operator +(double c, Lanes x) => Vector512.Create(c) + x;

        [MethodImpl(Inline)]
        public static Lanes operator -(Lanes x, double c) => x - Vector512.Create(c);

        [MethodImpl(Inline)]
        public static Lanes operator -(double c, Lanes x) => Vector512.Create(c) - x;

        [MethodImpl(Inline)]
        public static Lanes operator /(double c, Lanes x) => Vector512.Create(c) / x;
    }
}
