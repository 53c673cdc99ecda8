using ClassCoupler.Coupling;

namespace ClassCoupler.Custom;

/// <summary>
/// A user's classes as the coupler takes them. Without routes they all propose in proportion to their bounds, and so
/// are one class to the coupler. Serves one thread.
/// </summary>
internal sealed class CustomModel<T>(StateClass<T>[] classes, Routes? routes) : IClassModel
{
    public const int MostClasses = 1 << 20;

    private readonly AliasTable classTable = new(Array.ConvertAll(classes, of => of.Bound.LogBound));
    private readonly StreamRandom random = new();

    public IReadOnlyList<ClassBound> Classes { get; } = routes is null ? [new ClassBound(0)] : Array.ConvertAll(classes, of => of.Bound);

    public Routes Routes => routes ?? Routes.Stay;

    public void Weigh(Deviates deviates, double[][] logWeights)
    {
        var picks = deviates.Uniform();
        var firstSlot = deviates.ReserveSlot(classes.Length);
        for (var i = 0; i < logWeights.Length; i++)
        {
            for (var lane = 0; lane < deviates.Count; lane++)
            {
                var j = routes is null ? classTable.Pick(picks[lane]) : i;
                logWeights[i][lane] = Place(Propose(deviates, lane, firstSlot, j), j).LogWeight;
            }
        }
    }

    /// <summary>A state's class and log weight as the coupler sees them.</summary>
    public (int Class, double LogWeight) Place(T state, int inClass)
    {
        double logWeight = classes[inClass].LogWeight(state), logBound = classes[inClass].Bound.LogBound;
        if (!(logWeight <= logBound))
            throw SamplingException.WeightAboveBound(logWeight, logBound);
        return routes is null ? (0, logWeight - logBound) : (inClass, logWeight);
    }

    /// <summary>Draws a candidate again from its stream.</summary>
    public (T State, int Class) Realise(Deviates deviates, long draw, Candidate candidate)
    {
        deviates.MoveToSteps(draw, [candidate.Step]);
        var pick = deviates.Uniform()[0];
        var firstSlot = deviates.ReserveSlot(classes.Length);
        var j = routes is null ? classTable.Pick(pick) : candidate.Class;
        var state = Propose(deviates, 0, firstSlot, j);

        // With other randomness this would not be the candidate that was weighed, and the draws would follow g, not h.
        if (classes[j].LogWeight(state) != classes[j].LogWeight(Propose(deviates, 0, firstSlot, j)))
        {
            throw new SamplingException(Invariant(
                $"Class {j} gave two different candidates for the same random numbers. It must use only the Random that it is given."));
        }

        return (state, j);
    }

    private T Propose(Deviates deviates, int lane, uint firstSlot, int j)
    {
        if (!classes[j].Bound.IsPoint)
            random.Use(deviates.Stream(lane, firstSlot + (uint)j));
        return classes[j].Candidate(random);
    }
}
