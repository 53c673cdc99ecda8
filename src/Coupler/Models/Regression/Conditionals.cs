using System.Runtime.CompilerServices;
using ClassCoupler.Coupling;
using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Models.Regression.Subsets;

namespace ClassCoupler.Models.Regression;

/// <summary>
/// The parameters given a subset, from deviates that belong to the draw's index. With t = 1/(1 + g) from its own posterior,
/// v ~ InverseGamma((n − 1)/2, (ρ + t·(1 − ρ))/2), β ~ N((1 − t)·β̂, (1 − t)·v·(XᵀX)⁻¹), and the level at the columns'
/// means is N(ȳ, v/n). The columns are the intercept, each β in the order given, the variance and the size.
/// </summary>
internal sealed class Conditionals(SubsetWeights weights, SubsetFits fits)
{
    private readonly Design design = weights.Design;
    private readonly double[] coefficients = new double[weights.Design.ColumnCount];
    private readonly int[] terms = new int[weights.TermCount];
    private uint shrinkageSlot;

    /// <summary>Puts standard deviates in the workspace, each in the row of the parameter that it is for.</summary>
    [MethodImpl(Kernel)]
    public void Begin(Deviates deviates, DrawChunk chunk)
    {
        deviates.MoveToCompletion(chunk.First, chunk.Count);
        shrinkageSlot = deviates.ReserveSlot();
        deviates.Gamma(0.5 * (design.Statistics.Count - 1)).CopyTo(chunk.Workspace[^2]);
        for (var row = 0; row <= design.ColumnCount; row++)
        {
            deviates.Normal().CopyTo(chunk.Workspace[row]);
            Array.Clear(chunk.Values[row]);
        }
    }

    /// <summary>For the lanes whose subsets have just been fitted.</summary>
    [MethodImpl(Kernel)]
    public void Complete(Deviates deviates, DrawChunk chunk, ReadOnlySpan<int> lanes, TermSet[] subsets)
    {
        fits.ClearNoise();
        for (var i = 0; i < lanes.Length; i++)
        {
            for (var position = 0; position < fits.ColumnCount(i); position++)
                fits.Noise(i, position) = chunk.Workspace[1 + position][lanes[i]];
        }

        fits.CorrelateNoise();
        for (var i = 0; i < lanes.Length; i++)
        {
            var lane = lanes[i];
            var residual = fits.Residual(i);
            var stream = deviates.Stream(lane, shrinkageSlot);
            var (shrinkage, kept) = weights.Coefficients.DrawShrinkage(fits.ColumnCount(i), residual, ref stream);
            var variance = 0.5 * (residual + shrinkage * (1 - residual)) / chunk.Workspace[^2][lane];
            var spread = Math.Sqrt(kept * variance);
            for (var position = 0; position < fits.ColumnCount(i); position++)
                coefficients[position] = kept * fits.Estimate(i, position) + spread * fits.Noise(i, position);

            var fittedAtMeans = WriteCoefficients(subsets[lane], chunk.Values, lane);
            var levelNoise = design.ResponseLength * Math.Sqrt(variance / design.Statistics.Count) * chunk.Workspace[0][lane];
            chunk.Values[0][lane] = design.Statistics.Means[^1] - fittedAtMeans + levelNoise;
            chunk.Values[^2][lane] = variance * Square(design.ResponseLength);
            chunk.Values[^1][lane] = subsets[lane].Count;
        }
    }

    /// <summary>In the data's units. Returns their product with the columns' means.</summary>
    [MethodImpl(Inline)]
    private double WriteCoefficients(in TermSet subset, double[][] values, int lane)
    {
        var chosen = subset.List(terms);
        var position = 0;
        var product = 0d;
        for (var i = 0; i < design.Forced.Length + chosen.Length; i++)
        {
            var term = i < design.Forced.Length ? design.Forced[i] : design.Free[chosen[i - design.Forced.Length]];
            for (var offset = 0; offset < term.Width; offset++)
            {
                var beta = design.GivenCoefficient(term, offset, coefficients.AsSpan(position));
                values[1 + term.FirstGiven + offset][lane] = beta;
                product += beta * design.Statistics.Means[term.FirstGiven + offset];
            }

            position += term.Width;
        }

        return product;
    }
}
