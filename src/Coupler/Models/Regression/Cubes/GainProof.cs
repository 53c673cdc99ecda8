using System.Runtime.CompilerServices;
using ClassCoupler.Models.Regression.Fits;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>
/// The second bound for one class at a time. Take any diagonal e for which P = diag(e) − A is positive definite, and any
/// shift δ. Then leaving out the free columns O adds at least Σₒ (β̂ⱼ + δⱼ)²/eⱼ − δᵀP⁻¹δ to the excess. This class holds
/// the free columns' A and β̂, and proves the bound for whatever e and δ it is given.
/// </summary>
internal sealed class GainProof(FullFit fit)
{
    private readonly Downdate downdate = new(fit.Start.Inverse.Length);
    private readonly double[][] factor = RowMath.Matrix(fit.Start.Inverse.Length + 1, fit.Start.Inverse.Length);
    private readonly double[] pivotRow = new double[Padded(fit.Start.Inverse.Length)];

    /// <summary>The number of free columns.</summary>
    public int Size => Columns.Length;

    /// <summary>Their places among all that are not forced.</summary>
    public int[] Columns { get; private set; } = [];

    public double[][] Inverse { get; } = RowMath.Matrix(fit.Start.Inverse.Length, fit.Start.Inverse.Length);

    public double[] Coefficients { get; } = new double[fit.Start.Inverse.Length];

    public double LeastResidual { get; private set; }

    [MethodImpl(Kernel)]
    public void MoveTo(Cube cube)
    {
        var free = cube.Free.ToArray();
        var leftOut = Enumerable.Range(0, fit.Terms.Length).Where(term => !cube.In.Contains(term) && !cube.Free.Contains(term));
        int[] pending = [.. leftOut, .. free];
        var source = fit.Start;
        for (var i = 0; i < pending.Length - free.Length; i++)
        {
            downdate.LeaveOut(source, fit.Terms[pending[i]], fit.Terms, pending.AsSpan(i + 1));
            source = downdate;
        }

        LeastResidual = fit.LeastResidual(source.Excess);
        Columns = [.. free.SelectMany(term => Enumerable.Range(fit.Terms[term].First, fit.Terms[term].Width))];
        for (var i = 0; i < Size; i++)
        {
            Coefficients[i] = source.Coefficients[Columns[i]];
            double[] from = source.Inverse[Columns[i]], to = Inverse[i];
            for (var j = 0; j < Size; j++)
                to[j] = from[Columns[j]];
        }
    }

    /// <summary>δᵀP⁻¹δ by Cholesky's factor of P, or NaN if that breaks down, in which case nothing is proven.</summary>
    [MethodImpl(Kernel)]
    public double Allowance(ReadOnlySpan<double> diagonal, ReadOnlySpan<double> shifts)
    {
        for (var i = 0; i < Size; i++)
        {
            RowMath.Scale(Inverse[i].AsSpan(0, Padded(i + 1)), -1, factor[i]);
            factor[i][i] += diagonal[i];
        }

        // From the last column to the first, so that every row's work starts at a whole vector.
        var remaining = factor[Size];
        shifts[..Size].CopyTo(remaining);
        var allowance = 0d;
        for (var j = Size - 1; j >= 0; j--)
        {
            if (!(factor[j][j] > 0))
                return double.NaN;
            var scale = 1 / Math.Sqrt(factor[j][j]);
            var solved = remaining[j] * scale;
            allowance += solved * solved;
            RowMath.Scale(factor[j].AsSpan(0, Padded(j)), scale, pivotRow);
            RowMath.AddMultiple(remaining, -solved, pivotRow.AsSpan(0, Padded(j)), remaining);
            for (var i = 0; i < j; i++)
                RowMath.AddMultiple(factor[i], -pivotRow[i], pivotRow.AsSpan(0, Padded(i + 1)), factor[i]);
        }

        return allowance * (1 + 2 * (Size + 4) * RowMath.UnitRoundoff);
    }

    /// <summary>Each free term's gain in ρ.</summary>
    public float[] Gains(TermSet free, ReadOnlySpan<double> diagonal, ReadOnlySpan<double> shifts)
    {
        // The factor is exact for a diagonal that is larger by at most 4·f·γ, under 10⁻¹⁰, and a float is within 10⁻⁷.
        const double Certain = 1 - 1e-6;

        var terms = free.ToArray();
        var gains = new float[terms.Length];
        var column = 0;
        for (var i = 0; i < terms.Length; i++)
        {
            var gain = 0d;
            for (var end = column + fit.Terms[terms[i]].Width; column < end; column++)
                gain += Square(Coefficients[column] + shifts[column]) / diagonal[column];
            gains[i] = gain < 1e-30 ? 0 : (float)(Math.Min(gain, 1) * fit.Trust * Certain);
        }

        return gains;
    }
}
