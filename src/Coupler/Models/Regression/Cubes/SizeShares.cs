using System.Runtime.CompilerServices;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>The distribution of how many of a class's free terms its candidate has.</summary>
internal static class SizeShares
{
    /// <summary>Overwrites the sizes' log masses with their running shares, the last of which is 1. Returns the log of the total.</summary>
    [MethodImpl(Kernel)]
    public static double Accumulate(Span<double> logMasses)
    {
        // The null alone has no mass.
        var largest = Largest(logMasses);
        if (double.IsNegativeInfinity(largest))
            return largest;

        var total = 0d;
        foreach (ref var mass in logMasses)
            mass = total += Math.Exp(mass - largest);
        foreach (ref var share in logMasses)
            share /= total;
        return largest + Math.Log(total);
    }

    [MethodImpl(Inline)]
    public static int Pick(ReadOnlySpan<double> runningShares, double uniform)
    {
        var size = 0;
        while (runningShares[size] < uniform)
            size++;
        return size;
    }
}
