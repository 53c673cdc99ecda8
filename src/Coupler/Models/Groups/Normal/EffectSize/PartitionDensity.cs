namespace ClassCoupler.Models.Groups.Normal.EffectSize;

/// <summary>
/// The density of g for block means that are N(α, g·v/2) about a flat α. With α integrated out a block of n values
/// weighs w = n/(1 + n·g/2), and what the effects leave unexplained is the weighted sum of squares of the blocks' means.
/// </summary>
/// <param name="nu">The degrees of freedom ν.</param>
/// <param name="blocks">Each block's data.</param>
/// <param name="within">The sum of squares within the blocks.</param>
/// <param name="total">The null's sum of squares.</param>
/// <param name="unit">g/2 at x = 0.</param>
internal sealed class PartitionDensity(double nu, Pool[] blocks, double within, double total, double unit)
    : MixingDensity(nu, within / total, blocks.Length - 1, unit * blocks.Max(block => block.Size))
{
    // A slow tail of the envelope can propose a g that overflows. Long before that, Q is at its floor and each contrast adds −½·log g.
    private const double Vast = 1e200;

    private readonly double[] distances = Array.ConvertAll(blocks, block => block.DistanceFrom(blocks[0].Anchor));
    private readonly double size = blocks.Sum(block => block.Size);
    private readonly double within = within, total = total, unit = unit;
    private readonly Pool[] blocks = blocks;

    public override TrackedSum At(double x)
    {
        var halfG = Math.Min(unit * Math.Exp(x), Vast);
        var (weight, _, squares) = Fit(halfG);
        var log = LogPrior(x) - 0.5 * Math.Log(weight / size);
        if (halfG == Vast)
            log -= 0.5 * (blocks.Length - 1) * (x + Math.Log(unit) - Math.Log(Vast));
        foreach (var block in blocks)
            log -= 0.5 * Math.Log(1 + block.Size * halfG);
        return log + TrackedSum.After(-0.5 * Nu * Math.Log((within + squares) / total), Nu);
    }

    /// <summary>Draws v, then α, then each block's mean, and returns v. A single block is the null, which has no effects.</summary>
    /// <remarks><paramref name="normals"/> has one standard normal deviate for α, then one for each block.</remarks>
    public double Draw(double x, double gamma, ReadOnlySpan<double> normals, Span<double> means)
    {
        var halfG = blocks.Length == 1 ? 0 : unit * Math.Exp(x);
        var (weight, centre, squares) = Fit(halfG);
        var v = (within + squares) / (2 * gamma);
        var alpha = centre + Math.Sqrt(v / weight) * normals[0];
        for (var b = 0; b < blocks.Length; b++)
        {
            var pull = 1 / (1 + blocks[b].Size * halfG);
            var noise = Math.Sqrt(v * (halfG * pull)) * normals[b + 1];
            means[b] = blocks[b].Anchor + (blocks[b].Offset + pull * (alpha - distances[b]) + noise);
        }

        return v;
    }

    protected override double Unexplained(double x) => Fit(unit * Math.Exp(x)).Squares / total;

    /// <summary>The blocks' total weight, weighted mean and sum of squares about it, by West's updating formula.</summary>
    private (double Weight, double Centre, double Squares) Fit(double halfG)
    {
        double weight = 0, centre = 0, squares = 0;
        for (var b = 0; b < blocks.Length; b++)
        {
            var w = blocks[b].Size / (1 + blocks[b].Size * halfG);
            double share = w / (weight + w), distance = distances[b] - centre;
            squares += weight * share * distance * distance;
            centre += share * distance;
            weight += w;
        }

        return (weight, centre, squares);
    }
}
