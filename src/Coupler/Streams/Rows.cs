using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Streams;

/// <summary>
/// A row has a value for each lane. Work on it goes by whole vectors, so it may overwrite the padding: the lanes between
/// those in use and the end of the last vector.
/// </summary>
internal static class Rows
{
    public static double[][] Of(int count)
    {
        var rows = new double[count][];
        for (var i = 0; i < count; i++)
            rows[i] = new double[Deviates.Capacity];
        return rows;
    }

    [MethodImpl(Inline)]
    public static void Fill(double[] row, int count, double value) => row.AsSpan(0, Padded(count)).SetTo(value);

    /// <summary>Gives each lane of a padded row the value of its class. The padding must hold classes too, if stale ones.</summary>
    [MethodImpl(Kernel)]
    public static void ByClass(double[] values, int[] classes, Span<double> row)
    {
        if (values is [var first, var second])
        {
            var lanes = row.AsLanes();
            for (var i = 0; i < lanes.Length; i++)
                lanes[i] = Vector512.ConditionalSelect(AreZero(classes, i), Vector512.Create(first), Vector512.Create(second));
            return;
        }

        for (var lane = 0; lane < row.Length; lane++)
            row[lane] = values[classes[lane]];
    }

    /// <summary>All ones in the lanes of a vector that hold 0, and zeros in the others.</summary>
    [MethodImpl(Inline)]
    public static Lanes AreZero(int[] row, int vector)
    {
        var isZero = Vector256.Equals(Vector256.Create(row, vector * Width), Vector256<int>.Zero);
        return Vector512.IsHardwareAccelerated
            ? Vector512.WidenLower(isZero.ToVector512Unsafe()).AsDouble()
            : Vector512.Create(Vector256.WidenLower(isZero), Vector256.WidenUpper(isZero)).AsDouble();
    }

    /// <summary>False if one of the first <paramref name="count"/> values is above the limit, or NaN.</summary>
    [MethodImpl(Kernel)]
    public static bool AreAtMost(double[] row, int count, double limit)
    {
        var padded = row.AsSpan(0, Padded(count));
        for (var padding = count; padding < padded.Length; padding++)
            padded[padding] = double.NegativeInfinity;

        var limits = Vector512.Create(limit);
        foreach (var lanes in padded.AsLanes())
        {
            if (!Vector512.LessThanOrEqualAll(lanes, limits))
                return false;
        }

        return true;
    }

    /// <summary>Marks the lanes whose value is at most its limit, and is quick if nearly all are. The marks alone are not padded.</summary>
    [MethodImpl(Kernel)]
    public static void MarkAtMost(ReadOnlySpan<double> values, ReadOnlySpan<double> limits, Span<bool> marks)
    {
        marks.Fill(true);
        ReadOnlySpan<Lanes> left = values.AsLanes(), right = limits.AsLanes();
        for (var i = 0; i < left.Length; i++)
        {
            if (Vector512.LessThanOrEqualAll(left[i], right[i]))
                continue;
            for (var lane = i * Width; lane < Math.Min((i + 1) * Width, marks.Length); lane++)
                marks[lane] = values[lane] <= limits[lane];
        }
    }

    /// <summary>The lanes that lack the usual value, found a vector at a time.</summary>
    public static UnusualLanes<T> LanesOtherThan<T>(this ReadOnlySpan<T> row, T usual)
        where T : IEquatable<T> => new(row, usual);

    /// <summary>For as many lanes as the padded <paramref name="amounts"/> has.</summary>
    [MethodImpl(Kernel)]
    public static void Subtract(double[] row, Span<double> amounts, double[] result)
    {
        Span<Lanes> from = row.AsSpan().AsLanes(), less = amounts.AsLanes(), to = result.AsSpan().AsLanes();
        for (var i = 0; i < less.Length; i++)
            to[i] = from[i] - less[i];
    }

    /// <summary>For as many lanes as the padded <paramref name="factors"/> has.</summary>
    [MethodImpl(Kernel)]
    public static void Multiply(Span<double> row, ReadOnlySpan<double> factors)
    {
        var products = row.AsLanes();
        var by = factors.AsLanes();
        for (var i = 0; i < by.Length; i++)
            products[i] *= by[i];
    }

    /// <summary>For as many lanes as the padded <paramref name="row"/> has.</summary>
    [MethodImpl(Kernel)]
    public static void DivideByRoots(ReadOnlySpan<double> row, ReadOnlySpan<double> squares, Span<double> result)
    {
        ReadOnlySpan<Lanes> from = row.AsLanes(), by = squares.AsLanes();
        var to = result.AsLanes();
        for (var i = 0; i < from.Length; i++)
            to[i] = from[i] / Vector512.Sqrt(by[i]);
    }
}
