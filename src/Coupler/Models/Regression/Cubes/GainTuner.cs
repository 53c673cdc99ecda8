using System.Runtime.CompilerServices;
using ClassCoupler.Models.Regression.Fits;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>
/// Chooses the e and δ of a <see cref="GainProof"/>, one column at a time, to make the class's mass small. Nothing here
/// needs to be accurate, since the proof holds for any choice. If every term had the prior odds ω by itself, the log mass
/// would be s·δᵀP⁻¹δ + Σ log(ω + exp(−s·gainⱼ)) and a constant, for the slope s. A barrier keeps P positive definite.
/// </summary>
internal sealed class GainTuner(GainProof proof, int mostColumns)
{
    private const double Barrier = 0.02, SmallestSlack = 1e-3, LargestSlack = 1000;

    // A smaller relative change of τ is not worth an update of P⁻¹.
    private const double LeastMove = 0.3;

    private readonly double[][] inverse = RowMath.Matrix(mostColumns, mostColumns);
    private readonly double[] pivotRow = new double[Padded(mostColumns)];

    public double[] Diagonal { get; } = new double[mostColumns];

    public double[] Shifts { get; } = new double[Padded(mostColumns)];

    /// <summary>For each column, the log odds that leaving it out would cost if the bound were exact for it: s·h²/c.</summary>
    public double[] Stakes { get; } = new double[mostColumns];

    /// <summary>The number of times that P⁻¹ has been updated, each at a cost of its size.</summary>
    public long Updates { get; private set; }

    /// <summary>A start that Gershgorin's circles make positive definite.</summary>
    public void StartAfresh()
    {
        Array.Clear(Shifts);
        var a = proof.Inverse;
        for (var i = 0; i < proof.Size; i++)
        {
            Diagonal[i] = 0.1 * a[i][i];
            for (var j = 0; j < proof.Size; j++)
                Diagonal[i] += Math.Abs(a[i][j]) * Math.Sqrt(a[i][i] / a[j][j]);
        }
    }

    /// <summary>The e and β̂ + δ of the class that was split, by place among all columns. That e is valid for both halves.</summary>
    public void StartFrom(float[] diagonal, float[] shifted)
    {
        for (var j = 0; j < proof.Size; j++)
        {
            Diagonal[j] = diagonal[proof.Columns[j]];
            Shifts[j] = shifted[proof.Columns[j]] - proof.Coefficients[j];
        }
    }

    /// <summary>Computes P⁻¹ for the present diagonal, by bordering.</summary>
    [MethodImpl(Kernel)]
    public void Invert()
    {
        var size = proof.Size;
        Array.Clear(Shifts, size, Shifts.Length - size);
        for (var j = 0; j < size; j++)
            Array.Clear(inverse[j]);
        for (var j = 0; j < size; j++)
        {
            var solved = pivotRow.AsSpan(0, Padded(j + 1));
            solved.Clear();
            var column = proof.Inverse[j];
            for (var i = 0; i < j; i++)
                RowMath.AddMultiple(solved, column[i], inverse[i].AsSpan(0, solved.Length), solved);
            var slack = Diagonal[j] - column[j] - RowMath.Dot(solved, column);
            solved[j] = 1;
            for (var i = 0; i <= j; i++)
                RowMath.AddMultiple(inverse[i], solved[i] / slack, solved, inverse[i]);
        }

        Updates += size * 2 / 3;
    }

    /// <param name="widths">Of the free terms, whose columns follow each other.</param>
    /// <param name="logOdds">log ω for each of them.</param>
    /// <param name="slope">s.</param>
    /// <param name="movesDiagonal">Moving δ alone is far cheaper.</param>
    [MethodImpl(Kernel)]
    public void Sweep(ReadOnlySpan<int> widths, ReadOnlySpan<double> logOdds, double slope, bool movesDiagonal)
    {
        for (int term = 0, first = 0; term < widths.Length; first += widths[term++])
        {
            var termLogOdds = logOdds[term];
            for (var j = first; j < first + widths[term]; j++)
                termLogOdds += slope * Gain(j);
            for (var j = first; j < first + widths[term]; j++)
            {
                var fromOthers = termLogOdds - slope * Gain(j);
                Tune(j, fromOthers, slope, movesDiagonal);
                termLogOdds = fromOthers + slope * Gain(j);
            }
        }
    }

