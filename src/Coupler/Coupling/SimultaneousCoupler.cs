using System.Runtime.CompilerServices;

namespace ClassCoupler.Coupling;

/// <summary>The paper's rule, with the numbers of its algorithm in §4.1.</summary>
internal sealed class SimultaneousCoupler(IClassModel model, StreamKey key, double expectedTime) : Coupler(model)
{
    private readonly Past past = new(model, key, expectedTime);
    private readonly ChainPath[] paths = new ChainPath[model.Classes.Count];

    [MethodImpl(Kernel)]
    public override Coupled? Couple(long draw, int budget, CancellationToken cancellation)
    {
        past.Begin(draw, cancellation);

        // 1, 2. Go back to a step t at which every class moves whole.
        var later = 0;
        while (past.NextWholeMove(later, budget) is { } t)
        {
            // 3a. Run one path from each class forward, starting with the state that is hardest to leave.
            for (var i = 0; i < paths.Length; i++)
                paths[i] = new ChainPath(Unmoved(i), i, Classes[i].LogBound);
            past.Follow(paths, firstStep: t, lastStep: later + 1);

            // The paper runs them on to time 0. But every class moved whole at the later step too, so from there a
            // path's end depends on its class alone, and is already known.
            if (later > 0)
            {
                foreach (ref var path in paths.AsSpan())
                    path.State = ClassFates[path.Class];
            }

            for (var i = 0; i < paths.Length; i++)
                ClassFates[i] = paths[i].State;

            // 3b. If they have met, that is the draw. If not, go further back.
            if (AllClassesEndAlike())
                return new Coupled(ClassFates[0], CouplingTime: t);
            later = t;
        }

        return null;
    }
}
