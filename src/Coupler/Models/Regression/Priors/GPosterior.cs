using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClassCoupler.Models.Regression.Priors;

/// <summary>
/// The posterior of x = log g for subsets of k columns, for any odds q = (1 − ρ)/ρ. With t = 1/(1 + g) its log is
/// f(x) = ½·log(b/π) − x/2 − b/g + (k/2)·log t − ν·log(1 + q·t), and its slope is
/// f′(x) = −(k + 1)/2 + b/g + k·t/2 + A, where A = ν·q·t·(1 − t)/(1 + q·t) lies between 0 and ν·q/g.
/// </summary>
internal sealed class GPosterior
{
    // f has dropped by this much where the integral stops: less than rounding is left out.
    private const double IntegratedDrop = 42;

    private readonly double halfK, nu, b;
    private readonly Grid fine, coarse;

    public GPosterior(int columns, double nu, double b, double largestOdds)
    {
        halfK = 0.5 * columns;
        this.nu = nu;
        this.b = b;

        // At a peak |f″| < k + 1, and the trapezoid rule at 0.6 standard deviations is off by e⁻⁵⁴. For few columns the
        // strip |Im x| < π/2, in which the integrand is bounded, sets the step instead: e^(−π²/step) < 10⁻¹⁷.
        fine = NewGrid(0.6 / Math.Sqrt(columns + 6), IntegratedDrop, largestOdds);
        coarse = NewGrid(1.2 / Math.Sqrt(columns + 3), drop: 3, largestOdds);
    }

    /// <summary>The rate at which f falls far to the right.</summary>
    private double Rate => halfK + 0.5;

    /// <summary>The log of ∫ exp f, by the trapezoid rule.</summary>
    [MethodImpl(Kernel)]
    public double LogMass(double odds)
    {
        Span<double> logs = stackalloc double[fine.LengthTo(RightEnd(odds, IntegratedDrop))];
        Evaluate(fine, odds, logs);
        var top = Exponentiate(logs);
        var sum = Lanes.Zero;
        foreach (var lanes in logs.AsLanes())
            sum += lanes;
        return top + Math.Log(sum.SumInOrder() * fine.Step);
    }

    /// <summary>By rejection from a flat bound between each two points of the grid, and an exponential one on each tail.</summary>
    [MethodImpl(Kernel)]
    public double DrawLogG(double odds, ref ScalarStream stream)
    {
        var count = coarse.LengthTo(RightEnd(odds, drop: 3));
        Span<double> logs = stackalloc double[count], masses = stackalloc double[count + Width];
        Evaluate(coarse, odds, logs);
        double leftRate = b * Math.Exp(-coarse.Start) - Rate, end = coarse.At(count - 1);
        var rightRate = Rate - (b + halfK + nu * odds) * Math.Exp(-end);

        // Piece i ends at point i, and the last piece is the right tail.
        double leftHeight = WithRoom(logs[0]), rightHeight = WithRoom(logs[^1]);
        masses.Fill(leftHeight - Math.Log(leftRate * coarse.Step));
        for (var i = 1; i < count; i++)
            masses[i] = LogHeight(logs, i, odds);
        masses[count] = rightHeight - Math.Log(rightRate * coarse.Step);
        Exponentiate(masses);
        for (var i = 1; i <= count; i++)
            masses[i] += masses[i - 1];

        while (true)
        {
            var target = stream.Uniform() * masses[count];
            var piece = 0;
            while (masses[piece] < target)
                piece++;

            double x, logBound;
            if (piece == 0 || piece == count)
            {
                var fall = stream.Exponential();
                x = piece == 0 ? coarse.Start - fall / leftRate : end + fall / rightRate;
                logBound = (piece == 0 ? leftHeight : rightHeight) - fall;
            }
            else
            {
                x = coarse.At(piece) - stream.Uniform() * coarse.Step;
                logBound = LogHeight(logs, piece, odds);
            }

            var logDensity = LogDensity(x, odds);
            if (!(logDensity <= logBound))
                throw SamplingException.WeightAboveBound(logDensity, logBound);
            if (logBound - stream.Exponential() <= logDensity)
                return x;
        }
    }

    public double LogDensity(double x, double odds) => LogWithoutFit(x) - nu * Log1p(odds * Logistic(-x));

    private static double WithRoom(double log) => log + 1e-12 * (1 + Math.Abs(log));

