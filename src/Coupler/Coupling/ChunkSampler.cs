using System.Runtime.CompilerServices;

namespace ClassCoupler.Coupling;

/// <summary>Couples draws a chunk at a time, and turns their surviving candidates into parameters. Serves one thread.</summary>
internal sealed class ChunkSampler(ICandidates candidates, DrawChunk chunk, CouplingRule rule, StreamKey key, Cost cost)
{
    private static readonly int[] Ones = Array.ConvertAll(new int[Deviates.Capacity], _ => 1);

    private readonly Coupler coupler = Coupler.For(candidates, rule, key, cost.Steps);
    private readonly Deviates deviates = new(key);
    private readonly bool[] couplesAtOnce = new bool[Deviates.Capacity];
    private readonly int budget = cost.Budget;

    /// <exception cref="SamplingException">A draw overran its budget, or met a weight above its bound.</exception>
    [MethodImpl(Kernel)]
    public DrawChunk Draw(long first, int count, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        chunk.First = first;
        chunk.Count = count;
        Array.Clear(chunk.Counters);

        // A single class that moves whole at step 1 has coupled, on that step's candidate.
        Array.Copy(Ones, chunk.SurvivorSteps, count);
        Array.Copy(Ones, chunk.CouplingTimes, count);
        Array.Clear(chunk.Classes);
        candidates.Begin(deviates, chunk, couplesAtOnce.AsSpan(0, count));

        foreach (var lane in couplesAtOnce.AsSpan(0, count).LanesOtherThan(true))
        {
            var (survivor, time) = coupler.Couple(first + lane, budget, cancellation)
                ?? throw SamplingException.OverBudget(first + lane, budget);
            chunk.SurvivorSteps[lane] = survivor.Step;
            chunk.Classes[lane] = survivor.Class;
            chunk.CouplingTimes[lane] = time;
        }

        candidates.Realise(deviates, chunk);
        return chunk;
    }
}
