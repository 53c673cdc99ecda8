using System.Runtime.CompilerServices;

namespace ClassCoupler.Coupling;

/// <summary>Where a path is: its state, and the class and log weight that decide its next move.</summary>
internal record struct ChainPath(Candidate State, int Class, double LogWeight)
{
    [MethodImpl(Inline)]
    public static ChainPath Taking(in Offer offer) => new(offer.Candidate, offer.Candidate.Class, offer.LogWeight);
}
