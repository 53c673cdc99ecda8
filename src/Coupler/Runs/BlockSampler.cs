using System.Runtime.CompilerServices;
using ClassCoupler.Coupling;
using ClassCoupler.Models;

namespace ClassCoupler.Runs;

/// <summary>Couples draws a block at a time, and turns their surviving candidates into parameters. Serves one thread.</summary>
internal sealed class BlockSampler(ICandidates candidates, int parameterCount, CouplingRule rule, StreamKey key, Cost cost)
{
    private static readonly int[] Ones = Array.ConvertAll(new int[Deviates.Capacity], _ => 1);

    private readonly Coupler coupler = Coupler.For(candidates, rule, key, cost.Steps);
    private readonly Deviates deviates = new(key);
    private readonly DrawBlock block = new(parameterCount);
    private readonly bool[] couplesAtOnce = new bool[Deviates.Capacity];
    private readonly int budget = cost.Budget;

    /// <exception cref="SamplingException">A draw overran its budget, or met a weight above its bound.</exception>
    [MethodImpl(Kernel)]
    public DrawBlock Draw(long first, int count, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        (block.First, block.Count) = (first, count);

        // A single class that moves whole at step 1 has coupled, on that step's candidate.
        Array.Copy(Ones, block.SurvivorSteps, count);
        Array.Copy(Ones, block.CouplingTimes, count);
        Array.Clear(block.Classes);
        candidates.Begin(deviates, block, couplesAtOnce.AsSpan(0, count));

        for (var lane = 0; lane < count; lane++)
        {
            if (couplesAtOnce[lane])
                continue;
            var (survivor, time) = coupler.Couple(first + lane, budget, cancellation)
                ?? throw SamplingException.OverBudget(first + lane, budget);
            (block.SurvivorSteps[lane], block.Classes[lane], block.CouplingTimes[lane]) = (survivor.Step, survivor.Class, time);
        }

        candidates.Realise(deviates, block);
        return block;
    }
}
