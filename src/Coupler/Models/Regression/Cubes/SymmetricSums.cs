using System.Runtime.CompilerServices;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>
/// Elementary symmetric polynomials of f odds. Entry i of row r is the sum, over all ways to choose r of the odds from
/// the i-th on, of their product. Each row is scaled by the total of the one before, so that none overflows.
/// </summary>
internal static class SymmetricSums
{
    public static int Length(int count, int mostChosen) => (count + 1) * (mostChosen + 1);

    /// <summary>Fills the rows up to <paramref name="mostChosen"/>, and the logs of their unscaled totals if there is room.</summary>
    [MethodImpl(Kernel)]
    public static void Fill(ReadOnlySpan<double> odds, int mostChosen, Span<double> sums, Span<double> logTotals)
    {
        var stride = odds.Length + 1;
        sums[..stride].Fill(1);
        var logScale = 0d;
        for (var r = 1; r <= mostChosen; r++)
        {
            Span<double> before = sums.Slice((r - 1) * stride, stride), row = sums.Slice(r * stride, stride);
            double scale = 1 / before[0], sum = 0;
            row[stride - r] = 0;
            for (var i = odds.Length - r; i >= 0; i--)
                row[i] = sum += odds[i] * (before[i + 1] * scale);
            if (logTotals.IsEmpty)
                continue;
            logScale += Math.Log(before[0]);
            logTotals[r] = logScale + Math.Log(sum);
        }
    }

    /// <summary>The first of <paramref name="wanted"/> choices from <paramref name="start"/> on, by inverting a row's fall.</summary>
    [MethodImpl(Inline)]
    public static int PickFirst(ReadOnlySpan<double> sums, int count, int wanted, int start, double uniform)
    {
        var row = sums.Slice(wanted * (count + 1), count + 1);
        var target = uniform * row[start];
        for (var length = count - wanted - start + 1; length > 1; length -= length / 2)
            start += (length / 2) & -(row[start + length / 2] > target ? 1 : 0);
        return start;
    }
}
