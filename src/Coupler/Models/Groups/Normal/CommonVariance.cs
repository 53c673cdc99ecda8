using System.Runtime.CompilerServices;
using ClassCoupler.Coupling;
using ClassCoupler.Envelopes;
using ClassCoupler.Questions;

namespace ClassCoupler.Models.Groups.Normal;

/// <summary>One unknown variance for all groups (§4.1, and case 2 of §4.2). Each class is left with that variance.</summary>
internal sealed class CommonVariance
{
    private readonly MeanVarianceModel model;
    private readonly InverseGammaPrior prior;
    private readonly double alpha, beta;
    private readonly ClassMeans[] means;
    private readonly VarianceDensity[] densities;
    private readonly double[] units;

    public CommonVariance(MeanVarianceModel model, InverseGammaPrior prior)
    {
        var data = model.Data;
        this.model = model;
        this.prior = prior;
        alpha = prior.Shape + data.N / 2;
        beta = prior.Scale + data.Squares / 2;
        model.CheckMagnitudes(beta / alpha);
        means = [.. data.Hypothesis.Classes.Select((_, j) => new ClassMeans(data.Samples, data.Hypothesis, j, model.Means))];
        densities = Array.ConvertAll(means, of => new VarianceDensity(alpha, beta + of.Misfit / 2, of.Blocks, of.Cut));
        units = Array.ConvertAll(densities, density => density.Unit);
    }

    /// <summary>Also returns the constant that the log marginals leave out.</summary>
    public (ListedClasses Posterior, double LogScale) Integrate()
    {
        var fineness = Fineness.For(means.Length);
        ReducedClass[] classes =
        [
            .. means.Zip(densities, (of, density) =>
                new ReducedClass(-alpha * Log1p(of.Misfit / (2 * beta)), EnvelopeBuilder.Build(density, fineness))),
        ];
        var parameters = model.Data.Parameters(double.PositiveInfinity, [alpha], sharesVariance: true);
        return (ListedClasses.Of(parameters, classes, Complete), VarianceDensity.LogPeak(prior, alpha, beta));
    }

    [MethodImpl(Kernel)]
    private void Complete(Deviates deviates, double[][] coordinates, DrawChunk chunk)
    {
        Span<double> scales = deviates.Scratch(), variances = chunk.Values[model.Data.VarianceColumn].AsSpan(0, scales.Length);
        VectorMath.Exp(coordinates[0].AsSpan(0, scales.Length), variances);
        Rows.ByClass(units, chunk.Classes, scales);
        Rows.Multiply(variances, scales);
        ClassMeans.Complete(means, variances, hasEffectSize: model.Data.Samples.Length <= 2, deviates, chunk);
    }
}
