using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Models.Regression.Fits;

/// <summary>
/// Least squares for a subset in each lane of a vector, by the factor LDLᵀ of its cross-products. Smaller subsets are
/// filled up with an identity, which adds only zeros, so no lane's result depends on its neighbours. Serves one thread.
/// </summary>
internal sealed class SubsetFits(Design design)
{
    private readonly int[][] columns = [.. Enumerable.Range(0, Width).Select(_ => Enumerable.Range(0, design.ColumnCount).ToArray())];
    private readonly int[] counts = new int[Width], terms = new int[design.Free.Length];

    // The rows of the lower triangle, one after the other. The last is the response's.
    private readonly Lanes[] factor = new Lanes[Start(design.ColumnCount + 1)];
    private readonly Lanes[] pivots = new Lanes[design.ColumnCount], inversePivots = new Lanes[design.ColumnCount];
    private readonly Lanes[] scaledRow = new Lanes[design.ColumnCount];
    private readonly Lanes[] estimates = new Lanes[design.ColumnCount], noise = new Lanes[design.ColumnCount];
    private int size;

    /// <summary>Fits up to a vector's width of subsets, each with the forced terms.</summary>
    [MethodImpl(Kernel)]
    public void Fit(ReadOnlySpan<TermSet> subsets)
    {
        size = 0;
        for (var lane = 0; lane < subsets.Length; lane++)
            size = Math.Max(size, counts[lane] = ListColumns(subsets[lane], columns[lane]));

        Gather(subsets.Length);
        Factorise();
        factor.AsSpan(Start(size), size).CopyTo(estimates);
        SolveTransposed(estimates);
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

    [MethodImpl(Kernel)]
    public void CorrelateNoise()
    {
        for (var i = 0; i < size; i++)
            noise[i] *= Vector512.Sqrt(inversePivots[i]);
        SolveTransposed(noise);
    }

    private static int Start(int row) => row * (row + 1) / 2;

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

    [MethodImpl(Kernel)]
    private void Gather(int laneCount)
    {
        Array.Clear(factor, 0, Start(size + 1));
        for (var i = 0; i < size; i++)
            factor[Start(i) + i] = Lanes.One;

        var entries = Flat(factor);
        var response = design.Products[^1];
        for (var lane = 0; lane < laneCount; lane++)
        {
            var list = columns[lane].AsSpan(0, counts[lane]);
            var next = lane;
            for (var i = 0; i < list.Length; i++)
            {
                var products = design.Products[list[i]];
                foreach (var column in list[..(i + 1)])
                {
                    entries[next] = products[column];
                    next += Width;
                }

                entries[(Start(size) + i) * Width + lane] = response[list[i]];
            }
        }
    }

    /// <summary>A column at a time, and two rows at a time within it, since each sum must wait for its last addition.</summary>
    [MethodImpl(Kernel)]
    private void Factorise()
    {
        for (var j = 0; j < size; j++)
        {
            var row = factor.AsSpan(Start(j), j);
            var scaled = scaledRow.AsSpan(0, j);
            var pivot = factor[Start(j) + j];
            for (var k = 0; k < scaled.Length; k++)
            {
                scaled[k] = -row[k] * pivots[k];
                pivot = Vector512.FusedMultiplyAdd(scaled[k], row[k], pivot);
            }

            pivots[j] = pivot;
            var inverse = inversePivots[j] = 1 / pivot;
            for (var i = j + 1; i <= size; i += 2)
            {
                int first = Start(i), second = Start(Math.Min(i + 1, size));
                Span<Lanes> firstRow = factor.AsSpan(first, j), secondRow = factor.AsSpan(second, j);
                Lanes firstSum = factor[first + j], secondSum = factor[second + j];
                for (var k = 0; k < scaled.Length; k++)
                {
                    firstSum = Vector512.FusedMultiplyAdd(scaled[k], firstRow[k], firstSum);
                    secondSum = Vector512.FusedMultiplyAdd(scaled[k], secondRow[k], secondSum);
                }

                factor[first + j] = firstSum * inverse;
                factor[second + j] = secondSum * inverse;
            }
        }
    }

    [MethodImpl(Kernel)]
    private void SolveTransposed(Span<Lanes> values)
    {
        for (var i = size - 1; i > 0; i--)
        {
            var solved = -values[i];
            Span<Lanes> row = factor.AsSpan(Start(i), i), earlier = values[..i];
            for (var k = 0; k < row.Length; k++)
                earlier[k] = Vector512.FusedMultiplyAdd(solved, row[k], earlier[k]);
        }
    }
}
