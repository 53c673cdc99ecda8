using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Coupling;

/// <summary>
/// Finds the steps worth generating in full. With prior candidates most are lost on their variance alone: whatever
/// the means, no threshold can reach the floor.
/// </summary>
internal static class Screen
{
    // For each set of eight bits, the positions of its ones.
    private static readonly Vector256<int>[] Positions = ListPositions();

    /// <summary>Writes the numbers of the steps that may reach the floor, with up to a vector to spare, and counts them.</summary>
    [MethodImpl(Kernel)]
    public static int Select(IClassModel model, Deviates deviates, long draw, int first, int count, double floor, Span<int> steps)
    {
        for (var i = 0; i < count; i += Width)
            Vector256.CreateSequence(first + i, 1).CopyTo(steps.Slice(i, Width));
        if (double.IsNegativeInfinity(floor))
            return count;

        deviates.MoveToSteps(draw, steps[..count]);
        Span<Lanes> ceilings = model.LogWeightCeilings(deviates).AsLanes(), u = deviates.Acceptance.AsLanes();
        var positions = Positions;
        var kept = 0;
        for (var i = 0; i < u.Length; i++)
        {
            var lost = Vector512.LessThan(ceilings[i] - VectorMath.RoughLog(u[i]), Vector512.Create(floor)).ExtractMostSignificantBits();
            var open = (byte)~lost;
            (positions[open] + Vector256.Create(first + i * Width)).CopyTo(steps.Slice(kept, Width));
            kept += BitOperations.PopCount(open);
        }

        // Lanes that only pad the last vector are no steps.
        while (kept > 0 && steps[kept - 1] >= first + count)
            kept--;
        return kept;
    }

    private static Vector256<int>[] ListPositions()
    {
        var positions = new int[256 * Width];
        for (var bits = 0; bits < 256; bits++)
        {
            for (int rest = bits, next = bits * Width; rest != 0; rest &= rest - 1)
                positions[next++] = BitOperations.TrailingZeroCount(rest);
        }

        return MemoryMarshal.Cast<int, Vector256<int>>(positions).ToArray();
    }
}
