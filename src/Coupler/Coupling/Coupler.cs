namespace ClassCoupler.Coupling;

/// <summary>
/// The class coupler (Mao and Corcoran, §2.2, §3 and §4): start the Metropolis-Hastings chain of <see cref="Transition"/>
/// ever further in the past, until all states end in the same one at time 0. That state is an exact draw. The two rules
/// differ only in how they show it. One instance serves one thread.
/// </summary>
internal abstract class Coupler(IClassModel model)
{
    protected ClassBound[] Classes { get; } = [.. model.Classes];

    /// <summary>For each class, the state in which all of its states are certain to end, from the current start.</summary>
    protected Candidate[] ClassFates { get; } = new Candidate[model.Classes.Count];

    /// <remarks>
    /// <paramref name="expectedTime"/> only sizes the windows in which steps are generated. For a single class the two
    /// rules are the same, and the simultaneous one is cheaper.
    /// </remarks>
    public static Coupler For(IClassModel model, CouplingRule rule, StreamKey key, double expectedTime) =>
        rule == CouplingRule.Staggered && model.Classes.Count > 1
            ? new StaggeredCoupler(model, key, expectedTime)
            : new SimultaneousCoupler(model, key, expectedTime);

    /// <summary>The draw of the given index, or null if it has not coupled from <paramref name="budget"/> steps back.</summary>
    /// <exception cref="SamplingException">A weight is above its bound.</exception>
    public abstract Coupled? Couple(long draw, int budget, CancellationToken cancellation);

    /// <summary>A class that is a single point is that point from the start. Of any other, nothing is certain yet.</summary>
    protected Candidate Unmoved(int i) => Classes[i].IsPoint ? new Candidate(0, i) : Candidate.None;

    protected bool AllClassesEndAlike()
    {
        foreach (var fate in ClassFates)
        {
            if (fate == Candidate.None || fate != ClassFates[0])
                return false;
        }

        return true;
    }
}
