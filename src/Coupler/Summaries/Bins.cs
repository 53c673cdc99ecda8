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
    /// <remarks><paramref name="values"/> and <paramref name="room"/> are padded; <paramref name="parts"/> holds 0 or 1.</remarks>
    [MethodImpl(Kernel)]
    public void Tally(ReadOnlySpan<double> values, ReadOnlySpan<long> parts, Span<long> counts, Span<long> room)
    {
        FindCells(values, room[..Padded(parts.Length)]);
        var slots = room[..parts.Length];
        for (var i = 0; i < slots.Length; i++)
        {
            i += FindSlots(values[i..], parts[i..], slots[i..]);
            if (i < slots.Length)
                slots[i] = 2 * From(values[i]) + parts[i];
        }

        CountIn(slots, counts);
    }

    /// <summary>A loop of its own, so that no increment waits for a comparison.</summary>
    [MethodImpl(Kernel)]
    private static void CountIn(ReadOnlySpan<long> slots, Span<long> counts)
    {
        foreach (var slot in slots)
            counts[(int)slot]++;
    }

    /// <summary>Turns cells into places in the counts, and returns how many. It stops at a value beyond four edges of its cell.</summary>
    [MethodImpl(Kernel)]
    private int FindSlots(ReadOnlySpan<double> values, ReadOnlySpan<long> parts, Span<long> slots)
    {
        values = values[..slots.Length];
        parts = parts[..slots.Length];
        var before = edgesBeforeCell;
        ref var edges = ref padded[0];
        for (var i = 0; i < slots.Length; i++)
        {
            // No cell starts past the last edge, so the vector ends within the padding.
            nuint first = before[(int)slots[i]];
            var reached = Vector256.LessThanOrEqual(Vector256.LoadUnsafe(ref edges, first), Vector256.Create(values[i]));
            var further = (uint)BitOperations.PopCount(reached.ExtractMostSignificantBits());
            if (further == Vector256<double>.Count)
                return i;
            slots[i] = 2 * (long)(first + further) + parts[i];
        }

        return slots.Length;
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
