using System.Runtime.CompilerServices;
using ClassCoupler.Models.Regression.Fits;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>
/// A and β̂ after some terms have been left out. Leaving out a column is one step of Cholesky's elimination on A. Only
/// the rows and columns of the terms that are still free are kept up.
/// </summary>
internal sealed class Downdate(int size)
{
    private readonly double[] pivotRow = new double[Padded(size)];

    public double[][] Inverse { get; } = RowMath.Matrix(size, size);

    public double[] Coefficients { get; } = new double[Padded(size)];

    /// <summary>By how much ρ has risen.</summary>
    public double Excess { get; private set; }

    /// <summary>What leaving out a term would add to the excess: exactly so for one column, and roughly for several.</summary>
    [MethodImpl(Inline)]
    public double Cost(in TermColumns term)
    {
        var cost = 0d;
        for (var j = term.First; j < term.End; j++)
            cost += Square(Coefficients[j]) / Inverse[j][j];
        return cost;
    }

    /// <summary>Becomes <paramref name="source"/>, which may be itself, without one more term.</summary>
    /// <param name="source">The fit before.</param>
    /// <param name="term">The term to leave out.</param>
    /// <param name="terms">All terms.</param>
    /// <param name="stillFree">Those whose rows are to be kept up.</param>
    [MethodImpl(Kernel)]
    public void LeaveOut(Downdate source, in TermColumns term, TermColumns[] terms, ReadOnlySpan<int> stillFree)
    {
        for (var j = term.First; j < term.End; j++)
        {
            var scale = 1 / Math.Sqrt(source.Inverse[j][j]);
            var fitted = source.Coefficients[j] * scale;
            RowMath.Scale(source.Inverse[j], scale, pivotRow);
            RowMath.AddMultiple(source.Coefficients, -fitted, pivotRow, Coefficients);
            Excess = source.Excess + fitted * fitted;
            Eliminate(source, j + 1, term.End);
            foreach (var other in stillFree)
                Eliminate(source, terms[other].First, terms[other].End);
            source = this;
        }
    }

    [MethodImpl(Inline)]
    private void Eliminate(Downdate source, int first, int end)
    {
        for (var i = first; i < end; i++)
            RowMath.AddMultiple(source.Inverse[i], -pivotRow[i], pivotRow, Inverse[i]);
    }
}
