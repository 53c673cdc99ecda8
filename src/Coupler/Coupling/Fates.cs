using System.Runtime.CompilerServices;

namespace ClassCoupler.Coupling;

/// <summary>
/// Where each state of one class ends at time 0, from the current start. A state's path depends only on its weight:
/// it takes the first offer whose threshold reaches it. An earlier offer hides all later ones with lower thresholds,
/// so only the record thresholds are kept, about log t of them after t steps.
/// </summary>
internal sealed class Fates
{
    // Thresholds fall towards the end, where the earliest offer stands.
    private (double Threshold, Candidate Fate)[] records = new (double, Candidate)[32];
    private int count;

    public void Clear() => count = 0;

    [MethodImpl(Inline)]
    public Candidate Of(Candidate state, double logWeight)
    {
        for (var i = count - 1; i >= 0; i--)
        {
            if (Transition.Accepts(logWeight, records[i].Threshold))
                return records[i].Fate;
        }

        return state;
    }

    /// <summary>Moves the start back by one step, whose offer leads to <paramref name="fate"/>.</summary>
    [MethodImpl(Inline)]
    public void Prepend(double threshold, Candidate fate)
    {
        while (count > 0 && records[count - 1].Threshold <= threshold)
            count--;
        if (count == records.Length)
            Array.Resize(ref records, 2 * count);
        records[count++] = (threshold, fate);
    }
}
