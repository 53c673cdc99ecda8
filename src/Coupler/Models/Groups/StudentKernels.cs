using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Models.Groups;

/// <summary>
/// A likelihood for a location μ of the form Π (1 + λ·pᵢ·(μ − cᵢ)²)^(−αᵢ), with centres c, exponents α, precisions p and
/// a common factor λ. Student-t errors give a kernel for each value, and an integrated variance one for each group.
/// </summary>
internal sealed class StudentKernels
{
    private const int RowLength = 128;

    private readonly double[] centres, exponents, precisions;

    public StudentKernels(IReadOnlyList<(double Centre, double Exponent, double Precision)> kernels)
    {
        var length = Padded(kernels.Count);
        centres = new double[length];
        exponents = new double[length];
        precisions = new double[length];
        for (var i = 0; i < kernels.Count; i++)
            (centres[i], exponents[i], precisions[i]) = kernels[i];
    }

    /// <summary>The log likelihood; with a direction, only of the kernels whose centres lie that way from μ.</summary>
    [MethodImpl(Kernel)]
    public TrackedSum LogAt(Conditional mu, double lambda, int direction = 0)
    {
        Span<double> scratch = stackalloc double[RowLength];
        Lanes sum = Lanes.Zero, slopes = Lanes.Zero;
        for (var start = 0; start < centres.Length; start += RowLength)
        {
            var row = scratch[..Math.Min(RowLength, centres.Length - start)];
            var logs = row.AsLanes();
            Span<Lanes> centre = LanesFrom(centres, start), alpha = LanesFrom(exponents, start), p = LanesFrom(precisions, start);
            for (var i = 0; i < logs.Length; i++)
            {
                var distance = mu.Anchor - centre[i] + mu.Offset;
                distance &= Vector512.LessThanOrEqual(distance * direction, Lanes.Zero);
                var pull = distance * (p[i] * lambda);
                var ratio = pull * distance;
                logs[i] = 1 + ratio;

                // What rounding took from 1 + ratio, to first order; large exponents would magnify it.
                var weight = alpha[i] / logs[i];
                sum += weight * (ratio - (logs[i] - 1));
                slopes += weight * Vector512.Abs(pull);
            }

            VectorMath.Log(row, row);
            for (var i = 0; i < logs.Length; i++)
                sum += alpha[i] * logs[i];
        }

        // A distance is rounded to the size of its parts, which reaches each kernel through its slope. And each lane's sum
        // is rounded twice a kernel: 2N/8 roundings, where a margin is 64 (docs/proofs.md, "Rounding of a long sum").
        var total = sum.SumInOrder();
        return TrackedSum.After(-total, 2 * slopes.SumInOrder() * Math.Abs(mu.Offset) + total * centres.Length / 256);
    }

    /// <summary>
    /// Bounds how far the log likelihood leaves its chord. A kernel at a distance u or more has a curvature of at most
    /// 2α·λp/(1 + λp·u²), and so a bulge of at most α·A for A = h²·λp/(4·(1 + λp·u²)). Nor can it change by more than
    /// 2α·log(1 + 2√A) in all, which is the better bound for an interval that is wide beside the kernel.
    /// </summary>
    [MethodImpl(Kernel)]
    public double Bulge(Conditional low, double width, double lambda)
    {
        Span<double> scratch = stackalloc double[RowLength], curved = stackalloc double[RowLength];
        var sum = Lanes.Zero;
        for (var start = 0; start < centres.Length; start += RowLength)
        {
            var row = scratch[..Math.Min(RowLength, centres.Length - start)];
            Span<Lanes> logs = row.AsLanes(), a = curved.AsLanes(), centre = LanesFrom(centres, start), p = LanesFrom(precisions, start);
            for (var i = 0; i < logs.Length; i++)
            {
                var above = low.Anchor - centre[i] + low.Offset;
                var nearest = Vector512.Max(Lanes.Zero, Vector512.Max(above, -above - width));
                var precision = p[i] * lambda;
                a[i] = precision * (width / 4) * width / (1 + precision * nearest * nearest);
                logs[i] = 1 + Vector512.Sqrt(Vector512.Max(a[i], Lanes.One)) * 2;
            }

            VectorMath.Log(row, row);
            for (var i = 0; i < logs.Length; i++)
                sum += LanesFrom(exponents, start)[i] * Vector512.Min(a[i], logs[i] * 2);
        }

        return sum.SumInOrder();
    }

    private static Span<Lanes> LanesFrom(double[] values, int start) => values.AsSpan(start).AsLanes();
}
