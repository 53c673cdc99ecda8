using ClassCoupler.Coupling;
using ClassCoupler.Envelopes;
using ClassCoupler.Questions;

namespace ClassCoupler.Models.Groups.Normal;

/// <summary>Known variances (§3.1, and case 1 of §4.2). Every class is conjugate, so no coordinate is left.</summary>
internal sealed class KnownVariances
{
    private readonly MeanVarianceModel model;
    private readonly double v;
    private readonly Sample[] weighted;
    private readonly ClassMeans[] means;

    public KnownVariances(MeanVarianceModel model)
    {
        this.model = model;
        (v, weighted) = Weigh(model);
        model.CheckMagnitudes(v);
        means = [.. model.Hypothesis.Classes.Select((_, j) => new ClassMeans(weighted, model.Hypothesis, j, model.Means))];
    }

    /// <summary>The smallest variance, and the samples with sizes weighted by their precision relative to it.</summary>
    public static (double Variance, Sample[] Samples) Weigh(MeanVarianceModel model)
    {
        double[] variances = [.. model.Data.Samples.Select((_, group) => ((FixedVariance)model.VarianceOf(group)).Value)];
        var smallest = variances.Min();
        if (variances.Max() > 1e100 * smallest)
            throw Magnitudes.Refusal("one known variance is over 1e+100 times the other");
        return (smallest,
            [.. model.Data.Samples.Zip(variances, (sample, variance) => sample with { N = sample.N * (smallest / variance) })]);
    }

    /// <summary>Also returns the constant that the log marginals leave out.</summary>
    public (ListedClasses Posterior, double LogScale) Integrate()
    {
        var parameters = model.Data.Parameters(double.PositiveInfinity, [], sharesVariance: model.Variances.Length == 1);

        var logScale = 0d;
        TrackedSum[] logMarginals;
        if (means[1].Cut is { } cut && cut.Contrast.Z(v) < 0)
        {
            // Against the data both classes have the null's misfit, of size t²/2, which would swamp their difference.
            logMarginals = [LogMarginal(means[0].Blocks), cut.LogMarginalAgainstTheData(v)];
            logScale = -means[0].Misfit / (2 * v);
        }
        else
        {
            logMarginals = Array.ConvertAll(means, of => LogMarginal(of.Blocks) - of.Misfit / (2 * v) + (of.Cut?.LogFactor(v) ?? 0));
        }

        return (ListedClasses.Of(parameters, Array.ConvertAll(logMarginals, log => new ReducedClass(log)), Complete), logScale);
    }

    private TrackedSum LogMarginal(BlockMean[] blocks) => blocks.Aggregate((TrackedSum)0, (sum, block) => sum + block.LogMarginal(v));

    private void Complete(Deviates deviates, double[][] _, DrawChunk chunk) => ClassMeans.Complete(
        means, deviates.Constant(v), hasEffectSize: model.Variances.Length == 1 && weighted.Length <= 2, deviates, chunk);
}
