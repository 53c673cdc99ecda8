using System.Runtime.CompilerServices;
using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Models.Regression.Priors;

namespace ClassCoupler.Models.Regression.Subsets;

/// <summary>The unnormalised posterior of the subsets: each one's prior times its Bayes factor against the intercept alone.</summary>
/// <param name="Design">The data.</param>
/// <param name="Coefficients">The prior on a subset's coefficients.</param>
/// <param name="LogPriors">For each number of free terms, the log prior of any one subset of that size.</param>
internal sealed record SubsetWeights(Design Design, ICoefficientPrior Coefficients, double[] LogPriors)
{
    /// <summary>p, the number of terms that may be left out.</summary>
    public int TermCount => Design.Free.Length;

    [MethodImpl(Inline)]
    public double LogWeight(int size, int columns, double residual) => LogPriors[size] + Coefficients.LogBayesFactor(columns, residual);

    /// <summary>The nominal cost of drawing and weighing a candidate with that many free terms.</summary>
    public double NanosecondsToWeigh(int size)
    {
        var k = Design.ForcedColumnCount + (double)size * (Design.ColumnCount - Design.ForcedColumnCount) / TermCount;
        return 250 + k * (20 + Design.ColumnCount / 3d + k * (1 + k / 60));
    }

    public double LogWeight(TermSet subset)
    {
        var fits = new SubsetFits(Design);
        fits.Fit([subset]);
        return LogWeight(subset.Count, fits.ColumnCount(0), fits.Residual(0));
    }
}

/// <summary>A subset with its log weight.</summary>
internal readonly record struct WeighedSubset(TermSet Terms, double LogWeight);
