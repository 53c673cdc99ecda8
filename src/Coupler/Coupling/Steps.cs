using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Coupling;

/// <summary>
/// A block of consecutive time steps of one draw: the Metropolis-Hastings transition, for all states at once.
/// State x in class i moves to the candidate y in class j when U ≤ (W(y)/wᵢⱼ) / (W(x)/wⱼᵢ), that is, when log W(x) is at
/// most the step's <em>threshold</em> log W(y) + log(wⱼᵢ/wᵢⱼ) − log U.
/// </summary>
internal sealed class Steps
{
    private readonly IClassModel model;
    private readonly Deviates deviates;
    private readonly ClassBound[] classes;
    private readonly double[][] logWeights, thresholds;
    private readonly int[][] destinations;
    private int firstStep;

    public Steps(IClassModel model, StreamKey key)
    {
        this.model = model;
        deviates = new Deviates(key);
        classes = [.. model.Classes];
        logWeights = Rows.Of(classes.Length);
        thresholds = Rows.Of(classes.Length);
        destinations = new int[classes.Length][];
        for (var i = 0; i < classes.Length; i++)
        {
            destinations[i] = new int[Deviates.Capacity];
            Array.Fill(destinations[i], model.Routes.Choose(i, 0).To);
        }
    }

    public int Count => deviates.Count;

    /// <summary>Generates the steps from <paramref name="first"/> back. The same step always comes out the same.</summary>
    /// <exception cref="SamplingException">A weight is above its bound.</exception>
    public void Load(long draw, int first, int count)
    {
        firstStep = first;
        deviates.MoveToSteps(draw, first, count);
        model.Weigh(deviates, logWeights);
        for (var j = 0; j < classes.Length; j++)
        {
            if (classes[j].IsPoint)
                logWeights[j].AsSpan(0, Padded(count)).SetTo(classes[j].LogBound);
            else
                CheckBound(j);
        }

        var logU = deviates.Acceptance;
        VectorMath.Log(logU, logU);
        if (model.Routes.AreRandom)
            FollowRandomRoutes(logU);
        else
            FollowOnlyRoutes(logU.AsLanes());
    }

    /// <summary>What the step at <paramref name="index"/> in the block offers to the states of a class.</summary>
    [MethodImpl(Inline)]
    public Offer OfferTo(int from, int index)
    {
        var to = destinations[from][index];
        var candidate = new Candidate(classes[to].IsPoint ? 0 : firstStep + index, to);
        return new Offer(candidate, logWeights[to][index], thresholds[from][index]);
    }

    [MethodImpl(Inline)]
    public ReadOnlySpan<Lanes> Thresholds(int from) => thresholds[from].AsSpan().AsLanes();

    [MethodImpl(Kernel)]
    private void FollowOnlyRoutes(ReadOnlySpan<Lanes> logU)
    {
        for (var i = 0; i < classes.Length; i++)
        {
            Span<Lanes> weights = logWeights[destinations[i][0]].AsSpan().AsLanes(), limits = thresholds[i].AsSpan().AsLanes();
            for (var k = 0; k < logU.Length; k++)
                limits[k] = weights[k] - logU[k];
        }
    }

    private void FollowRandomRoutes(ReadOnlySpan<double> logU)
    {
        var uniforms = deviates.Route();
        for (var i = 0; i < classes.Length; i++)
        {
            for (var index = 0; index < Count; index++)
            {
                var route = model.Routes.Choose(i, uniforms[index]);
                destinations[i][index] = route.To;
                thresholds[i][index] = logWeights[route.To][index] + route.LogOdds - logU[index];
            }
        }
    }

    [MethodImpl(Kernel)]
    private void CheckBound(int j)
    {
        var weights = logWeights[j].AsSpan(0, Padded(Count));
        for (var padding = Count; padding < weights.Length; padding++)
            weights[padding] = double.NegativeInfinity;

        var bound = Vector512.Create(classes[j].LogBound);
        foreach (var lanes in weights.AsLanes())
        {
            if (!Vector512.LessThanOrEqualAll(lanes, bound))
                throw SamplingException.WeightAboveBound(Largest(weights), classes[j].LogBound);
        }
    }
}

/// <summary>A candidate, which the states with a log weight of at most <paramref name="Threshold"/> accept.</summary>
internal readonly record struct Offer(Candidate Candidate, double LogWeight, double Threshold);
