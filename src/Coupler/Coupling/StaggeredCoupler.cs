using System.Runtime.CompilerServices;

namespace ClassCoupler.Coupling;

/// <summary>
/// The rule that the paper mentions and leaves aside: a class sends its candidate on at every step until it moves whole,
/// and classes may do so at different steps. Following all those paths forward from each start would take quadratic
/// time. Instead <see cref="Fates"/> remembers where every state ends, so a step back costs one look-up a class.
/// </summary>
internal sealed class StaggeredCoupler(IClassModel model, StreamKey key, double expectedTime) : Coupler(model)
{
    private readonly Window window = new(model, new Deviates(key));
    private readonly int windowLength = Window.LengthFor(model, expectedTime);
    private readonly Fates[] fates = [.. model.Classes.Select(_ => new Fates())];
    private readonly Candidate[] offerFates = new Candidate[model.Classes.Count];

    [MethodImpl(Kernel)]
    public override Coupled? Couple(long draw, int budget, CancellationToken cancellation)
    {
        for (var i = 0; i < fates.Length; i++)
        {
            fates[i].Clear();
            ClassFates[i] = Unmoved(i);
        }

        for (var t = 1; t <= budget; t += window.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            window.Load(draw, t, Math.Min(windowLength, budget - t + 1));
            for (var index = 0; index < window.Count; index++)
            {
                if (StepBack(index) && AllClassesEndAlike())
                    return new Coupled(ClassFates[0], CouplingTime: t + index);
            }
        }

        return null;
    }

    /// <summary>Returns whether some class moved whole, which alone can make the paths meet.</summary>
    [MethodImpl(Inline)]
    private bool StepBack(int index)
    {
        // Follow each class's candidate to time 0, through the later steps only.
        for (var i = 0; i < fates.Length; i++)
        {
            var offer = window.OfferTo(i, index);
            offerFates[i] = fates[offer.Candidate.Class].Of(offer.Candidate, offer.LogWeight);
        }

        var anyMovesWhole = false;
        for (var i = 0; i < fates.Length; i++)
        {
            var threshold = window.Threshold(i, index);
            fates[i].Prepend(threshold, offerFates[i]);

            // Short of a whole move, some of a class's states may take the offer and the others wait. Its end stays
            // certain only if both kinds end alike, or if the candidate has no mass.
            if (Transition.Accepts(Classes[i].LogBound, threshold))
            {
                ClassFates[i] = offerFates[i];
                anyMovesWhole = true;
            }
            else if (ClassFates[i] != offerFates[i] && !Classes[i].IsPoint && threshold > double.NegativeInfinity)
            {
                ClassFates[i] = Candidate.None;
            }
        }

        return anyMovesWhole;
    }
}
