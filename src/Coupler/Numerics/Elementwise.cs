using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Numerics;

/// <summary>A function with a quick form for ordinary arguments.</summary>
internal interface ILaneFunction
{
    static abstract Lanes IsOrdinary(Lanes x);

    static abstract Lanes OfOrdinary(Lanes x);

    static abstract double OfAny(double x);
}

/// <summary>Applies a function to lanes. Only the unusual ones take its slow form, so no lane's value depends on its neighbours.</summary>
internal static class Elementwise<T>
    where T : ILaneFunction
{
    /// <summary>For a padded row, which may be its own destination.</summary>
    [MethodImpl(Kernel)]
    public static void Apply(ReadOnlySpan<double> source, Span<double> destination)
    {
        var from = source.AsLanes();
        var to = destination.AsLanes();
        for (var i = 0; i < from.Length; i++)
        {
            i += WhileOrdinary(from[i..], to[i..]);
            if (i < from.Length)
                to[i] = OfMixed(from[i]);
        }
    }

    [MethodImpl(Kernel)]
    private static Lanes OfMixed(Lanes x)
    {
        var result = T.OfOrdinary(x);
        for (var unusual = T.IsOrdinary(x).ExtractMostSignificantBits() ^ AllLanes; unusual != 0; unusual &= unusual - 1)
        {
            var lane = (int)ulong.TrailingZeroCount(unusual);
            result = result.WithElement(lane, T.OfAny(x[lane]));
        }

        return result;
    }

    /// <summary>Returns how many vectors it did. A call within its loop would keep the constants out of registers.</summary>
    [MethodImpl(Kernel)]
    private static int WhileOrdinary(ReadOnlySpan<Lanes> from, Span<Lanes> to)
    {
        to = to[..from.Length];
        for (var i = 0; i < from.Length; i++)
        {
            var x = from[i];
            if (T.IsOrdinary(x).ExtractMostSignificantBits() != AllLanes)
                return i;
            to[i] = T.OfOrdinary(x);
        }

        return from.Length;
    }
}
