using System.Collections.Concurrent;
using ClassCoupler.Envelopes;
using ClassCoupler.Questions;

namespace ClassCoupler.Models.Groups.StudentT;

/// <summary>
/// The posterior of x = log(v/unit), with each block's mean integrated out numerically. Its bounds rest on two facts
/// about the log of the kernels, true for every mean: it is convex and falling in λ = 1/v, and concave in x.
/// </summary>
internal sealed class ScaleDensity(ScalePrior prior, Block[] blocks, SetUp setUp) : ICostlyDensity
{
    private readonly ConcurrentDictionary<double, Section[]> sections = [];
    private readonly ConcurrentDictionary<double, TrackedSum> logMasses = [];

    /// <summary>The blocks' sections at x, built once.</summary>
    public Section[] SectionsAt(double x)
    {
        setUp.Cancellation.ThrowIfCancellationRequested();
        return sections.GetOrAdd(x, _ => Array.ConvertAll(blocks, block => new Section(block, prior.Variance(x))));
    }

    /// <summary>Most points serve the integral alone. Their sections would take most of the memory, and are not built.</summary>
    public void Prepare(IReadOnlyList<double> points, bool areKnots) => setUp.ForEach(points.Count, i =>
    {
        var x = points[i];
        logMasses[x] = areKnots ? LogMass(x) : Sum(blocks.Select(block => Section.LogMassOf(block, prior.Variance(x))));
    });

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

    private static TrackedSum Sum(IEnumerable<TrackedSum> terms) => terms.Aggregate((TrackedSum)0, (sum, term) => sum + term);

    private TrackedSum LogMass(double x) =>
        logMasses.TryGetValue(x, out var prepared) ? prepared : Sum(SectionsAt(x).Select(section => section.LogMass));
}
