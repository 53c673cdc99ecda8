namespace ClassCoupler.Models;

/// <summary>Consecutive draws, column by column. Only the first <see cref="Count"/> entries of each array count.</summary>
internal sealed class DrawBlock(int parameterCount)
{
    /// <summary>The index of the first draw, from 0. Files number draws from 1.</summary>
    public long First { get; set; }

    public int Count { get; set; }

    public int[] Classes { get; } = new int[Deviates.Capacity];

    /// <summary>A column for each parameter.</summary>
    public double[][] Values { get; } = Rows.Of(parameterCount);

    public int[] CouplingTimes { get; } = new int[Deviates.Capacity];

    /// <summary>As many rows again, for the model's use while it fills the block.</summary>
    public double[][] Workspace { get; } = Rows.Of(parameterCount);
}
