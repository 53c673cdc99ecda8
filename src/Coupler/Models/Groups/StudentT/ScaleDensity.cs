using ClassCoupler.Envelopes;

namespace ClassCoupler.Models.Groups.StudentT;

/// <summary>
/// The posterior of x = log(v/unit), with each block's mean integrated out numerically. Its bounds rest on two facts
/// about the log of the kernels, true for every mean: it is convex and falling in λ = 1/v, and concave in x.
/// </summary>
internal sealed class ScaleDensity(ScalePrior prior, Block[] blocks, CancellationToken cancellation) : ILogDensity
{
    private readonly Dictionary<double, Section[]> sections = [];

    /// <summary>The blocks' sections at x, built once.</summary>
    public Section[] SectionsAt(double x)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!sections.TryGetValue(x, out var built))
        {
            built = Array.ConvertAll(blocks, block => new Section(block, prior.Variance(x)));
            sections[x] = built;
        }

        return built;
    }

    public TrackedSum At(double x) => prior.LogAt(x) + LogMass(x);

    /// <summary>
    /// By convexity the log mass lies below its chord in λ, so the density is below −αx − Bλ + C, whose curvature is |B|λ.
    /// This bounds the density from above only, so the envelope's squeezes are not used.
    /// </summary>
    public double Bulge(double low, double high)
    {
        var fall = (LogMass(high).Value - LogMass(low).Value) / -Expm1(low - high);
        return Math.Abs(prior.Beta * Math.Exp(-low) + fall) * Square(high - low) / 8;
    }

    /// <summary>To the left, the kernels lie below their tangent in x. To the right they are at most 1, which leaves the priors.</summary>
    public Tail Beyond(double x, int direction) => direction < 0
        ? new Tail(prior.Beta * Math.Exp(-x) - prior.Alpha + blocks.Sum(block => block.Values.LeastSlope(prior.Variance(x))))
        : new Tail(prior.Alpha, prior.Beta * Math.Exp(-x) - LogMass(x).Value + LogMass(double.PositiveInfinity).Value);

    private TrackedSum LogMass(double x) => SectionsAt(x).Aggregate((TrackedSum)0, (sum, section) => sum + section.LogMass);
}
