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
    // Far below the tolerance of the Bayes factor, and what is left of it after interpolation is far smaller again.
    private const double MostBend = 1e-3;

    // Only a likelihood that is flat in x takes more. The integral enters no draw, so there it can take the short way.
    private const int UsualKnots = 200;

    private readonly ConcurrentDictionary<double, Section[]> sections = [];
    private readonly ConcurrentDictionary<double, TrackedSum> logMasses = [];

    /// <summary>The blocks' sections at x, built once.</summary>
    public Section[] SectionsAt(double x)
    {
        setUp.Cancellation.ThrowIfCancellationRequested();
        return sections.GetOrAdd(x, _ => Array.ConvertAll(blocks, block => new Section(block, prior.Variance(x))));
    }

    /// <summary>Most points serve the integral alone. Their sections would take most of the memory, and are not built.</summary>
    public void Prepare(IReadOnlyList<double> points, bool areKnots)
    {
        if (areKnots)
        {
            setUp.ForEach(points.Count, i => logMasses[points[i]] = LogMass(points[i]));
            return;
        }

        var mayInterpolate = blocks[0].Values.IsByClusters || sections.Count > UsualKnots;
        double[] knots = mayInterpolate ? [.. sections.Keys.Where(double.IsFinite).Order()] : [];
        setUp.ForEach(points.Count, i => logMasses[points[i]] = Interpolated(knots, points[i]) ?? Integrated(points[i]));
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

    private static TrackedSum Sum(IEnumerable<TrackedSum> terms) => terms.Aggregate((TrackedSum)0, (sum, term) => sum + term);

    /// <summary>
    /// Where the likelihood is flat in x, its bound needs thousands of knots, and they leave the integral little to find out.
    /// Null unless the four around x have their true masses, and lie nearly on a line.
    /// </summary>
    private TrackedSum? Interpolated(double[] knots, double x)
    {
        var above = ~Array.BinarySearch(knots, x);
        if (above < 2 || above > knots.Length - 2)
            return null;
        if (knots[(above - 2)..(above + 2)].Any(knot => sections[knot].Any(section => section.IsRaised)))
            return null;

        double Slope(int to) => (LogMass(knots[to]).Value - LogMass(knots[to - 1]).Value) / (knots[to] - knots[to - 1]);
        double SecondDifference(int at) => (Slope(at + 1) - Slope(at)) / (knots[at + 1] - knots[at - 1]);

        double low = knots[above - 1], high = knots[above], atLow = SecondDifference(above - 1), atHigh = SecondDifference(above);
        if (Math.Max(Math.Abs(atLow), Math.Abs(atHigh)) * Square(high - low) / 4 > MostBend)
            return null;
        return LogMass(low) + (x - low) * (Slope(above) + (x - high) * (atLow + atHigh) / 2);
    }

    private TrackedSum Integrated(double x) => Sum(blocks.Select(block => Section.LogMassOf(block, prior.Variance(x))));

    private TrackedSum LogMass(double x) =>
        logMasses.TryGetValue(x, out var prepared) ? prepared : Sum(SectionsAt(x).Select(section => section.LogMass));
}
