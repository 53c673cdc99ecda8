using System.Runtime.CompilerServices;

namespace ClassCoupler.Coupling;

/// <summary>Consecutive draws, column by column. Only the first <see cref="Count"/> entries of each array count.</summary>
internal sealed class DrawChunk(int parameterCount, int counterCount = 0)
{
    /// <summary>The index of the first draw, from 0. Files number draws from 1.</summary>
    public long First { get; set; }

    public int Count { get; set; }

    /// <summary>The step at which each draw's surviving candidate was proposed.</summary>
    public int[] SurvivorSteps { get; } = new int[Deviates.Capacity];

    /// <summary>The coupler's classes until the chunk is realised, and the model's after.</summary>
    public int[] Classes { get; } = new int[Deviates.Capacity];

    /// <summary>A column for each parameter.</summary>
    public double[][] Values { get; } = Rows.Of(parameterCount);

    public int[] CouplingTimes { get; } = new int[Deviates.Capacity];

    /// <summary>Whatever the model wants to count in the draws. They start at 0 in each chunk, and are summed over the run.</summary>
    public long[] Counters { get; } = new long[counterCount];

    /// <summary>As many rows again, for the model's use while it fills the chunk.</summary>
    public double[][] Workspace { get; } = Rows.Of(parameterCount);

    /// <summary>All ones in the lanes of a vector whose class is 0, and zeros in the others.</summary>
    [MethodImpl(Inline)]
    public Lanes InNull(int vector) => Rows.AreZero(Classes, vector);

    /// <summary>Puts the lanes at the steps that proposed the survivors.</summary>
    public void MoveToSurvivors(Deviates deviates) => deviates.MoveToDraws(First, SurvivorSteps.AsSpan(0, Count));
}
