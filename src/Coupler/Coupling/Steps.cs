using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Coupling;

/// <summary>
/// A block of time steps of one draw: the Metropolis-Hastings transition, for all states at once. State x in class i
/// moves to the candidate y in class j when U ≤ (W(y)/wᵢⱼ) / (W(x)/wⱼᵢ), that is, when log W(x) is at most the step's
/// <em>threshold</em> log W(y) + log(wⱼᵢ/wᵢⱼ) − log U. The whole class moves when its bound log Mᵢ is.
/// </summary>
internal sealed class Steps
{
    private readonly IClassModel model;
    private readonly Deviates deviates;
    private readonly ClassBound[] classes;
    private readonly double[][] logWeights, thresholds;
    private readonly int[][] destinations;

    // The steps in the block, from the latest to the earliest.
    private readonly int[] numbers = new int[Deviates.Capacity + Width];

    public Steps(IClassModel model, Deviates deviates)
    {
        (this.model, this.deviates, classes) = (model, deviates, [.. model.Classes]);
        (logWeights, thresholds) = (Rows.Of(classes.Length), Rows.Of(classes.Length));
        destinations = new int[classes.Length][];
        for (var i = 0; i < classes.Length; i++)
            Array.Fill(destinations[i] = new int[Deviates.Capacity], model.Routes.Choose(i, 0).To);
    }

    public int Count { get; private set; }

    /// <summary>Steps at which every threshold is below this may be missing.</summary>
    public double Floor { get; private set; }

    /// <summary>Balances the cost of starting a block against the steps generated beyond the coupling time.</summary>
    public static int BlockSizeFor(double expectedTime) => expectedTime < Width
        ? (int)Math.Max(1, Math.Round(expectedTime))
        : Padded((int)Math.Min(Math.Min(expectedTime, 12 * Math.Sqrt(expectedTime)), Deviates.Capacity));

    /// <summary>Generates the steps from <paramref name="first"/> back. The same step always comes out the same.</summary>
    /// <exception cref="SamplingException">A weight is above its bound.</exception>
    [MethodImpl(Kernel)]
    public void Load(long draw, int first, int count, double floor = double.NegativeInfinity)
    {
        Floor = model.CanScreen ? floor : double.NegativeInfinity;
        Count = Screen.Select(model, deviates, draw, first, count, Floor, numbers);
        if (Count == 0)
            return;

        deviates.MoveToSteps(draw, numbers.AsSpan(0, Count));
        model.Weigh(deviates, logWeights);
        for (var j = 0; j < classes.Length; j++)
        {
            if (classes[j].IsPoint)
                logWeights[j].AsSpan(0, Padded(Count)).SetTo(classes[j].LogBound);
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
        return new Offer(new Candidate(classes[to].IsPoint ? 0 : numbers[index], to), logWeights[to][index], thresholds[from][index]);
    }

    [MethodImpl(Inline)]
    public double Threshold(int from, int index) => thresholds[from][index];

    /// <summary>The next step back from <paramref name="step"/> at which every class but the points moves whole.</summary>
    [MethodImpl(Kernel)]
    public int? NextWholeMove(int step)
    {
        for (var start = CountUpTo(step); start < Count; start = (start | (Width - 1)) + 1)
        {
            var whole = 0xFFu << (start % Width) & 0xFF;
            for (var i = 0; i < classes.Length; i++)
                whole &= classes[i].IsPoint ? 0xFF : Accepting(i, start / Width, classes[i].LogBound);
            if (whole != 0 && (start & -Width) + (int)uint.TrailingZeroCount(whole) is var index && index < Count)
                return numbers[index];
        }

        return null;
    }

    /// <summary>The first offer that a path takes, going forward in time through the steps from first to last.</summary>
    [MethodImpl(Kernel)]
    public (Offer Offer, int Step)? NextMove(in ChainPath path, int firstStep, int lastStep)
    {
        for (var start = CountUpTo(firstStep) - 1; start >= 0 && numbers[start] >= lastStep; start = (start & -Width) - 1)
        {
            var taken = Accepting(path.Class, start / Width, path.LogWeight) & ((2u << (start % Width)) - 1);
            if (taken != 0 && (start & -Width) + (int)uint.Log2(taken) is var index && numbers[index] >= lastStep)
                return (OfferTo(path.Class, index), numbers[index]);
        }

        return null;
    }

    /// <summary>A bit for each of a vector's steps whose offer a state of the given class and log weight would take.</summary>
    [MethodImpl(Inline)]
    private uint Accepting(int from, int vector, double logWeight) =>
        (uint)Vector512.LessThanOrEqual(Vector512.Create(logWeight), Vector512.Create(thresholds[from], vector * Width))
            .ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    private int CountUpTo(int step)
    {
        if (Count == 0 || step < numbers[0] || step >= numbers[Count - 1])
            return step < numbers[0] ? 0 : Count;
        var index = numbers.AsSpan(0, Count).BinarySearch(step);
        return index < 0 ? ~index : index + 1;
    }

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