    /// <summary>Overwrites logs with their exponentials relative to the largest, which it returns.</summary>
    [MethodImpl(Inline)]
    private static double Exponentiate(Span<double> logs)
    {
        var tops = logs.AsLanes()[0];
        foreach (var lanes in logs.AsLanes())
            tops = Vector512.MaxNative(tops, lanes);
        var top = tops[0];
        for (var lane = 1; lane < Width; lane++)
            top = Math.Max(top, tops[lane]);

        // Raising what would underflow keeps the fast path. It is far below what a sum or a uniform can resolve.
        foreach (ref var lanes in logs.AsLanes())
            lanes = Vector512.MaxNative(lanes - top, Vector512.Create(-700d));
        VectorMath.Exp(logs, logs);
        return top;
    }

    /// <summary>
    /// Between two points f is at most step²/8 times −f″ above the higher. And −f″ ≤ b/g + k/8 + A, since |A′| ≤ A;
    /// for the same reason A is at most eˢᵗᵉᵖ times its value at the right end.
    /// </summary>
    [MethodImpl(Inline)]
    private double LogHeight(ReadOnlySpan<double> logs, int right, double odds)
    {
        var t = coarse.Shrinkages[right];
        var fitSlope = nu * odds * t * coarse.Kept[right] / (1 + odds * t);
        var curvature = (coarse.PriorSlopes[right] + fitSlope) * coarse.Growth + halfK / 4;
        return WithRoom(double.MaxNative(logs[right - 1], logs[right])) + curvature * (coarse.Step * coarse.Step / 8);
    }

    [MethodImpl(Kernel)]
    private void Evaluate(Grid grid, double odds, Span<double> logs)
    {
        Span<Lanes> values = logs.AsLanes(), t = grid.Shrinkages.AsSpan().AsLanes(), rest = grid.LogsWithoutFit.AsSpan().AsLanes();
        for (var i = 0; i < values.Length; i++)
            values[i] = 1 + t[i] * odds;
        VectorMath.Log(logs, logs);
        for (var i = 0; i < values.Length; i++)
        {
            // What the sum 1 + q·t has lost, which ν would magnify.
            var small = t[i] * odds;
            var sum = 1 + small;
            values[i] = rest[i] - (values[i] + (small - (sum - 1)) / sum) * nu;
        }
    }

    private double LogWithoutFit(double x) => 0.5 * (Math.Log(b / Math.PI) - x) - b * Math.Exp(-x) - halfK * Softplus(x);

    /// <summary>At a distance d past the last peak f′ ≤ −Rate·(1 − e⁻ᵈ), so f has dropped by more than Rate·(d − 1).</summary>
    private double RightEnd(double odds, double drop) => Math.Log((b + halfK + nu * odds) / Rate) + 1 + drop / Rate;

    /// <summary>At a distance d before the first peak f′ ≥ Rate·(eᵈ − 1), so f has dropped by more than Rate·(eᵈ/2 − 1).</summary>
    private Grid NewGrid(double step, double drop, double largestOdds)
    {
        var start = Math.Log(b / Rate) - Math.Log(2 + 2 * drop / Rate);
        var grid = new Grid(start, step, RightEnd(largestOdds, drop));
        for (var i = 0; i < grid.Shrinkages.Length; i++)
        {
            var x = grid.At(i);
            grid.Shrinkages[i] = Logistic(-x);
            grid.Kept[i] = Logistic(x);
            grid.PriorSlopes[i] = b * Math.Exp(-x);
            grid.LogsWithoutFit[i] = LogWithoutFit(x);
        }

        return grid;
    }

    /// <summary>Evenly spaced x, with the parts of f that do not depend on the fit.</summary>
    private sealed class Grid
    {
        public Grid(double start, double step, double end)
        {
            Start = start;
            Step = step;
            Growth = Math.Exp(step);
            var length = LengthTo(end);
            Shrinkages = new double[length];
            Kept = new double[length];
            PriorSlopes = new double[length];
            LogsWithoutFit = new double[length];
        }

        public double Start { get; }

        public double Step { get; }

        public double Growth { get; }

        public double[] Shrinkages { get; }

        /// <summary>1 − t.</summary>
        public double[] Kept { get; }

        /// <summary>b/g.</summary>
        public double[] PriorSlopes { get; }

        public double[] LogsWithoutFit { get; }

        public double At(int index) => Start + index * Step;

        public int LengthTo(double end) => Padded((int)((end - Start) / Step) + 2);
    }
}
