using System.Runtime.CompilerServices;

namespace ClassCoupler.Models.Groups.Normal.Informed;

/// <summary>
/// The likelihood of the effect size δ over that of 0, with the variance and the level integrated out: a noncentral t density.
/// With λ = δ·√n, z = u·λ and a = √(total sum of squares)/σ, it is proportional to
/// exp(−λ²/2)·∫ aᵏ·exp(−a²/2 + z·a) da, where k = ν − 1. The bounds are derived in docs/proofs-priors.md.
/// </summary>
internal sealed class EffectLikelihood
{
    // The integrand is followed until its log has fallen this far.
    private const double NegligibleDrop = 38;
    private const int NodesPerSide = 32;

    private static readonly QuadratureRule Rule = new(NodesPerSide);

    private readonly double k, rootN, u, floor, logWidthAtNull;

    public EffectLikelihood(NormalData data)
    {
        k = data.Freedom - 1;
        rootN = Math.Sqrt(data.ContrastSize);
        TotalSquares = data.Squares + data.ContrastSize * Square(data.Contrast);
        u = rootN * data.Contrast / Math.Sqrt(TotalSquares);
        floor = data.Squares / TotalSquares;
        Estimate = data.Contrast / Math.Sqrt(data.Squares / k);
        logWidthAtNull = LogWidth(Math.Sqrt(k));
    }

    /// <summary>The null's sum of squares. The share within the groups is the floor, 1 − u².</summary>
    public double TotalSquares { get; }

    /// <summary>Cohen's d, near which the likelihood peaks.</summary>
    public double Estimate { get; }

    public TrackedSum LogAt(double delta)
    {
        double lambda = rootN * delta, z = u * lambda, mode = Mode(z, k);

        // Both are −λ²/2 + z·mode/2. For z > 0 those two terms would cancel.
        var exponent = z > 0
            ? (TrackedSum)(-0.5 * floor * lambda * lambda) + 0.5 * z * k / mode
            : (TrackedSum)(-0.5 * lambda * lambda) + 0.5 * z * mode;

        // Each node's exponent is the difference of two terms of about √k.
        var ofWidths = TrackedSum.After(LogWidth(mode) - logWidthAtNull, Math.Sqrt(k));
        return exponent + (k + 1) * Math.Asinh(z / (2 * Math.Sqrt(k))) + ofWidths;
    }

    /// <summary>Bounds on the slope of the log likelihood, which is concave.</summary>
    public Interval Slope(double delta)
    {
        double lambda = rootN * delta, z = u * lambda;
        double first = u * k / Mode(z, k), second = u * (k + 1) / Mode(z, k + 1);
        return new Interval(rootN * (Math.Min(first, second) - floor * lambda), rootN * (Math.Max(first, second) - floor * lambda));
    }

    /// <summary>A bound on the curvature of the log likelihood between two effect sizes.</summary>
    public double Curvature(double low, double high)
    {
        var leastMode = Mode(Math.Min(u * rootN * low, u * rootN * high), k);
        return rootN * rootN * (floor + u * u * (k + 2) / (leastMode * leastMode + k + 2));
    }

    /// <summary>
    /// Draws a given δ. With a = mode·(1 + w) its density is a gamma kernel times a normal one, each of which peaks at 1 where
    /// w = 0. So the narrower proposes and the other thins, and about 70% or more are kept.
    /// </summary>
    public double DrawInverseSd(ref ScalarStream stream, double delta)
    {
        var mode = Mode(u * rootN * delta, k);
        while (true)
        {
            if (mode * mode > k)
            {
                var w = stream.Normal() / mode;
                if (w > -1 && stream.Exponential() > k * (w - Log1p(w)))
                    return mode * (1 + w);
            }
            else
            {
                var ratio = stream.Gamma(k + 1) / k;
                if (stream.Exponential() > 0.5 * Square(mode * (ratio - 1)))
                    return mode * ratio;
            }
        }
    }

    /// <summary>The positive root of a² − z·a = power.</summary>
    private static double Mode(double z, double power)
    {
        var root = Math.Sqrt(z * z + 4 * power);
        return z > 0 ? (z + root) / 2 : 2 * power / (root - z);
    }

    /// <summary>log ∫ exp(−k·(w − log(1 + w)) − mode²·w²/2) dw over w > −1, by a rule for each side of the peak.</summary>
    [MethodImpl(Kernel)]
    private double LogWidth(double mode)
    {
        // w − log(1 + w) is at least w²/2 on the left, and w²/(2·(1 + w)) on the right.
        var left = Math.Min(1, Math.Sqrt(2 * NegligibleDrop / (k + mode * mode)));
        var atMost = Math.Min(Math.Sqrt(2 * NegligibleDrop) / mode, 1 + 2 * NegligibleDrop / k);
        var right = Math.Sqrt(2 * NegligibleDrop / (k / (1 + atMost) + mode * mode));
        return Math.Log(MassUpTo(-left, mode) + MassUpTo(right, mode));
    }

    [MethodImpl(Kernel)]
    private double MassUpTo(double end, double mode)
    {
        Span<double> row = stackalloc double[NodesPerSide], points = stackalloc double[NodesPerSide];
        Span<Lanes> terms = row.AsLanes(), w = points.AsLanes(), weights = Rule.Weights.AsSpan().AsLanes();
        for (var i = 0; i < w.Length; i++)
            w[i] = Rule.Nodes.AsSpan().AsLanes()[i] * end;

        VectorLog.OfOnePlus(points, row);
        for (var i = 0; i < terms.Length; i++)
            terms[i] = (terms[i] - w[i]) * k - w[i] * w[i] * (0.5 * mode * mode);
        VectorMath.Exp(row, row);
        var sum = Lanes.Zero;
        for (var i = 0; i < terms.Length; i++)
            sum += terms[i] * weights[i];
        return Math.Abs(end) * sum.SumInOrder();
    }
}
