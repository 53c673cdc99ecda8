using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>
/// Elementary symmetric polynomials of f odds in rising order. Entry i of row r is the sum, over all ways to choose r of
/// the odds from the i-th on, of their product. Rows come four at a time, scaled by the total of the row before them.
/// </summary>
/// <remarks>
/// The order matters. With it every entry holds the product of the r largest odds, and so is at least 1/C(f, r) of its
/// row's total. In any other an entry could underflow, and be needed many rows later.
/// </remarks>
internal static class SymmetricSums
{
    /// <summary>The most by which the log odds may differ, from each other or from 0, for four rows to stay within a double.</summary>
    public const double LogRange = 140;

    private const int RowsAtOnce = 4;

    public static int Length(int count) => (count + 1) * (count + RowsAtOnce) + Width;

    /// <summary>Fills the rows up to <paramref name="mostChosen"/>. Four sums run together, since each waits for its last step.</summary>
    [MethodImpl(Kernel)]
    public static void Fill(ReadOnlySpan<double> odds, int mostChosen, Span<double> sums)
    {
        var stride = odds.Length + 1;
        sums[..stride].Fill(1);
        for (var r = 1; r <= mostChosen; r += RowsAtOnce)
        {
            var length = stride - r;
            var rows = sums[(r * stride)..];
            Span<double> first = rows[..length], second = rows.Slice(stride, length);
            Span<double> third = rows.Slice(2 * stride, length), fourth = rows.Slice(3 * stride, length);
            ReadOnlySpan<double> before = sums.Slice((r - 1) * stride + 1, length), used = odds[..length];
            var scale = 1 / sums[(r - 1) * stride];
            double sum1 = 0, sum2 = 0, sum3 = 0, sum4 = 0;
            for (var i = length - 1; i >= 0; i--)
            {
                var own = used[i];
                fourth[i] = sum4 = Math.FusedMultiplyAdd(own, sum3, sum4);
                third[i] = sum3 = Math.FusedMultiplyAdd(own, sum2, sum3);
                second[i] = sum2 = Math.FusedMultiplyAdd(own, sum1, sum2);
                first[i] = sum1 = Math.FusedMultiplyAdd(own, before[i] * scale, sum1);
            }
        }
    }

    /// <summary>For each number of choices, the log of the unscaled sum over all the odds.</summary>
    [MethodImpl(Kernel)]
    public static double[] LogTotals(ReadOnlySpan<double> odds, Span<double> scratch)
    {
        Fill(odds, odds.Length, scratch);
        var logTotals = new double[odds.Length + 1];
        for (var r = 1; r < logTotals.Length; r++)
            logTotals[r] = logTotals[(r - 1) / RowsAtOnce * RowsAtOnce] + Math.Log(scratch[r * logTotals.Length]);
        return logTotals;
    }

    /// <summary>The first of <paramref name="wanted"/> choices from <paramref name="start"/> on, by inverting a row's fall.</summary>
    [MethodImpl(Inline)]
    public static int PickFirst(ReadOnlySpan<double> sums, int count, int wanted, int start, double uniform)
    {
        var row = sums[(wanted * (count + 1))..];
        var target = Vector512.Create(uniform * row[start]);
        var last = count - wanted;
        for (; start < last; start += Width)
        {
            var reached = Vector512.LessThanOrEqual(Vector512.Create<double>(row[(start + 1)..]), target).ExtractMostSignificantBits();
            if (reached != 0)
                return Math.Min(last, start + BitOperations.TrailingZeroCount(reached));
        }

        return last;
    }
}
