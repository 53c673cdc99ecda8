using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClassCoupler.Coupling;
using ClassCoupler.Envelopes;
using ClassCoupler.Questions;

namespace ClassCoupler.Models.Groups.Normal.EffectSize;

/// <summary>
/// The default prior for one or two groups, as in the Bayesian t test of Rouder and others (2009). With an observed
/// contrast d of effective size n, and k = ng/(1 + ng): v is inverse gamma, and the contrast is N(k·d, k·v/n).
/// The null is k = 0.
/// </summary>
internal sealed class ContrastPosterior
{
    private readonly EffectSizeModel model;
    private readonly double nu, n, d, within, between, gain;
    private readonly int side;

    public ContrastPosterior(EffectSizeModel model)
    {
        this.model = model;
        nu = model.Freedom;
        d = model.Data.Contrast;
        within = model.Data.Squares;
        side = model.Hypothesis.Side;
        n = model.Data.ContrastSize;
        between = n * d * d;
        gain = n * Square(model.Prior.Scale);
    }

    public ListedClasses Integrate()
    {
        var total = within + between;
        var density = new ContrastDensity(nu, within / total, between / total, gain, agreement: d < 0 ? -side : side);
        ReducedClass[] classes = [new(0, Envelope.None), new(0, EnvelopeBuilder.Build(density, Fineness.For(2)))];
        return ListedClasses.Of(model.Parameters, classes, Complete);
    }

    [MethodImpl(Kernel)]
    private void Complete(Deviates deviates, double[][] coordinates, DrawChunk chunk)
    {
        Span<double> shrinkage = deviates.Scratch(), contrasts = deviates.Scratch();
        var variances = chunk.Values[model.Data.VarianceColumn].AsSpan(0, contrasts.Length);
        VectorMath.Exp(coordinates[0].AsSpan(0, contrasts.Length), shrinkage);
        Span<Lanes> k = shrinkage.AsLanes(), v = variances.AsLanes(), delta = contrasts.AsLanes();
        for (var i = 0; i < k.Length; i++)
        {
            k[i] *= Vector512.AndNot(Vector512.Create(gain), chunk.InNull(i));
            var rest = 1 / (1 + k[i]);
            k[i] *= rest;
            v[i] = within + rest * between; // The sum of squares, until the variance is drawn.
        }

        if (side == 0)
            DrawTwoSided(deviates, k, v, delta);
        else
            DrawOneSided(deviates, chunk, shrinkage, variances, contrasts);

        Rows.DivideByRoots(contrasts, variances, chunk.Values[^1]);
        ContrastMeans.Write(model.Data, deviates, v, delta, chunk.Values);
    }

    [MethodImpl(Kernel)]
    private void DrawTwoSided(Deviates deviates, Span<Lanes> k, Span<Lanes> v, Span<Lanes> delta)
    {
        Span<Lanes> gammas = deviates.Gamma(nu / 2).AsLanes(), normals = deviates.Normal().AsLanes();
        for (var i = 0; i < k.Length; i++)
        {
            v[i] /= gammas[i] * 2;

            // Adding 0 turns the null's −0 into 0.
            delta[i] = k[i] * d + Vector512.Sqrt(v[i] * k[i] * (1 / n)) * normals[i] + 0;
        }
    }

    /// <summary>Draws the contrast from its cut Student distribution first, and the variance given the contrast.</summary>
    private void DrawOneSided(Deviates deviates, DrawChunk chunk, Span<double> k, Span<double> v, Span<double> delta)
    {
        var shapes = deviates.Scratch();
        for (var lane = 0; lane < shapes.Length; lane++)
            shapes[lane] = (nu + chunk.Classes[lane]) / 2;

        var gammas = deviates.GammaFromOne(shapes);
        var slot = deviates.ReserveSlot();
        delta.Clear();
        for (var lane = 0; lane < chunk.Count; lane++)
        {
            if (chunk.Classes[lane] != 0)
            {
                var stream = deviates.Stream(lane, slot);
                var scale = Math.Sqrt(v[lane] * k[lane] / (n * nu));
                var (t, excess) = stream.StudentAbove(nu, -side * k[lane] * d / scale);
                delta[lane] = side * scale * excess;
                v[lane] *= 1 + t * t / nu;
            }

            v[lane] /= 2 * gammas[lane];
        }
    }
}
