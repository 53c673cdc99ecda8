using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClassCoupler.Coupling;

namespace ClassCoupler.Models.Groups.Normal.EffectSize;

/// <summary>
/// <see cref="PartitionDensity.Draw"/> where the only classes are "all equal" and "all differ". The first is the second with g = 0,
/// so all lanes follow one formula, and 50 groups can be drawn a vector at a time.
/// </summary>
internal sealed class SeparateMeans(EffectSizeModel model)
{
    private readonly Sample[] samples = model.Data.Samples;

    // Distances are taken from the largest group's mean, which the weighted mean lies nearest to in standard errors.
    private readonly double origin = model.Data.Samples.MaxBy(sample => sample.N).Mean;
    private readonly double within = model.Data.Squares, halfFreedom = model.Freedom / 2, unit = Square(model.Prior.Scale) / 2;

    [MethodImpl(Kernel)]
    public void Complete(Deviates deviates, double[][] coordinates, DrawChunk chunk)
    {
        var length = Padded(chunk.Count);
        var halfGs = coordinates[0].AsSpan(0, length);
        VectorMath.Exp(halfGs, halfGs);
        for (var lane = 0; lane < chunk.Count; lane++)
            halfGs[lane] *= chunk.Classes[lane] == 0 ? 0 : unit;

        Span<double> variances = chunk.Values[samples.Length].AsSpan(0, length), alphas = chunk.Workspace[0].AsSpan(0, length);
        DrawShared(deviates, halfGs.AsLanes(), chunk.Values, variances.AsLanes(), alphas.AsLanes());
        for (var group = 0; group < samples.Length; group++)
        {
            // Normal deviates come two rows at a time.
            if (group % 2 == 0)
                deviates.Recycle();
            DrawMeans(samples[group], deviates.Normal(), halfGs, variances, alphas, chunk.Values[group]);
        }
    }

    /// <summary>Draws v and α, and leaves in each group's column its pull toward α, 1/(1 + n·g/2).</summary>
    [MethodImpl(Kernel)]
    private void DrawShared(Deviates deviates, Span<Lanes> halfG, double[][] pulls, Span<Lanes> v, Span<Lanes> alpha)
    {
        Span<Lanes> weight = deviates.Constant(0).AsLanes(), centre = deviates.Constant(0).AsLanes();
        for (var group = 0; group < samples.Length; group++)
        {
            var pull = pulls[group].AsSpan().AsLanes();
            double n = samples[group].N, distance = samples[group].Mean - origin;
            for (var i = 0; i < halfG.Length; i++)
            {
                pull[i] = 1 / (1 + halfG[i] * n);
                weight[i] += pull[i] * n;
                centre[i] += pull[i] * (n * distance);
            }
        }

        for (var i = 0; i < halfG.Length; i++)
            centre[i] /= weight[i];

        var squares = deviates.Constant(within).AsLanes();
        for (var group = 0; group < samples.Length; group++)
        {
            var pull = pulls[group].AsSpan().AsLanes();
            double n = samples[group].N, distance = samples[group].Mean - origin;
            for (var i = 0; i < halfG.Length; i++)
                squares[i] += pull[i] * n * (distance - centre[i]) * (distance - centre[i]);
        }

        Span<Lanes> gamma = deviates.Gamma(halfFreedom).AsLanes(), normal = deviates.Normal().AsLanes();
        for (var i = 0; i < halfG.Length; i++)
        {
            v[i] = squares[i] / (gamma[i] * 2);
            alpha[i] = centre[i] + Vector512.Sqrt(v[i] / weight[i]) * normal[i];
        }
    }

    /// <summary>Turns a group's pulls into its means. Under the null each gets α itself, so that all are exactly equal.</summary>
    [MethodImpl(Kernel)]
    private void DrawMeans(
        Sample sample, Span<double> normals, Span<double> halfGs, Span<double> variances, Span<double> alphas, double[] column)
    {
        Span<Lanes> normal = normals.AsLanes(), halfG = halfGs.AsLanes(), v = variances.AsLanes(), alpha = alphas.AsLanes();
        var values = column.AsSpan().AsLanes();
        for (var i = 0; i < halfG.Length; i++)
        {
            var pull = values[i];
            var noise = Vector512.Sqrt(v[i] * (halfG[i] * pull)) * normal[i];
            var own = sample.Mean + (pull * (alpha[i] - (sample.Mean - origin)) + noise);
            values[i] = Vector512.ConditionalSelect(Vector512.Equals(halfG[i], Lanes.Zero), origin + alpha[i], own);
        }
    }
}
