namespace ClassCoupler.Coupling;

/// <summary>The ordinary Metropolis-Hastings chain (§2.1), on the very steps that the coupler uses for a draw.</summary>
internal sealed class ForwardChain(IClassModel model, StreamKey key)
{
    private readonly Window window = new(model, new Deviates(key));

    /// <summary>
    /// The states at times 1 − <paramref name="length"/> to 0, from one with the given class and log weight.
    /// They are <see cref="Candidate.None"/> until the chain first moves, unless it starts in a class that is a point.
    /// </summary>
    public IEnumerable<Candidate> Run(long draw, int length, int startClass, double startLogWeight)
    {
        var start = model.Classes[startClass].IsPoint ? new Candidate(0, startClass) : Candidate.None;
        var path = new ChainPath(start, startClass, startLogWeight);
        for (var t = length; t > 0; t -= window.Count)
        {
            var count = Math.Min(t, Deviates.Capacity);
            window.Load(draw, t - count + 1, count);
            for (var index = count - 1; index >= 0; index--)
            {
                var offer = window.OfferTo(path.Class, index);
                if (Transition.Accepts(path.LogWeight, offer.Threshold) && !double.IsNegativeInfinity(offer.LogWeight))
                    path = ChainPath.Taking(offer);
                yield return path.State;
            }
        }
    }
}
