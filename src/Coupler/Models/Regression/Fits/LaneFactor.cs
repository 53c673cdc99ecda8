using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Models.Regression.Fits;

/// <summary>
/// A system C·β = b in each lane of a vector, solved by the factor C = LDLᵀ. Smaller systems are filled up with an
/// identity, which adds only zeros, so no lane's result depends on its neighbours.
/// </summary>
internal sealed class LaneFactor(int largestSize)
{
    // The rows of the lower triangle, one after the other, and then b as one more.
    private readonly Lanes[] factor = new Lanes[Start(largestSize + 1)];
    private readonly Lanes[] pivots = new Lanes[largestSize], inversePivots = new Lanes[largestSize], scaledRow = new Lanes[largestSize];
    private int size;

    [MethodImpl(Kernel)]
    public void Clear(int newSize)
    {
        size = newSize;
        Array.Clear(factor, 0, Start(size + 1));
        for (var i = 0; i < size; i++)
            factor[Start(i) + i] = Lanes.One;
    }

    /// <summary>Gives a lane the chosen rows and columns of a matrix, whose last row holds b.</summary>
    [MethodImpl(Kernel)]
    public void Gather(int lane, double[][] matrix, ReadOnlySpan<int> chosen)
    {
        var entries = MemoryMarshal.Cast<Lanes, double>(factor.AsSpan());
        var next = lane;
        for (var i = 0; i < chosen.Length; i++)
        {
            var row = matrix[chosen[i]];
            foreach (var column in chosen[..(i + 1)])
            {
                entries[next] = row[column];
                next += Width;
            }

            entries[(Start(size) + i) * Width + lane] = matrix[^1][chosen[i]];
        }
    }

    public void FactoriseAndSolve(Span<Lanes> solution)
    {
        Factorise();
        factor.AsSpan(Start(size), size).CopyTo(solution);
        SolveTransposed(solution);
    }

    /// <summary>For another b, which it overwrites.</summary>
    [MethodImpl(Kernel)]
    public void Solve(Span<Lanes> values)
    {
        for (var i = 0; i < size; i++)
        {
            for (var k = 0; k < i; k++)
                values[i] -= factor[Start(i) + k] * values[k];
        }

        for (var i = 0; i < size; i++)
            values[i] *= inversePivots[i];
        SolveTransposed(values);
    }

    /// <summary>Turns standard normal deviates into one of N(0, C⁻¹).</summary>
    [MethodImpl(Kernel)]
    public void Correlate(Span<Lanes> deviates)
    {
        for (var i = 0; i < size; i++)
            deviates[i] *= Vector512.Sqrt(inversePivots[i]);
        SolveTransposed(deviates);
    }

    private static int Start(int row) => row * (row + 1) / 2;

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
