using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Summaries;

/// <summary>
/// Bins between sorted edges, each holding its lower edge, with one more below and one above. A rising map squeezes the
/// line into cells with about one edge each, so that one vector comparison nearly always finds a value's bin.
/// </summary>
internal sealed class Bins
{
    private readonly double centre, perSpread;
    private readonly int halfCells;
    private readonly ushort[] edgesBeforeCell;

    // The edges, and after them a vector that no value reaches.
    private readonly double[] padded;

    public Bins(double[] edges)
    {
        Edges = edges;
        padded = new double[edges.Length + Width];
        for (var i = 0; i < padded.Length; i++)
            padded[i] = i < edges.Length ? edges[i] : double.NaN;

        centre = edges[edges.Length / 2];
        perSpread = 2 / Math.Max(edges[3 * edges.Length / 4] - edges[edges.Length / 4], 1e-300);
        halfCells = edges.Length;
        edgesBeforeCell = new ushort[2 * halfCells + 2];
        var cells = new long[Padded(edges.Length)];
        FindCells(padded, cells);
        for (var i = 0; i < edges.Length; i++)
            edgesBeforeCell[cells[i] + 1]++;
        for (var cell = 1; cell < edgesBeforeCell.Length; cell++)
            edgesBeforeCell[cell] += edgesBeforeCell[cell - 1];
    }

    public double[] Edges { get; }

    public int Count => Edges.Length + 1;

    /// <summary>Counts each value at 2·bin + part, where its bin is the number of edges at or below it.</summary>
    /// <remarks><paramref name="values"/> is padded; <paramref name="parts"/> is not, and holds 0 or 1.</remarks>
    [MethodImpl(Kernel)]
    public void Tally(ReadOnlySpan<double> values, ReadOnlySpan<long> parts, Span<long> counts)
    {
        Span<long> cells = stackalloc long[Padded(parts.Length)];
        FindCells(values, cells);
        cells = cells[..parts.Length];
        values = values[..parts.Length];
        var before = edgesBeforeCell;
        ref var edges = ref padded[0];
        for (var i = 0; i < parts.Length; i++)
        {
            // No cell starts past the last edge, so the vector ends within the padding.
            int first = before[cells[i]];
            var reached = Vector512.LessThanOrEqual(Vector512.LoadUnsafe(ref edges, (nuint)first), Vector512.Create(values[i]));
            var further = BitOperations.PopCount(reached.ExtractMostSignificantBits());
            counts[2 * (further == Width ? From(values[i]) : first + further) + (int)parts[i]]++;
        }
    }

    /// <summary>The bin that holds a value; for an edge, the first bin at or above it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public int From(double value) => Array.BinarySearch(Edges, value) is var index && index < 0 ? ~index : index + 1;

    /// <summary>Each operation here is monotone even when rounded, so a larger value never gets a lower cell.</summary>
    [MethodImpl(Kernel)]
    private void FindCells(ReadOnlySpan<double> values, Span<long> cells)
    {
        var from = values.AsLanes();
        var to = MemoryMarshal.Cast<long, Vector512<long>>(cells);
        for (var i = 0; i < to.Length; i++)
        {
            var distance = (from[i] - centre) * perSpread;
            var squeezed = Vector512.CopySign(1 - 1 / (1 + Vector512.Abs(distance)), distance) & Vector512.Equals(distance, distance);
            to[i] = VectorMath.Round(squeezed * halfCells + halfCells);
        }
    }
}