    private double Gain(int j) => Square(proof.Coefficients[j] + Shifts[j]) / Diagonal[j];

    /// <summary>
    /// With the other columns held, eⱼ must exceed some c, and δᵀP⁻¹δ is least when β̂ⱼ + δⱼ is some h. Write eⱼ = c·(1 + τ).
    /// If the term is in with probability π, the best β̂ⱼ + δⱼ is h·(1 + τ)/(1 + π·τ), and the gain must agree with π.
    /// </summary>
    [MethodImpl(Inline)]
    private void Tune(int j, double logOdds, double slope, bool movesDiagonal)
    {
        var row = inverse[j].AsSpan(0, Padded(proof.Size));
        var slack = 1 / row[j];
        var c = Diagonal[j] - slack;
        var h = proof.Coefficients[j] + Shifts[j] - RowMath.Dot(row, Shifts) * slack;
        var z = slope * h * h / c;
        var tau = slack / c;
        var start = logOdds + slope * Gain(j);
        if (movesDiagonal)
        {
            var best = BestSlack(Probability(start, logOdds, z, fixedSlack: null), z);
            if (Math.Abs(best - tau) > LeastMove * tau)
            {
                Move(j, c * (1 + best));
                tau = best;
            }
        }

        var pi = Probability(start, logOdds, z, tau);
        Shifts[j] = h * (1 + tau) / (1 + pi * tau) - proof.Coefficients[j];
        Stakes[j] = z;
    }

    /// <summary>Solves log odds = log ω + gain. The gain falls as the odds rise, so one step from any start brackets the root.</summary>
    [MethodImpl(Inline)]
    private static double Probability(double start, double logOdds, double z, double? fixedSlack)
    {
        double near = start, nearError = Error(near), far = near - nearError, farError = Error(far);
        for (var step = 0; step < 30 && Math.Abs(farError) > 0.01; step++)
        {
            // The Illinois form of false position.
            var next = far - farError * (far - near) / (farError - nearError);
            var nextError = Error(next);
            if (nextError * farError < 0)
            {
                near = far;
                nearError = farError;
            }
            else
            {
                nearError /= 2;
            }

            far = next;
            farError = nextError;
        }

        return 1 / (1 + Math.Exp(-far));

        double Error(double guess)
        {
            var pi = 1 / (1 + Math.Exp(-guess));
            var tau = fixedSlack ?? BestSlack(pi, z);
            return guess - logOdds - z * (1 + tau) / Square(1 + pi * tau);
        }
    }

    /// <summary>The τ at which the barrier balances the mass: π(1 − π)·z·τ(1 + τ) = μ(1 + πτ)².</summary>
    [MethodImpl(Inline)]
    private static double BestSlack(double pi, double z)
    {
        var pull = pi * (1 - pi) * z;
        double square = pull - Barrier * pi * pi, linear = pull - 2 * Barrier * pi;
        if (!(square > 0))
            return LargestSlack;
        return Math.Clamp(2 * Barrier / (linear + Math.Sqrt(linear * linear + 4 * square * Barrier)), SmallestSlack, LargestSlack);
    }

    /// <summary>By Sherman and Morrison's formula.</summary>
    [MethodImpl(Kernel)]
    private void Move(int j, double diagonal)
    {
        var row = pivotRow.AsSpan(0, Padded(proof.Size));
        inverse[j].AsSpan(0, row.Length).CopyTo(row);
        var change = diagonal - Diagonal[j];
        var factor = -change / (1 + change * row[j]);
        for (var i = 0; i < proof.Size; i++)
            RowMath.AddMultiple(inverse[i], factor * row[i], row, inverse[i]);
        Diagonal[j] = diagonal;
        Updates++;
    }
}
