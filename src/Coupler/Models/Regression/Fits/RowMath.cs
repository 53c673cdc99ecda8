using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Models.Regression.Fits;

/// <summary>Linear algebra on padded rows, which rounds alike on every vector width.</summary>
internal static class RowMath
{
    /// <summary>Half the gap between 1 and the next double: the most by which one operation is off, relatively.</summary>
    public const double UnitRoundoff = 1.1102230246251565e-16;

    public static double[][] Matrix(int rows, int columns)
    {
        var matrix = new double[rows][];
        for (var i = 0; i < rows; i++)
            matrix[i] = new double[Padded(columns)];
        return matrix;
    }

    [MethodImpl(Inline)]
    public static double Dot(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var x = first.AsLanes();
        var y = second.AsLanes()[..x.Length];
        var sum = Lanes.Zero;
        for (var i = 0; i < x.Length; i++)
            sum = Vector512.FusedMultiplyAdd(x[i], y[i], sum);
        return sum.SumInOrder();
    }

    /// <summary>result = start + factor·row, over the length of <paramref name="row"/>.</summary>
    [MethodImpl(Inline)]
    public static void AddMultiple(ReadOnlySpan<double> start, double factor, ReadOnlySpan<double> row, Span<double> result)
    {
        var x = row.AsLanes();
        var from = start.AsLanes()[..x.Length];
        var to = result.AsLanes()[..x.Length];
        var factors = Vector512.Create(factor);
        for (var i = 0; i < x.Length; i++)
            to[i] = Vector512.FusedMultiplyAdd(factors, x[i], from[i]);
    }

    [MethodImpl(Inline)]
    public static void Scale(ReadOnlySpan<double> row, double factor, Span<double> result)
    {
        var x = row.AsLanes();
        var to = result.AsLanes()[..x.Length];
        for (var i = 0; i < x.Length; i++)
            to[i] = x[i] * factor;
    }
}
