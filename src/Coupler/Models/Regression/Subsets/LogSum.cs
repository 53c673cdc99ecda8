using System.Runtime.CompilerServices;

namespace ClassCoupler.Models.Regression.Subsets;

/// <summary>A running sum of numbers that are given, and read, as their logs.</summary>
internal struct LogSum()
{
    private double largest = double.MinValue, relativeSum;

    public readonly double Log => largest + Math.Log(relativeSum);

    [MethodImpl(Inline)]
    public void Add(double log)
    {
        if (log <= largest)
        {
            relativeSum += Math.Exp(log - largest);
            return;
        }

        relativeSum = relativeSum * Math.Exp(largest - log) + 1;
        largest = log;
    }
}
