using System.Runtime.CompilerServices;

namespace ClassCoupler.Coupling;

/// <summary>
/// The time steps of one draw, generated in blocks as they are needed. The latest few blocks are kept; any other is
/// generated again from its counters, so memory does not grow with the coupling time.
/// </summary>
internal sealed class Past
{
    /// <summary>Paths seldom fall this far below the lowest bound, so blocks leave out the steps that only they could take.</summary>
    public const double UsualDepth = 6;

    private readonly Steps[] kept;
    private readonly int[] keptBlocks;
    private readonly int stepsPerBlock;
    private readonly double usualFloor;
    private long draw;
    private CancellationToken cancellation;

    public Past(IClassModel model, StreamKey key, double expectedTime)
    {
        var deviates = new Deviates(key);
        stepsPerBlock = Steps.BlockSizeFor(expectedTime);
        usualFloor = model.Classes.Min(of => of.LogBound) - UsualDepth;
        kept = new Steps[(int)Math.Clamp(4 * expectedTime / stepsPerBlock, 2, Math.Max(2, 256 / model.Classes.Count))];
        keptBlocks = new int[kept.Length];
        for (var i = 0; i < kept.Length; i++)
            kept[i] = new Steps(model, deviates);
    }

    public void Begin(long nextDraw, CancellationToken nextCancellation)
    {
        (draw, cancellation) = (nextDraw, nextCancellation);
        for (var i = 0; i < keptBlocks.Length; i++)
            keptBlocks[i] = -1;
    }

    /// <summary>The next step back from <paramref name="step"/> at which every class but the points moves whole.</summary>
    [MethodImpl(Kernel)]
    public int? NextWholeMove(int step, int budget)
    {
        for (var block = step / stepsPerBlock; block * stepsPerBlock < budget; block++)
        {
            if (Block(block, usualFloor).NextWholeMove(step) is { } found)
                return found <= budget ? found : null;
        }

        return null;
    }

    /// <summary>Moves the paths forward in time through the steps <paramref name="firstStep"/> ≥ … ≥ <paramref name="lastStep"/>.</summary>
    [MethodImpl(Kernel)]
    public void Follow(Span<ChainPath> paths, int firstStep, int lastStep)
    {
        for (var block = (firstStep - 1) / stepsPerBlock; (block + 1) * stepsPerBlock >= lastStep && block >= 0; block--)
        {
            foreach (ref var path in paths)
            {
                var step = firstStep;
                while (Block(block, path.LogWeight).NextMove(path, step, lastStep) is var (offer, movedAt))
                    (path, step) = (new ChainPath(offer.Candidate, offer.Candidate.Class, offer.LogWeight), movedAt - 1);
            }
        }
    }

    /// <summary>A block with every step that a state of the given log weight could take.</summary>
    [MethodImpl(Inline)]
    private Steps Block(int block, double logWeight)
    {
        var slot = block % kept.Length;
        if (keptBlocks[slot] != block || logWeight < kept[slot].Floor)
        {
            cancellation.ThrowIfCancellationRequested();
            kept[slot].Load(draw, block * stepsPerBlock + 1, stepsPerBlock, logWeight < usualFloor ? double.NegativeInfinity : usualFloor);
            keptBlocks[slot] = block;
        }

        return kept[slot];
    }
}

/// <summary>Where a path is: its state, and the class and log weight that decide its next move.</summary>
internal record struct ChainPath(Candidate State, int Class, double LogWeight);
