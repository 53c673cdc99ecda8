using ClassCoupler.Coupling;
using ClassCoupler.Envelopes.Tiles;
using ClassCoupler.Questions;
using ClassCoupler.Summaries;

namespace ClassCoupler.Models.Groups.Normal.Separate;

/// <summary>The null is left with the ratio of the variances, and the alternative with that and g.</summary>
internal sealed class SeparatePosterior
{
    private readonly NormalData data;
    private readonly RatioDensity ratios;
    private readonly SeparateSurface surface;
    private readonly double nu, d;
    private readonly int side;

    public SeparatePosterior(NormalData data, double scale)
    {
        this.data = data;
        ratios = new RatioDensity(data.Samples, data.Contrast);
        surface = new SeparateSurface(data, scale, ratios);
        nu = data.Freedom;
        d = data.Contrast;
        side = data.Hypothesis.Side;
    }

    public ListedClasses Integrate()
    {
        // A variance can grow alone, against its own group and the prior of the share, or with the other against all the data.
        double[] orders = [.. data.Samples.Select(sample => Math.Min(sample.N + 3, nu) / 2)];
        return ListedClasses.Of(
            [.. data.Parameters(2 * orders.Min(), orders, sharesVariance: false), new Parameter("effectSize", Atom: 0)],
            [TiledClass.Of(0, ratios), TiledClass.Of(0, surface)],
            Complete);
    }

    /// <summary>As for a common variance, with v₁ in its place.</summary>
    private void Complete(Deviates deviates, double[][] coordinates, DrawChunk chunk)
    {
        var shapes = deviates.Constant(nu / 2);
        for (var lane = 0; side != 0 && lane < chunk.Count; lane++)
            shapes[lane] += chunk.Classes[lane] / 2d;

        Span<double> gammas = deviates.GammaFromOne(shapes), ofContrast = deviates.Normal(), ofLevel = deviates.Normal();
        var slot = deviates.ReserveSlot();
        for (var lane = 0; lane < chunk.Count; lane++)
        {
            var isNull = chunk.Classes[lane] == 0;
            var ratio = ratios.Ratio(coordinates[1][lane]);
            var fit = ratios.FitAt(ratio, isNull ? 0 : surface.G(coordinates[0][lane]));
            var k = fit.Shrinkage;
            var v = ratios.SquaresUnit * fit.Squares / (2 * gammas[lane]);
            var difference = isNull ? 0 : k * d + Math.Sqrt(v * (k * fit.Noise)) * ofContrast[lane];
            if (side != 0 && !isNull)
            {
                // The difference comes first, from its cut Student distribution, and the variance given it.
                var stream = deviates.Stream(lane, slot);
                var scale = Math.Sqrt(ratios.SquaresUnit * fit.Squares * (k * fit.Noise / nu));
                var (t, excess) = stream.StudentAbove(nu, -side * k * d / scale);
                difference = side * scale * excess;
                v *= 1 + t * t / nu;
            }

            Write(chunk.Values, lane, difference, v, ratio, ofLevel[lane]);
        }
    }

    /// <summary>The precision-weighted mean is independent of the difference. The better known mean is placed first.</summary>
    private void Write(double[][] columns, int lane, double difference, double v, double ratio, double normal)
    {
        Sample first = data.Samples[0], second = data.Samples[1];
        var weight = first.N + second.N * ratio;
        var noise = Math.Sqrt(v / weight) * normal;
        if (2 * first.N > weight)
        {
            columns[0][lane] = first.Mean + (noise + second.N * ratio / weight * (difference - d));
            columns[1][lane] = columns[0][lane] - difference;
        }
        else
        {
            columns[1][lane] = second.Mean + (noise - first.N / weight * (difference - d));
            columns[0][lane] = columns[1][lane] + difference;
        }

        columns[2][lane] = difference;
        columns[3][lane] = v;
        columns[4][lane] = v / ratio;
        columns[5][lane] = difference / Math.Sqrt((v + v / ratio) / 2);
    }
}
