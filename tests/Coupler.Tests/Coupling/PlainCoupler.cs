using ClassCoupler.Coupling;
using ClassCoupler.Streams;

namespace ClassCoupler.Tests.Coupling;

/// <summary>Both rules exactly as they are defined, following sets of paths forward from each start in turn.</summary>
internal sealed class PlainCoupler(IClassModel model, CouplingRule rule, StreamKey key, long draw)
{
    private readonly Window window = new(model, new Deviates(key));

    public Coupled? Couple()
    {
        window.Load(draw, 1, Deviates.Capacity);
        for (var start = 1; start <= Deviates.Capacity; start++)
        {
            if (From(start) is { } survivor)
                return new Coupled(survivor, start);
        }

        return null;
    }

    private Candidate? From(int start)
    {
        var classes = model.Classes.Index().ToList();
        var whole = classes.Where(c => !c.Item.IsPoint).Select(c => c.Index).ToList();
        var points = classes.Where(c => c.Item.IsPoint).Select(c => (State: new Candidate(0, c.Index), LogWeight: c.Item.LogBound))
            .ToHashSet();
        for (var index = start - 1; index >= 0; index--)
        {
            points = [.. points.Select(point => window.OfferTo(point.State.Class, index) is var offer && point.LogWeight <= offer.Threshold
                ? (offer.Candidate, offer.LogWeight)
                : point)];
            points.UnionWith(whole.Select(i => window.OfferTo(i, index)).Where(offer => double.IsFinite(offer.LogWeight))
                .Select(offer => (offer.Candidate, offer.LogWeight)));
            whole.RemoveAll(i => model.Classes[i].LogBound <= window.OfferTo(i, index).Threshold);
            if (rule == CouplingRule.Simultaneous && whole.Count > 0)
                return null;
        }

        return whole.Count == 0 && points.Count == 1 ? points.Single().State : null;
    }
}
