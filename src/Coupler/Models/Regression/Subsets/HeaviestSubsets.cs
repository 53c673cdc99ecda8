using System.Runtime.CompilerServices;
using ClassCoupler.Models.Regression.Fits;

namespace ClassCoupler.Models.Regression.Subsets;

/// <summary>Keeps the heaviest of the subsets that it is offered, each once.</summary>
internal sealed class HeaviestSubsets
{
    public const int Most = 1000;

    private readonly PriorityQueue<TermSet, double> lightestFirst = new();
    private readonly HashSet<TermSet> kept = [];
    private double threshold = double.NegativeInfinity;

    [MethodImpl(Inline)]
    public void Offer(in TermSet subset, double logWeight)
    {
        if (logWeight > threshold && kept.Add(subset))
            Keep(subset, logWeight);
    }

    public WeighedSubset[] ToArray() =>
        [.. lightestFirst.UnorderedItems.Select(item => new WeighedSubset(item.Element, item.Priority)).OrderBy(of => -of.LogWeight)];

    private void Keep(TermSet subset, double logWeight)
    {
        lightestFirst.Enqueue(subset, logWeight);
        if (lightestFirst.Count <= Most)
            return;
        kept.Remove(lightestFirst.Dequeue());
        lightestFirst.TryPeek(out _, out threshold);
    }
}
