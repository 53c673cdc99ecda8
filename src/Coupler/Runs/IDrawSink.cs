namespace ClassCoupler.Runs;

/// <summary>Takes a batch's draws in order.</summary>
internal interface IDrawSink
{
    /// <summary>The arrays are reused once this returns.</summary>
    void Write(DrawColumns draws);
}

/// <summary>Consecutive draws, column by column. Only the first <paramref name="Count"/> entries of each array count.</summary>
/// <param name="First">The index of the first draw, from 0. Files number draws from 1.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Classes">0 is the null.</param>
/// <param name="Values">A column for each parameter.</param>
/// <param name="CouplingTimes">In steps.</param>
internal readonly record struct DrawColumns(long First, int Count, int[] Classes, double[][] Values, int[] CouplingTimes);
