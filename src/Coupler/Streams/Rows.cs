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

    /// <summary>For as many lanes as the padded <paramref name="amounts"/> has.</summary>
    [MethodImpl(Kernel)]
    public static void Subtract(double[] row, Span<double> amounts, double[] result)
    {
        Span<Lanes> from = row.AsSpan().AsLanes(), less = amounts.AsLanes(), to = result.AsSpan().AsLanes();
        for (var i = 0; i < less.Length; i++)
            to[i] = from[i] - less[i];
    }
}
