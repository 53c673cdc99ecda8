using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Models.Regression.Fits;

/// <summary>Least squares for a subset in each lane of a vector. No lane's result depends on its neighbours. Serves one thread.</summary>
internal sealed class SubsetFits(Design design)
{
    private readonly int[][] columns = [.. Enumerable.Range(0, Width).Select(_ => Enumerable.Range(0, design.ColumnCount).ToArray())];
    private readonly int[] counts = new int[Width], terms = new int[design.Free.Length];
    private readonly LaneFactor factor = new(design.ColumnCount);
    private readonly Lanes[] estimates = new Lanes[design.ColumnCount], noise = new Lanes[design.ColumnCount];
    private readonly Lanes[] corrections = new Lanes[design.ColumnCount];
    private readonly double[] residual = new double[design.Columns[0].Length];
    private readonly int refinements = RefinementsFor(design);
    private int size;

    /// <summary>Fits up to a vector's width of subsets, each with the forced terms.</summary>
    [MethodImpl(Kernel)]
    public void Fit(ReadOnlySpan<TermSet> subsets)
    {
        size = 0;
        for (var lane = 0; lane < subsets.Length; lane++)
            size = Math.Max(size, counts[lane] = ListColumns(subsets[lane], columns[lane]));

        factor.Clear(size);
        for (var lane = 0; lane < subsets.Length; lane++)
            factor.Gather(lane, design.Products, columns[lane].AsSpan(0, counts[lane]));
        factor.FactoriseAndSolve(estimates);
        for (var step = 0; step < refinements; step++)
            Refine(subsets.Length);
    }

    public int ColumnCount(int lane) => counts[lane];

    /// <summary>
    /// ρ = 1 − R², as the squared length of the residual itself. An error in the coefficients changes that only in the
    /// second order, whereas the factor's last pivot would lose the digits that R² shares with 1.
    /// </summary>
    [MethodImpl(Kernel)]
    public double Residual(int lane)
    {
        var list = columns[lane].AsSpan(0, counts[lane]);
        var squares = Lanes.Zero;
        var first = 0;
        for (var part = 0; part < design.Columns[0].Length; part += Design.RowsAtOnce)
        {
            // A column of the triangle is zero below its own row.
            while (first < list.Length && list[first] < part)
                first++;

            var response = design.Columns[^1].AsSpan(part, Design.RowsAtOnce).AsLanes();
            Lanes a = response[0], b = response[1], c = response[2], d = response[3];
            for (var i = first; i < list.Length; i++)
            {
                var column = design.Columns[list[i]].AsSpan(part, Design.RowsAtOnce).AsLanes();
                var coefficient = Vector512.Create(-Estimate(lane, i));
                a = Vector512.FusedMultiplyAdd(coefficient, column[0], a);
                b = Vector512.FusedMultiplyAdd(coefficient, column[1], b);
                c = Vector512.FusedMultiplyAdd(coefficient, column[2], c);
                d = Vector512.FusedMultiplyAdd(coefficient, column[3], d);
            }

            squares += a * a + b * b + (c * c + d * d);
        }

        return Math.Min(1, squares.SumInOrder());
    }

    /// <summary>The least-squares coefficient of the subset's column at the given position.</summary>
    [MethodImpl(Inline)]
    public double Estimate(int lane, int position) => Flat(estimates)[position * Width + lane];

    /// <summary>A standard normal deviate before <see cref="CorrelateNoise"/>, and after it one of N(0, (XᵀX)⁻¹).</summary>
    public ref double Noise(int lane, int position) => ref Flat(noise)[position * Width + lane];

    public void ClearNoise() => Array.Clear(noise, 0, size);

    public void CorrelateNoise() => factor.Correlate(noise);

    /// <summary>
    /// Coefficients from the cross-products leave up to m·(γ·V)² too much in ρ, and each refinement multiplies that by
    /// (γ·V)² at worst. It matters only where a nearly perfect fit rests on nearly collinear columns.
    /// </summary>
    private static int RefinementsFor(Design design)
    {
        const int Most = 6;
        const double Negligible = 1e-9;

        var contraction = Square(design.Roundoff * design.Inflation);
        var logWeightError = design.ColumnCount * contraction * design.Statistics.Count / design.FullResidual;
        var count = 0;
        for (; count < Most && logWeightError > Negligible; count++)
            logWeightError *= contraction;
        return count;
    }

    [MethodImpl(Inline)]
    private static Span<double> Flat(Lanes[] lanes) => MemoryMarshal.Cast<Lanes, double>(lanes.AsSpan());

    [MethodImpl(Inline)]
    private int ListColumns(in TermSet subset, int[] list)
    {
        var count = design.ForcedColumnCount;
        foreach (var term in subset.List(terms))
        {
            var place = design.Free[term];
            for (var column = place.First; column < place.End; column++)
                list[count++] = column;
        }

        return count;
    }

    /// <summary>Adds the coefficients of the residual itself, which is computed from the columns.</summary>
    [MethodImpl(Kernel)]
    private void Refine(int laneCount)
    {
        Array.Clear(corrections, 0, size);
        for (var lane = 0; lane < laneCount; lane++)
        {
            design.Columns[^1].CopyTo(residual, 0);
            for (var i = 0; i < counts[lane]; i++)
                RowMath.AddMultiple(residual, -Estimate(lane, i), design.Columns[columns[lane][i]], residual);
            for (var i = 0; i < counts[lane]; i++)
                Flat(corrections)[i * Width + lane] = RowMath.Dot(design.Columns[columns[lane][i]], residual);
        }

        factor.Solve(corrections);
        for (var i = 0; i < size; i++)
            estimates[i] += corrections[i];
    }
}
