using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Coupling;

/// <summary>
/// Keeps the offers of consecutive time steps of one draw, which <see cref="Transition"/> makes many at a time, and searches
/// them a vector at a time. Steps are numbered back from time 0. An <em>index</em> is a step's place in the window.
/// </summary>
internal sealed class Window(IClassModel model, Deviates deviates)
{
    private readonly Transition transition = new(model, deviates);
    private readonly ClassBound[] classes = [.. model.Classes];
    private readonly Offers offers = new(model.Classes.Count, model.Routes);

    // The step at each index, from the latest to the earliest.
    private readonly int[] steps = new int[Deviates.Capacity + Width];

    public int Count { get; private set; }

    /// <summary>Steps at which every threshold is below this may be missing.</summary>
    public double Floor { get; private set; }

    /// <summary>Balances the cost of starting a window against the steps generated beyond the coupling time.</summary>
    public static int LengthFor(IClassModel model, double expectedTime)
    {
        if (expectedTime < Width)
            return (int)Math.Max(1, Math.Round(expectedTime));
        var balanced = (model.StepsAreCostly ? 2 : 12) * Math.Sqrt(expectedTime);
        return Padded((int)Math.Min(Math.Min(expectedTime, balanced), Deviates.Capacity));
    }

    /// <summary>Moves the window to the steps from <paramref name="first"/> back.</summary>
    /// <exception cref="SamplingException">A weight is above its bound.</exception>
    [MethodImpl(Kernel)]
    public void Load(long draw, int first, int count, double floor = double.NegativeInfinity)
    {
        Floor = model.CanScreen ? floor : double.NegativeInfinity;
        Count = Screen.Select(model, deviates, draw, first, count, Floor, steps);
        if (Count > 0)
            transition.MakeOffers(draw, steps.AsSpan(0, Count), offers);
    }

    /// <summary>What the step at <paramref name="index"/> offers to the states of a class.</summary>
    [MethodImpl(Inline)]
    public Offer OfferTo(int from, int index)
    {
        var to = offers.Destinations[from][index];
        var candidate = new Candidate(classes[to].IsPoint ? 0 : steps[index], to);
        return new Offer(candidate, offers.LogWeights[to][index], Threshold(from, index));
    }

    [MethodImpl(Inline)]
    public double Threshold(int from, int index) => offers.Thresholds[from][index];

    /// <summary>The next step back from <paramref name="step"/> at which every class but the points moves whole.</summary>
    [MethodImpl(Kernel)]
    public int? NextWholeMove(int step)
    {
        for (var start = CountUpTo(step); start < Count; start = StartOfVector(start) + Width)
        {
            var whole = LanesFrom(start);
            for (var i = 0; i < classes.Length; i++)
            {
                if (!classes[i].IsPoint)
                    whole &= Accepting(i, StartOfVector(start), classes[i].LogBound);
            }

            if (whole == 0)
                continue;

            // The last vector may run on beyond the window's steps.
            var index = StartOfVector(start) + BitOperations.TrailingZeroCount(whole);
            return index < Count ? steps[index] : null;
        }

        return null;
    }

    /// <summary>
    /// Moves a path forward in time through the window's steps from first to last. It stops early at a weight below the floor, and then
    /// returns the step to go on from.
    /// </summary>
    [MethodImpl(Kernel)]
    public int? Follow(ref ChainPath path, int firstStep, int lastStep)
    {
        var last = CountUpTo(lastStep - 1);
        for (var index = NextMove(path, CountUpTo(firstStep) - 1, last); index >= last; index = NextMove(path, index - 1, last))
        {
            path = ChainPath.Taking(OfferTo(path.Class, index));
            if (path.LogWeight < Floor)
                return steps[index] - 1;
        }

        return null;
    }

    /// <summary>The highest index, from first down to last, whose offer the path takes; if there is none, some lower index.</summary>
    [MethodImpl(Inline)]
    private int NextMove(in ChainPath path, int first, int last)
    {
        var open = LanesUpTo(first);
        for (var start = StartOfVector(first); start >= StartOfVector(last); start -= Width, open = AllLanes)
        {
            var taken = open & Accepting(path.Class, start, path.LogWeight);
            if (taken != 0)
                return start + BitOperations.Log2(taken);
        }

        return -1;
    }

    [MethodImpl(Inline)]
    private static int StartOfVector(int index) => index & -Width;

    [MethodImpl(Inline)]
    private static uint LanesFrom(int index) => (AllLanes << (index % Width)) & AllLanes;

    [MethodImpl(Inline)]
    private static uint LanesUpTo(int index) => (2u << (index & (Width - 1))) - 1;

    /// <summary>The mask of a vector's steps whose offers a state of the given class and log weight would take.</summary>
    [MethodImpl(Inline)]
    private uint Accepting(int from, int startOfVector, double logWeight) =>
        (uint)Transition.Accepts(logWeight, Vector512.Create(offers.Thresholds[from], startOfVector)).ExtractMostSignificantBits();

    /// <summary>How many of the window's steps are numbered <paramref name="step"/> or lower.</summary>
    [MethodImpl(Inline)]
    private int CountUpTo(int step)
    {
        if (Count == 0 || step < steps[0])
            return 0;
        if (step >= steps[Count - 1])
            return Count;

        var index = steps.AsSpan(0, Count).BinarySearch(step);
        return index < 0 ? ~index : index + 1;
    }
}
