using ClassCoupler.Coupling;
using ClassCoupler.Envelopes;
using ClassCoupler.Questions;

namespace ClassCoupler.Models.Groups.Normal;

/// <summary>
/// Two groups with their own unknown variances (case 3 of §4.2). The null is left with the common mean. Under the
/// alternative the groups are independent, and each is left with its variance.
/// </summary>
internal sealed class SeparateVariances
{
    private readonly MeanVarianceModel model;
    private readonly InverseGammaPrior[] priors;
    private readonly GroupPosterior[] groups;
    private readonly BlockMean[] means;
    private readonly LocationDensity commonMean;

    public SeparateVariances(MeanVarianceModel model, InverseGammaPrior[] priors)
    {
        var samples = model.Data.Samples;
        this.model = model;
        this.priors = priors;
        groups = [.. samples.Zip(
            priors, (s, prior) => new GroupPosterior(s.N, s.Mean, prior.Shape + s.N / 2, prior.Scale + s.Squares / 2))];
        model.CheckMagnitudes(groups.Min(group => group.Beta / group.Alpha));
        means = [.. samples.Select((_, group) => new BlockMean(Pool.Of(samples, [group]), model.Means.Of(1, group)))];
        commonMean = new LocationDensity(
            model.Means.Common,
            new StudentKernels([.. groups.Select(g => (g.Mean, g.Alpha, g.N / (2 * g.Beta)))]),
            precision: 1,
            [.. groups.Select(g => (g.Mean, Math.Sqrt(g.Beta / g.Alpha / g.N)))]);
    }

    /// <summary>Also returns the constant that the log marginals leave out.</summary>
    public (ListedClasses Posterior, double LogScale) Integrate()
    {
        var fineness = Fineness.For(2);

        // A variance's kernel, scaled to a peak of 1, has the mass Γ(α)·e^α/α^α.
        var logKernelMasses = groups.Sum(group => LogGammaRemainder(group.Alpha));
        ReducedClass[] classes =
        [
            new(logKernelMasses, EnvelopeBuilder.Build(commonMean, fineness), Envelope.None),
            new(0, [.. groups.Zip(means, (g, mean) => EnvelopeBuilder.Build(new VarianceDensity(g.Alpha, g.Beta, [mean]), fineness))]),
        ];
        var parameters = model.Data.Parameters(double.PositiveInfinity, [.. groups.Select(g => g.Alpha)], sharesVariance: false);
        var logScale = groups.Zip(priors, (group, prior) => VarianceDensity.LogPeak(prior, group.Alpha, group.Beta)).Sum();
        return (ListedClasses.Of(parameters, classes, Complete), logScale);
    }

    private void Complete(Deviates deviates, double[][] coordinates, DrawChunk chunk)
    {
        Span<double> firstGammas = deviates.Gamma(groups[0].Alpha), secondGammas = deviates.Gamma(groups[1].Alpha);
        Span<double> firstNormals = deviates.Normal(), secondNormals = deviates.Normal();
        var columns = chunk.Values;
        var variances = model.Data.VarianceColumn;
        for (var lane = 0; lane < chunk.Count; lane++)
        {
            Conditional first, second;
            if (chunk.Classes[lane] == 0)
            {
                first = second = commonMean.Mean(coordinates[0][lane]);
                columns[variances][lane] = groups[0].ScaleGiven(first) / firstGammas[lane];
                columns[variances + 1][lane] = groups[1].ScaleGiven(first) / secondGammas[lane];
            }
            else
            {
                for (var group = 0; group < 2; group++)
                    columns[variances + group][lane] = groups[group].Beta / groups[group].Alpha * Math.Exp(coordinates[group][lane]);
                first = means[0].Given(columns[variances][lane]).Drawn(firstNormals[lane]);
                second = means[1].Given(columns[variances + 1][lane]).Drawn(secondNormals[lane]);
            }

            columns[0][lane] = first.Value;
            columns[1][lane] = second.Value;
            columns[2][lane] = first.Minus(second);
        }
    }

    /// <summary>A group's variance given its mean μ is inverse gamma, with shape α and scale β + n·(μ − mean)²/2.</summary>
    private readonly record struct GroupPosterior(double N, double Mean, double Alpha, double Beta)
    {
        public double ScaleGiven(Conditional mu) => Beta + 0.5 * N * Square(mu.Minus(Conditional.Point(Mean)));
    }
}
