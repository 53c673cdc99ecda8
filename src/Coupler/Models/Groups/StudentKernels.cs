using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Models.Groups;

/// <summary>Kernels that are summed one by one, in a fixed order.</summary>
internal sealed class StudentKernels : IStudentKernels
{
    /// <summary>Up to here A is below 2·log(1 + 2√A), so a bulge needs no logarithm.</summary>
    public const double MostByCurvature = 2.5;

    // In vectors. It fixes the order of the additions, and so the bits of the sum.
    private const int RowLength = 16;

    private readonly double[] centres, exponents, precisions;

    // Σ αᵢ·pᵢ.
    private readonly double steepness;

    public StudentKernels(IReadOnlyList<(double Centre, double Exponent, double Precision)> kernels)
    {
        var length = Padded(kernels.Count);
        centres = new double[length];
        exponents = new double[length];
        precisions = new double[length];
        for (var i = 0; i < kernels.Count; i++)
        {
            (centres[i], exponents[i], precisions[i]) = kernels[i];
            steepness += exponents[i] * precisions[i];
        }
    }

    [MethodImpl(Kernel)]
    public TrackedSum LogAt(Conditional mu, double lambda, int direction = 0)
    {
        Span<Lanes> centre = centres.AsSpan().AsLanes(), alpha = exponents.AsSpan().AsLanes(), p = precisions.AsSpan().AsLanes();
        Span<Lanes> reduced = stackalloc Lanes[RowLength], powers = stackalloc Lanes[RowLength];
        Lanes anchor = Vector512.Create(mu.Anchor), offset = Vector512.Create(mu.Offset), lambdas = Vector512.Create(lambda);
        Lanes sum = Lanes.Zero, slopes = Lanes.Zero;
        for (var start = 0; start < centre.Length; start += RowLength)
        {
            var row = reduced[..Math.Min(RowLength, centre.Length - start)];
            for (var i = 0; i < row.Length; i++)
            {
                var distance = anchor - centre[start + i] + offset;
                if (direction != 0)
                    distance &= Vector512.LessThanOrEqual(distance * direction, Lanes.Zero);
                var pull = distance * (p[start + i] * lambdas);
                var ratio = pull * distance;
                var kernel = 1 + ratio;

                // What rounding took from 1 + ratio, to first order; large exponents would magnify it.
                var weight = alpha[start + i] / kernel;
                sum += weight * (ratio - (kernel - 1));
                slopes += weight * Vector512.Abs(pull);

                // No kernel is below 1, and an infinite one has made the sum NaN by now.
                row[i] = VectorMath.BeginLog(kernel, out var k);
                powers[i] = k;
            }

            for (var i = 0; i < row.Length; i++)
                sum += alpha[start + i] * VectorMath.FinishLog(row[i], powers[i]);
        }

        return Tracked(sum.SumInOrder(), slopes.SumInOrder(), mu);
    }

    /// <summary>Encloses what <see cref="LogAt"/> gives, from another sum of its kernels (docs/proofs.md, "Squeezing a weight").</summary>
    public Interval Around(TrackedSum estimate, Conditional mu, double lambda)
    {
        var most = estimate.Margin - estimate.Value;
        var room = estimate.Margin + Tracked(most, Math.Sqrt(lambda * steepness) * Math.Sqrt(most), mu).Margin;
        return new Interval(estimate.Value - room, estimate.Value + room);
    }

    [MethodImpl(Kernel)]
    public double Bulge(Conditional low, double width, double lambda)
    {
        Span<Lanes> centre = centres.AsSpan().AsLanes(), alpha = exponents.AsSpan().AsLanes(), p = precisions.AsSpan().AsLanes();
        Lanes anchor = Vector512.Create(low.Anchor), offset = Vector512.Create(low.Offset), lambdas = Vector512.Create(lambda);
        Lanes h = Vector512.Create(width), quarter = Vector512.Create(width / 4), sum = Lanes.Zero;
        for (var i = 0; i < centre.Length; i++)
        {
            var above = anchor - centre[i] + offset;
            var nearest = Vector512.MaxNative(Lanes.Zero, Vector512.MaxNative(above, -above - h));
            var precision = p[i] * lambdas;
            var a = precision * quarter * h / (1 + precision * nearest * nearest);
            if (Vector512.GreaterThanAny(a, Vector512.Create(MostByCurvature)))
            {
                var byRange = VectorMath.LogOfNormal(1 + Vector512.Sqrt(Vector512.MaxNative(a, Lanes.One)) * 2) * 2;
                a = Vector512.ConditionalSelect(Vector512.IsFinite(a), Vector512.MinNative(a, byRange), a);
            }

            sum += alpha[i] * a;
        }

        return sum.SumInOrder();
    }

    /// <summary>
    /// A distance is rounded to the size of its parts, which reaches each kernel through its slope. And each lane's sum
    /// is rounded twice a kernel: 2N/8 roundings, where a margin is 64 (docs/proofs.md, "Rounding of a long sum").
    /// </summary>
    private TrackedSum Tracked(double total, double halfSlope, Conditional mu) =>
        TrackedSum.After(-total, 2 * halfSlope * Math.Abs(mu.Offset) + total * centres.Length / 256);
}
