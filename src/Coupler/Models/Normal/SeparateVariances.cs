using ClassCoupler.Envelopes;

namespace ClassCoupler.Models.Normal;

/// <summary>
/// Two groups with their own unknown variances (case 3 of §4.2). The null is left with the common mean. Under the
/// alternative the groups are independent, and each is left with its variance.
/// </summary>
internal sealed class SeparateVariances
{
    private readonly MeanVarianceModel model;
    private readonly InverseGammaPrior[] priors;
    private readonly StudentKernel[] kernels;
    private readonly BlockMean[] means;
    private readonly CommonMeanDensity commonMean;

    public SeparateVariances(MeanVarianceModel model, InverseGammaPrior[] priors)
    {
        var samples = model.Data.Samples;
        (this.model, this.priors) = (model, priors);
        kernels = [.. samples.Zip(priors, (s, prior) => new StudentKernel(s.N, s.Mean, prior.Shape + s.N / 2, prior.Scale + s.Squares / 2))];
        model.CheckMagnitudes(kernels.Min(kernel => kernel.Beta / kernel.Alpha));
        means = [.. samples.Select((_, group) => new BlockMean(Pool.Of(samples, [group]), model.Means.Of(1, group)))];
        commonMean = new CommonMeanDensity(model.Means.Common, kernels);
    }

    /// <summary>Also returns the constant that the log marginals leave out.</summary>
    public (Posterior Posterior, double LogScale) Integrate()
    {
        var tolerance = EnvelopeBuilder.ToleranceFor(2);

        // A variance's kernel, scaled to a peak of 1, has the mass Γ(α)·e^α/α^α.
        var logKernelMasses = kernels.Sum(kernel => LogGammaRemainder(kernel.Alpha));
        ReducedClass[] classes =
        [
            new(logKernelMasses, EnvelopeBuilder.Build(commonMean, tolerance), Envelope.None),
            new(0, [.. kernels.Zip(means, (k, mean) => EnvelopeBuilder.Build(new VarianceDensity(k.Alpha, k.Beta, [mean]), tolerance))]),
        ];
        var parameters = model.Data.Parameters(double.PositiveInfinity, [.. kernels.Select(k => k.Alpha)], sharesVariance: false);
        var logScale = kernels.Zip(priors, (kernel, prior) => VarianceDensity.LogPeak(prior, kernel.Alpha, kernel.Beta)).Sum();
        return (TunedCandidates.Posterior(parameters, classes, Complete), logScale);
    }

    private void Complete(Deviates deviates, double[][] coordinates, DrawBlock block)
    {
        Span<double> firstGammas = deviates.Gamma(kernels[0].Alpha), secondGammas = deviates.Gamma(kernels[1].Alpha);
        Span<double> firstNormals = deviates.Normal(), secondNormals = deviates.Normal();
        var (columns, variances) = (block.Values, model.Data.VarianceColumn);
        for (var lane = 0; lane < block.Count; lane++)
        {
            Conditional first, second;
            if (block.Classes[lane] == 0)
            {
                first = second = commonMean.Mean(coordinates[0][lane]);
                columns[variances][lane] = kernels[0].ScaleGiven(first) / firstGammas[lane];
                columns[variances + 1][lane] = kernels[1].ScaleGiven(first) / secondGammas[lane];
            }
            else
            {
                for (var group = 0; group < 2; group++)
                    columns[variances + group][lane] = kernels[group].Beta / kernels[group].Alpha * Math.Exp(coordinates[group][lane]);
                first = means[0].Given(columns[variances][lane]).Drawn(firstNormals[lane]);
                second = means[1].Given(columns[variances + 1][lane]).Drawn(secondNormals[lane]);
            }

            (columns[0][lane], columns[1][lane], columns[2][lane]) = (first.Value, second.Value, first.Minus(second));
        }
    }
}
