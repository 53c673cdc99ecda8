using System.Runtime.CompilerServices;

namespace ClassCoupler.Models.Groups.StudentT;

/// <summary>A distinct value, and how often it occurs.</summary>
internal readonly record struct Tie(double Value, int Count);

/// <summary>
/// The kernels of neighbouring values, summed at a cost that hardly grows with their number. Where the cluster is narrow beside
/// its distance from μ, or beside the errors' scale, a series in its moments gives the sum to within rounding: Greengard and
/// Rokhlin's multipole expansion (1987). Elsewhere its two halves are asked (docs/proofs.md, "Clusters of values").
/// </summary>
internal sealed class Cluster : IStudentKernels
{
    // So few kernels are summed as quickly as one series is.
    private const int MostSummedSingly = 32;

    // With these two, the rest of the series is under two roundings.
    private const int MostTerms = 32;
    private const double WidestRatio = 1 / 3d;

    private readonly ArraySegment<Tie> ties;
    private readonly double freedom, exponent, centre, radius;
    private readonly Interval range;

    private Cluster(ArraySegment<Tie> ties, double freedom)
    {
        this.ties = ties;
        this.freedom = freedom;
        range = new Interval(ties[0].Value, ties[^1].Value);

        double count = 0, sum = 0;
        foreach (var tie in ties.AsSpan())
        {
            count += tie.Count;
            sum += tie.Count * (tie.Value - range.Low);
        }

        exponent = count * (freedom + 1) / 2;
        centre = range.Low + sum / count;
        radius = Math.Max(centre - range.Low, range.High - centre);
    }

    // Most clusters never need these. Threads that race to make them make the same.
    private IStudentKernels[] Halves => field ??= Split();

    private double[] Coefficients => field ??= SumPowers();

    /// <param name="ties">By rising value.</param>
    /// <param name="freedom">The errors' degrees of freedom ν.</param>
    public static IStudentKernels Of(ArraySegment<Tie> ties, double freedom) =>
        ties.Count <= MostSummedSingly ? Singly(ties, freedom) : new Cluster(ties, freedom);

    /// <summary>The same likelihood by a pass over the values.</summary>
    public static StudentKernels Singly(ArraySegment<Tie> ties, double freedom) =>
        new([.. ties.Select(tie => (tie.Value, tie.Count * (freedom + 1) / 2, 1 / freedom))]);

    [MethodImpl(Kernel)]
    public TrackedSum LogAt(Conditional mu, double lambda, int direction = 0)
    {
        var hasLow = direction * Distance(mu, range.Low) <= 0;
        var hasHigh = direction * Distance(mu, range.High) <= 0;
        if (!hasLow && !hasHigh)
            return 0;

        var c = lambda / freedom;
        var d = Distance(mu, centre);
        var square = c * d * d;
        var pull = c / (1 + square);
        var ratioSquared = pull * radius * radius;
        if (hasLow != hasHigh || ratioSquared > WidestRatio * WidestRatio)
        {
            var halves = Halves;
            var sum = halves[0].LogAt(mu, lambda, direction) + halves[1].LogAt(mu, lambda, direction);

            // The tree can be hundreds deep, so each addition pays for its own rounding. A margin is 64 of them.
            return sum with { Size = sum.Size + Math.Abs(sum.Value) / 64 };
        }

        var atCentre = exponent * Log1p(square);
        var terms = 3 * (atCentre + Coefficients[2] * ratioSquared);
        var slope = 4.5 * exponent * pull * (Math.Abs(d) + radius);
        var size = terms * (1 + ties.Count / 512d) + slope * Math.Abs(mu.Offset);
        return new TrackedSum(Series(pull * radius * d, ratioSquared) - atCentre, size);
    }

    /// <summary>As if every value were as near to the interval as the cluster's range is, where that at most doubles the bound.</summary>
    [MethodImpl(Kernel)]
    public double Bulge(Conditional low, double width, double lambda)
    {
        var c = lambda / freedom;
        double pastLow = Distance(low, range.Low), pastHigh = Distance(low, range.High);
        var nearest = double.MaxNative(0, double.MaxNative(pastHigh, -pastLow - width));
        var farthest = double.MaxNative(0, double.MaxNative(pastLow, -pastHigh - width));
        if (1 + c * farthest * farthest > 2 * (1 + c * nearest * nearest))
        {
            var halves = Halves;
            return halves[0].Bulge(low, width, lambda) + halves[1].Bulge(low, width, lambda);
        }

        var a = c * (width / 4) * width / (1 + c * nearest * nearest);
        return exponent * (a <= StudentKernels.MostByCurvature ? a : Math.Min(a, 2 * Math.Log(1 + 2 * Math.Sqrt(a))));
    }

    [MethodImpl(Inline)]
    private static double Distance(Conditional mu, double value) => mu.Anchor - value + mu.Offset;

    /// <summary>Re Σ bₖ·uᵏ, from Re u and |u|², by Clenshaw's recurrence. It may stop once |u|ᵏ⁻¹ ≤ 2⁻⁵³.</summary>
    [MethodImpl(Inline)]
    private double Series(double real, double normSquared)
    {
        var bitsInTwoTerms = Math.Max(1, -Math.ILogB(double.MaxNative(normSquared, 1e-300)) - 1);
        var b = Coefficients;
        double next = 0, afterNext = 0;
        for (var k = Math.Min(MostTerms, 2 + 106 / bitsInTwoTerms); k >= 1; k--)
            (next, afterNext) = (b[k] - normSquared * afterNext + 2 * real * next, next);
        return real * next - normSquared * afterNext;
    }

    /// <summary>bₖ = (2/k)·Σ αᵢ·tᵢᵏ, where t is a value's distance from the centre, in radii.</summary>
    [MethodImpl(Kernel)]
    private double[] SumPowers()
    {
        var sums = new Lanes[MostTerms + 1];
        Span<double> places = stackalloc double[Width], counts = stackalloc double[Width];
        for (var start = 0; start < ties.Count; start += Width)
        {
            for (var lane = 0; lane < Width; lane++)
            {
                var tie = start + lane < ties.Count ? ties[start + lane] : new Tie(centre, Count: 0);
                places[lane] = tie.Value;
                counts[lane] = tie.Count;
            }

            Lanes t = (places.AsLanes()[0] - centre) / radius, power = counts.AsLanes()[0];
            for (var k = 1; k < sums.Length; k++)
            {
                power *= t;
                sums[k] += power;
            }
        }

        return [.. sums.Select((sum, k) => k == 0 ? 0 : sum.SumInOrder() * (freedom + 1) / k)];
    }

    private IStudentKernels[] Split()
    {
        var below = 1;
        while (ties[below].Value < range.Middle)
            below++;
        return [Of(ties[..below], freedom), Of(ties[below..], freedom)];
    }
}
