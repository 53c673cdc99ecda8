using System.Runtime.CompilerServices;

namespace ClassCoupler.Coupling;

/// <summary>
/// The time steps of one draw, generated in windows as they are needed. The latest few windows are kept; any other is
/// generated again from its counters, so memory does not grow with the coupling time.
/// </summary>
internal sealed class Past
{
    /// <summary>Paths seldom fall this far below the lowest bound, so windows leave out the steps that only they could take.</summary>
    public const double UsualDepth = 6;

    private readonly Window[] kept;
    private readonly int[] keptNumbers;
    private readonly int windowLength;
    private readonly double usualFloor;
    private long draw;
    private CancellationToken cancellation;

    public Past(IClassModel model, StreamKey key, double expectedTime)
    {
        var deviates = new Deviates(key);
        windowLength = Window.LengthFor(model, expectedTime);
        usualFloor = model.Classes.Min(of => of.LogBound) - UsualDepth;
        kept = new Window[(int)Math.Clamp(4 * expectedTime / windowLength, 2, Math.Max(2, 256 / model.Classes.Count))];
        keptNumbers = new int[kept.Length];
        for (var i = 0; i < kept.Length; i++)
            kept[i] = new Window(model, deviates);
    }

    public void Begin(long nextDraw, CancellationToken nextCancellation)
    {
        draw = nextDraw;
        cancellation = nextCancellation;
        for (var i = 0; i < keptNumbers.Length; i++)
            keptNumbers[i] = -1;
    }

    /// <summary>The next step back from <paramref name="step"/> at which every class but the points moves whole.</summary>
    [MethodImpl(Kernel)]
    public int? NextWholeMove(int step, int budget)
    {
        for (var number = step / windowLength; number * windowLength < budget; number++)
        {
            if (WindowFor(number, usualFloor).NextWholeMove(step) is { } found)
                return found <= budget ? found : null;
        }

        return null;
    }

    /// <summary>Moves the paths forward in time through the steps <paramref name="firstStep"/> ≥ … ≥ <paramref name="lastStep"/>.</summary>
    [MethodImpl(Kernel)]
    public void Follow(Span<ChainPath> paths, int firstStep, int lastStep)
    {
        var lastWindow = (lastStep - 1) / windowLength;
        for (var number = (firstStep - 1) / windowLength; number >= lastWindow; number--)
        {
            ChainPath previous = default;
            for (var i = 0; i < paths.Length; i++)
            {
                // Paths that have met go on together.
                if (i > 0 && paths[i] == previous)
                {
                    paths[i] = paths[i - 1];
                    continue;
                }

                previous = paths[i];
                for (int? step = firstStep; step is { } from;)
                    step = WindowFor(number, paths[i].LogWeight).Follow(ref paths[i], from, lastStep);
            }
        }
    }

    /// <summary>The window of the given number, with every step that a state of the given log weight could take.</summary>
    [MethodImpl(Inline)]
    private Window WindowFor(int number, double logWeight)
    {
        var slot = number % kept.Length;
        if (keptNumbers[slot] != number || logWeight < kept[slot].Floor)
        {
            cancellation.ThrowIfCancellationRequested();
            var floor = logWeight < usualFloor ? double.NegativeInfinity : usualFloor;
            kept[slot].Load(draw, number * windowLength + 1, windowLength, floor);
            keptNumbers[slot] = number;
        }

        return kept[slot];
    }
}
