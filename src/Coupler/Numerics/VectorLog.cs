using System.Runtime.CompilerServices;

namespace ClassCoupler.Numerics;

internal static class VectorLog
{
    /// <summary>log(1 + x) for a padded row, into another. What rounding takes from 1 + x is put back to first order.</summary>
    [MethodImpl(Kernel)]
    public static void OfOnePlus(ReadOnlySpan<double> source, Span<double> destination)
    {
        var x = source.AsLanes();
        var logs = destination.AsLanes();
        for (var i = 0; i < x.Length; i++)
            logs[i] = 1 + x[i];
        VectorMath.Log(destination, destination);
        for (var i = 0; i < x.Length; i++)
            logs[i] += (x[i] - (1 + x[i] - 1)) / (1 + x[i]);
    }
}
