using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClassCoupler.Coupling;

namespace ClassCoupler.Models.Groups.Normal;

/// <summary>
/// The normal model for the paper's candidates. The classes share each step's variances and draw their own means.
/// With known variances the likelihood leaves out its constant factors.
/// </summary>
internal sealed class NormalPriorSampler : IPriorSampler
{
    private readonly MeanVarianceModel model;
    private readonly double[] logMarginals;
    private readonly Sample[] samples;
    private readonly bool variancesAreKnown;
    private readonly double[][] precisions, logPrecisions;

    public NormalPriorSampler(MeanVarianceModel model, double[] logMarginals)
    {
        this.model = model;
        this.logMarginals = logMarginals;
        samples = model.Data.Samples;
        LogSideMass = new ClassMeans(samples, model.Hypothesis, 1, model.Means).Cut?.LogPriorMass ?? 0;
        precisions = Rows.Of(model.Variances.Length);
        logPrecisions = Rows.Of(model.Variances.Length);
        variancesAreKnown = model.Variances[0] is FixedVariance;
        for (var i = 0; i < precisions.Length; i++)
        {
            if (model.Variances[i] is FixedVariance known)
                Array.Fill(precisions[i], 1 / known.Value);
        }
    }

    public double NanosecondsPerStep => 4 + 4 * samples.Length;

    public bool NullIsPoint => variancesAreKnown && samples.Length == 1;

    public bool CanScreen => !variancesAreKnown;

    public double LogSideMass { get; }

    public double LogMarginal(int classIndex) => logMarginals[classIndex];

    public TrackedSum LogMaximum(int classIndex)
    {
        // The likelihood has one peak, so if that lies on the wrong side, the best allowed point is on the null.
        var againstTheData = model.Hypothesis.Side * model.Data.Contrast < 0;
        return LikelihoodMaximum.Over(model, model.Hypothesis.Classes[againstTheData ? 0 : classIndex]);
    }

    [MethodImpl(Kernel)]
    public void Draw(Deviates deviates, Span<double> common, double[][] blocks)
    {
        for (var i = 0; i < precisions.Length; i++)
        {
            if (model.Variances[i] is InverseGammaPrior prior)
                DrawPrecisions(deviates, prior, precisions[i].AsSpan(0, common.Length), logPrecisions[i].AsSpan(0, common.Length));
        }

        if (samples.Length == 1)
            common.SetTo(model.Hypothesis.NullValue);
        else
            DrawMeans(deviates, model.Means.Common, common);
        for (var block = 0; block < blocks.Length; block++)
            DrawMeans(deviates, model.Means.Of(1, block), blocks[block]);
    }

    /// <summary>The likelihood at each group's own mean. A precision that underflows only makes the bound looser.</summary>
    [MethodImpl(Kernel)]
    public void AddLogLikelihoodCeilings(Deviates deviates, Span<double> logWeights)
    {
        for (var i = 0; i < precisions.Length; i++)
        {
            var prior = (InverseGammaPrior)model.Variances[i];
            double halfN = 0, halfSquares = 0;
            foreach (var sample in precisions.Length == 1 ? samples : samples.AsSpan(i, 1))
            {
                halfN += sample.N / 2;
                halfSquares += sample.Squares / 2;
            }

            Span<Lanes> sum = logWeights.AsLanes(), gammas = deviates.NearGamma(prior.Shape, out var excess).AsLanes();
            var slope = halfSquares / prior.Scale;
            var shift = halfN * (VectorMath.RoughLogError - Math.Log(prior.Scale)) + excess * slope;
            for (var k = 0; k < sum.Length; k++)
                sum[k] += VectorMath.RoughLog(gammas[k]) * halfN - gammas[k] * slope + shift;
        }
    }

    [MethodImpl(Kernel)]
    public void AddLogLikelihood(int group, ReadOnlySpan<double> locations, Span<double> logWeights)
    {
        var sample = samples[group];
        var variance = Math.Min(group, precisions.Length - 1);
        Span<Lanes> sum = logWeights.AsLanes(), precision = precisions[variance].AsSpan().AsLanes();
        ReadOnlySpan<Lanes> mu = locations.AsLanes(), logPrecision = logPrecisions[variance].AsSpan().AsLanes();
        double halfN = sample.N / 2, halfSquares = variancesAreKnown ? 0 : sample.Squares / 2;
        for (var i = 0; i < sum.Length; i++)
        {
            var distance = mu[i] - sample.Mean;
            sum[i] += logPrecision[i] * halfN - precision[i] * (distance * distance * halfN + halfSquares);
        }
    }

    public void Write(double[][] locations, DrawChunk chunk)
    {
        var columns = chunk.Values;
        var unknownVariances = variancesAreKnown ? 0 : precisions.Length;
        for (var lane = 0; lane < chunk.Count; lane++)
        {
            for (var group = 0; group < samples.Length; group++)
                columns[group][lane] = locations[group][lane];
            for (var i = 0; i < unknownVariances; i++)
                columns[model.Data.VarianceColumn + i][lane] = 1 / precisions[i][lane];
            if (samples.Length > 2)
                continue;

            var contrast = locations[0][lane] - (samples.Length == 1 ? model.Hypothesis.NullValue : locations[1][lane]);
            if (samples.Length == 2)
                columns[2][lane] = contrast;
            if (precisions.Length == 1)
                columns[^1][lane] = contrast * Math.Sqrt(precisions[0][lane]);
        }
    }

    [MethodImpl(Kernel)]
    private static void DrawPrecisions(Deviates deviates, InverseGammaPrior prior, Span<double> precisions, Span<double> logs)
    {
        // Below shape 1 a deviate can underflow while its log, and so the weight, is still a number.
        if (prior.Shape < 1)
        {
            Affine(deviates.LogGamma(prior.Shape), 1, -Math.Log(prior.Scale), logs);
            VectorMath.Exp(logs, precisions);
        }
        else
        {
            Affine(deviates.Gamma(prior.Shape), 1 / prior.Scale, 0, precisions);
            VectorMath.Log(precisions, logs);
        }
    }

    private static void DrawMeans(Deviates deviates, NormalPrior prior, Span<double> means) =>
        Affine(deviates.Normal(), Math.Sqrt(prior.Variance), prior.Mean, means);

    [MethodImpl(Kernel)]
    private static void Affine(ReadOnlySpan<double> source, double factor, double shift, Span<double> destination)
    {
        var from = source.AsLanes();
        var to = destination.AsLanes();
        for (var i = 0; i < from.Length; i++)
            to[i] = from[i].Horner(Vector512.Create(factor), shift);
    }
}
