using ClassCoupler.Coupling;
using ClassCoupler.Envelopes;
using ClassCoupler.Questions;

namespace ClassCoupler.Models.Groups.Normal.Informed;

/// <summary>
/// One or two groups with any bell as the prior on the effect size δ, which is the one coordinate left. A hypothesis is that
/// prior cut to its regions and scaled back to mass 1 (Morey and Rouder, 2011), or else the atom at 0. Each region is a class of
/// the candidates, the null's first.
/// </summary>
internal sealed class InformedPosterior
{
    // A bound's margin for rounding multiplies the steps of a draw by its exponential.
    private const double LargestMargin = 0.3;

    private readonly NormalData data;
    private readonly EffectLikelihood likelihood;
    private readonly Part[] parts;

    public InformedPosterior(NormalData data, Bell prior)
    {
        this.data = data;
        likelihood = new EffectLikelihood(data);
        Part[] ofNull = data.Hypothesis.NullInterval is { } interval ? PartsOf(prior, [interval]) : [new Part(0, null)];
        parts = [.. ofNull, .. PartsOf(prior, [.. AlternativeRegions(data.Hypothesis)])];
    }

    public ListedClasses Integrate()
    {
        TrackedSum[] ofParts = [.. Classes(Fineness.Rough).Select(of => of.LogMarginal)];
        TrackedSum[] marginals = [ofParts[0], LogSum(ofParts[1..])];
        if (!Array.TrueForAll(marginals, marginal => marginal.Margin <= LargestMargin))
            throw Magnitudes.PriorTooFar();

        var forDrawing = new Lazy<ReducedClass[]>(() => Classes(Fineness.For(parts.Length)));
        var parameters = data.Parameters(data.Freedom, [data.Freedom / 2], sharesVariance: true);
        if (data.Hypothesis.NullInterval is not null)
            parameters = parameters.Select(parameter => parameter with { Atom = null, HasNullInterval = parameter.IsTested });
        return new ListedClasses(
            [.. parameters],
            marginals,
            logPriors => new TunedCandidates(forDrawing.Value, Complete, [.. parts.Select((_, j) => logPriors[Math.Min(j, 1)])]));
    }

    private static IEnumerable<Interval> AlternativeRegions(Hypothesis hypothesis) => hypothesis.NullInterval is { } interval
        ? hypothesis.SidesOfInterval.Select(side => Interval.Beyond(interval.End(side), side))
        : [Interval.Beyond(0, hypothesis.Side)];

    /// <summary>A term's rounding counts by its share of the sum.</summary>
    private static TrackedSum LogSum(TrackedSum[] logs)
    {
        var sum = LogSumExp([.. logs.Select(log => log.Value)]);
        return new TrackedSum(sum, logs.Sum(log => log.Size * Math.Exp(Math.Min(0, log.Value + log.Margin - sum))));
    }

    /// <summary>The prior's heights are taken relative to its highest in these regions, since all may be vanishingly small.</summary>
    private Part[] PartsOf(Bell prior, Interval[] regions)
    {
        var distances = Array.ConvertAll(regions, region => Math.Abs(region.Nearest(prior.Location) - prior.Location));
        var least = distances.Min();
        var logHeights = Array.ConvertAll(distances, distance => prior.Rise(least, distance - least));
        var logMass = LogSumExp([.. regions.Zip(logHeights, (region, logHeight) => logHeight + prior.LogWidth(region))]);
        return
        [
            .. regions.Select(region => new EffectDensity(likelihood, prior, region))
                .Zip(logHeights, (density, logHeight) => new Part((TrackedSum)logHeight - logMass + density.LogUnit, density)),
        ];
    }

    private ReducedClass[] Classes(Fineness fineness) => Array.ConvertAll(parts, part =>
        new ReducedClass(part.LogFactor, part.Density is { } of ? EnvelopeBuilder.Build(of, fineness, of.Support) : Envelope.None));

    private void Complete(Deviates deviates, double[][] coordinates, DrawChunk chunk)
    {
        var contrasts = deviates.Constant(0);
        var variances = chunk.Values[data.VarianceColumn].AsSpan(0, contrasts.Length);
        var rootSquares = Math.Sqrt(likelihood.TotalSquares);
        var slot = deviates.ReserveSlot();
        for (var lane = 0; lane < chunk.Count; lane++)
        {
            var stream = deviates.Stream(lane, slot);
            var delta = parts[chunk.Classes[lane]].Density?.EffectSize(coordinates[0][lane]) ?? 0;
            var sd = rootSquares / likelihood.DrawInverseSd(ref stream, delta);
            chunk.Values[^1][lane] = delta;
            variances[lane] = sd * sd;
            contrasts[lane] = delta * sd;

            // The result knows one alternative, however many regions it has.
            chunk.Classes[lane] = Math.Min(chunk.Classes[lane], 1);
        }

        ContrastMeans.Write(data, deviates, variances.AsLanes(), contrasts.AsLanes(), chunk.Values);
    }

    /// <summary>A region's density times a constant. The atom has no density.</summary>
    private sealed record Part(TrackedSum LogFactor, EffectDensity? Density);
}
