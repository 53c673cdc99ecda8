using System.Runtime.CompilerServices;
using ClassCoupler.Coupling;
using ClassCoupler.Models;

namespace ClassCoupler.Runs;

/// <summary>Couples draws a block at a time, and turns their surviving candidates into parameters. Serves one thread.</summary>
internal sealed class BlockSampler(ICandidates candidates, int parameterCount, CouplingRule rule, StreamKey key, Cost cost)
{
    private static readonly int[] Ones = Array.ConvertAll(new int[Deviates.Capacity], _ => 1);

    private readonly Coupler coupler = new(candidates, rule, key, cost.Steps);
    private readonly Deviates deviates = new(key);
    private readonly DrawBlock block = new(parameterCount);
    private readonly int[] survivorSteps = new int[Deviates.Capacity];
    private readonly bool[] couplesAtOnce = new bool[Deviates.Capacity];
    private readonly int budget = cost.Budget;

    /// <exception cref="SamplingException">A draw overran its budget, or met a weight above its bound.</exception>
    [MethodImpl(Kernel)]
    public DrawBlock Draw(long first, int count, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        (block.First, block.Count) = (first, count);
        var steps = survivorSteps.AsSpan(0, count);
        var done = couplesAtOnce.AsSpan(0, count);

        // A single class that moves whole at the last step has coupled, on that step's candidate.
        Array.Copy(Ones, survivorSteps, count);
        Array.Copy(Ones, block.CouplingTimes, count);
        Array.Clear(block.Classes);
        deviates.MoveToDraws(first, steps);
        candidates.MarkWholeMoves(deviates, done);

        for (var lane = 0; lane < count; lane++)
        {
            if (done[lane])
                continue;
            var (survivor, time) = coupler.Couple(first + lane, budget, cancellation) ?? throw SamplingException.OverBudget(first + lane, budget);
            (steps[lane], block.Classes[lane], block.CouplingTimes[lane]) = (survivor.Step, survivor.Class, time);
        }

        deviates.MoveToDraws(first, steps);
        candidates.Realise(deviates, block);
        return block;
    }
}
