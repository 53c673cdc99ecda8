using System.Runtime.CompilerServices;

namespace ClassCoupler.Coupling;

/// <summary>
/// The class coupler (Mao and Corcoran, §2.2, §3 and §4): start the Metropolis-Hastings chain ever further in the
/// past, until all states end in the same one at time 0. That state is an exact draw. One instance serves one thread.
/// </summary>
/// <remarks>
/// The paper runs its paths forward again after each step back. Here <see cref="Fates"/> remembers where every state
/// ends, so a step back costs one look-up a class, and no step is stored or visited twice.
/// </remarks>
internal sealed class Coupler
{
    private readonly CouplingRule rule;
    private readonly ClassBound[] classes;
    private readonly Steps steps;
    private readonly LiveSteps liveSteps;
    private readonly Fates[] fates;
    private readonly int stepsPerBlock;

    // For each class: where the candidate offered to it ends, and where all of its states are certain to end.
    private readonly Candidate[] offerFates, classFates;

    /// <remarks><paramref name="expectedTime"/> only sizes the blocks in which steps are generated.</remarks>
    public Coupler(IClassModel model, CouplingRule rule, StreamKey key, double expectedTime)
    {
        this.rule = rule;
        classes = [.. model.Classes];
        steps = new Steps(model, key);
        liveSteps = new LiveSteps(classes);
        fates = Array.ConvertAll(classes, _ => new Fates());
        offerFates = new Candidate[classes.Length];
        classFates = new Candidate[classes.Length];
        stepsPerBlock = expectedTime < Width
            ? (int)Math.Ceiling(expectedTime)
            : Padded((int)Math.Min(Math.Min(expectedTime / 2, 8 * Math.Sqrt(expectedTime)), Deviates.Capacity));
    }

    /// <summary>The draw of the given index, or null if it has not coupled from <paramref name="budget"/> steps back.</summary>
    /// <exception cref="SamplingException">A weight is above its bound.</exception>
    [MethodImpl(Kernel)]
    public Coupled? Couple(long draw, int budget, CancellationToken cancellation)
    {
        for (var i = 0; i < classes.Length; i++)
        {
            fates[i].Clear();
            classFates[i] = classes[i].IsPoint ? new Candidate(0, i) : Candidate.None;
        }

        for (var t = 1; t <= budget; t += steps.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            steps.Load(draw, t, Math.Min(stepsPerBlock, budget - t + 1));
            foreach (var index in rule == CouplingRule.Simultaneous ? liveSteps.In(steps) : LiveSteps.All(steps))
            {
                StepBack(index);
                if (AllClassesEndAlike())
                    return new Coupled(classFates[0], CouplingTime: t + index);
            }
        }

        return null;
    }

    [MethodImpl(Inline)]
    private void StepBack(int index)
    {
        // Follow each candidate to time 0, through the later steps only.
        for (var i = 0; i < classes.Length; i++)
        {
            var offer = steps.OfferTo(i, index);
            offerFates[i] = fates[offer.Candidate.Class].Of(offer.Candidate, offer.LogWeight);
        }

        for (var i = 0; i < classes.Length; i++)
        {
            var threshold = steps.OfferTo(i, index).Threshold;
            fates[i].Prepend(threshold, offerFates[i]);

            if (classes[i].LogBound <= threshold)
                classFates[i] = offerFates[i]; // Even the state that is hardest to leave accepts: the class moves whole.
            else if (!classes[i].IsPoint && !StaysCertain(i, threshold))
                classFates[i] = Candidate.None;
        }
    }

    /// <summary>
    /// When a class does not move whole, some of its states may take the offer and the others wait. The simultaneous
    /// rule gives up on that start. The staggered rule keeps it if both kinds end alike, or if the candidate has no mass.
    /// </summary>
    [MethodImpl(Inline)]
    private bool StaysCertain(int i, double threshold) =>
        rule == CouplingRule.Staggered && (offerFates[i] == classFates[i] || double.IsNegativeInfinity(threshold));

    [MethodImpl(Inline)]
    private bool AllClassesEndAlike()
    {
        foreach (var fate in classFates)
        {
            if (fate == Candidate.None || fate != classFates[0])
                return false;
        }

        return true;
    }
}
