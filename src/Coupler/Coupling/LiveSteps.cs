using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Coupling;

/// <summary>
/// Finds the steps of a block at which some path could move. With prior candidates nearly all offers are too poor for
/// any state that a path can be in by then, and the simultaneous rule, whose paths begin only where classes move whole,
/// may pass them over.
/// </summary>
internal sealed class LiveSteps(ClassBound[] classes)
{
    private static readonly int[] EveryIndex = [.. Enumerable.Range(0, Deviates.Capacity)];

    private readonly int[] indices = new int[Deviates.Capacity];

    // For each class, a log weight that no path in it is below. Never above the bound, so whole moves are always live.
    private readonly double[] floors = new double[classes.Length];
    private readonly double[] arrivals = new double[classes.Length];

    public static ReadOnlySpan<int> All(Steps steps) => EveryIndex.AsSpan(0, steps.Count);

    /// <summary>Sweeps forward in time, and returns the live steps' indices from the latest step to the earliest.</summary>
    [MethodImpl(Kernel)]
    public ReadOnlySpan<int> In(Steps steps)
    {
        for (var i = 0; i < floors.Length; i++)
            floors[i] = double.NegativeInfinity;

        var first = indices.Length;
        for (var index = NextLive(steps, steps.Count - 1); index >= 0; index = NextLive(steps, index - 1))
        {
            indices[--first] = index;
            Advance(steps, index);
        }

        return indices.AsSpan(first);
    }

    [MethodImpl(Inline)]
    private int NextLive(Steps steps, int from)
    {
        var remaining = (2ul << (from & (Width - 1))) - 1;
        for (var vector = from >> 3; vector >= 0; vector--, remaining = ulong.MaxValue)
        {
            var live = 0ul;
            for (var i = 0; i < floors.Length; i++)
            {
                live |= Vector512.GreaterThanOrEqual(steps.Thresholds(i)[vector], Vector512.Create(floors[i]))
                    .ExtractMostSignificantBits();
            }

            if ((live & remaining) != 0)
                return vector * Width + (int)ulong.Log2(live & remaining);
        }

        return -1;
    }

    [MethodImpl(Inline)]
    private void Advance(Steps steps, int index)
    {
        for (var i = 0; i < floors.Length; i++)
            arrivals[i] = classes[i].LogBound;
        for (var i = 0; i < floors.Length; i++)
        {
            var offer = steps.OfferTo(i, index);
            if (offer.Threshold >= floors[i])
            {
                floors[i] = offer.Threshold;
                arrivals[offer.Candidate.Class] = double.MinNative(arrivals[offer.Candidate.Class], offer.LogWeight);
            }
        }

        for (var i = 0; i < floors.Length; i++)
            floors[i] = double.MinNative(floors[i], arrivals[i]);
    }
}
