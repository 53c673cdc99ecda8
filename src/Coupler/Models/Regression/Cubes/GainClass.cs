using System.Runtime.CompilerServices;
using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Models.Regression.Subsets;

namespace ClassCoupler.Models.Regression.Cubes;

/// <summary>
/// A class under the second bound. Log BF is convex in ρ and the number of columns, so over the subsets of one size it is
/// below any plane that is above it at the corners of their range. With the same slopes for all sizes, a height is then a
/// factor for the size times the odds of each term that is chosen.
/// </summary>
internal sealed class GainClass
{
    // A smaller gain, or fewer columns, is still a bound. These limits keep the odds within what can be summed.
    private const double LargestLogGain = 90, LargestLogPenalty = SymmetricSums.LogRange - LargestLogGain;

    private readonly double[] odds, logOdds, logSizeFactors, runningShares;

    [MethodImpl(Kernel)]
    public GainClass(GainBound bound, SubsetWeights weights, FullFit fit, Span<double> scratch)
    {
        Bound = bound;
        Terms = bound.Cube.Free.ToArray();
        var f = Terms.Length;
        logOdds = new double[f];
        Span<double> gains = stackalloc double[f];
        Span<int> extraColumns = stackalloc int[f];
        for (var i = 0; i < f; i++)
        {
            gains[i] = Math.Min(bound.Gains[i], LargestLogGain / bound.Slope);
            extraColumns[i] = (int)Math.Min(fit.Terms[Terms[i]].Width - fit.Narrowest, LargestLogPenalty / bound.ColumnSlope);
            logOdds[i] = bound.Slope * gains[i] - bound.ColumnSlope * extraColumns[i];
        }

        gains.Sort();
        extraColumns.Sort();
        logSizeFactors = LogSizeFactors(weights, fit, gains, extraColumns);
        Array.Sort(logOdds, Terms);
        odds = Array.ConvertAll(logOdds, Math.Exp);
        runningShares = SymmetricSums.LogTotals(odds, scratch);
        for (var chosen = 0; chosen <= f; chosen++)
            runningShares[chosen] += logSizeFactors[chosen];
        LogMass = SizeShares.Accumulate(runningShares);
    }

    public GainBound Bound { get; }

    /// <summary>The free terms, from the lowest odds to the highest.</summary>
    public int[] Terms { get; }

    public double LogMass { get; }

    /// <summary>The number of free terms that the given share of the candidates does not exceed.</summary>
    public int SizeAt(double share) => SizeShares.Pick(runningShares, share);

    /// <summary>The log of the factor by which one more term changes a candidate's height, apart from its own odds, on average.</summary>
    public double MeanLogStep()
    {
        var mean = 0d;
        for (var chosen = 0; chosen <= Terms.Length; chosen++)
        {
            var share = runningShares[chosen] - (chosen == 0 ? 0 : runningShares[chosen - 1]);
            var from = Math.Min(chosen, Terms.Length - 1);
            var step = logSizeFactors[from + 1] - logSizeFactors[from];
            mean += double.IsFinite(step) ? share * step : 0;
        }

        return mean;
    }

    public double LogHeight(TermSet subset) =>
        logSizeFactors[subset.Count - Bound.Cube.In.Count] + logOdds.Where((_, i) => subset.Contains(Terms[i])).Sum();

    /// <summary>Returns the log height. The sums are computed again each time, which is quicker than fetching them.</summary>
    [MethodImpl(Kernel)]
    public double Draw(ref ScalarStream stream, Span<double> sums, out TermSet subset)
    {
        var chosen = SizeAt(stream.Uniform());
        SymmetricSums.Fill(odds, chosen, sums);
        subset = Bound.Cube.In;
        var logHeight = logSizeFactors[chosen];
        for (int wanted = chosen, start = 0; wanted > 0; wanted--)
        {
            var pick = SymmetricSums.PickFirst(sums, odds.Length, wanted, start, stream.Uniform());
            subset.Add(Terms[pick]);
            logHeight += logOdds[pick];
            start = pick + 1;
        }

        return logHeight;
    }

    [MethodImpl(Kernel)]
    private double[] LogSizeFactors(SubsetWeights weights, FullFit fit, ReadOnlySpan<double> risingGains, ReadOnlySpan<int> risingExtras)
    {
        var f = Terms.Length;
        var size = Bound.Cube.In.Count;
        var columns = weights.Design.ColumnsOf(Bound.Cube.In);
        var withNone = Bound.LeastResidual - Bound.Allowance;
        foreach (var gain in risingGains)
            withNone += gain;

        var factors = new double[f + 1];
        double leastGain = 0, mostGain = 0;
        int fewestExtra = 0, mostExtra = 0;
        for (var chosen = 0; chosen <= f; chosen++)
        {
            var narrow = columns + chosen * fit.Narrowest;
            var lowest = Math.Clamp(withNone - mostGain, Bound.LeastResidual, 1);
            var highest = Math.Clamp(withNone - leastGain, Bound.LeastResidual, 1);
            var intercept = Intercept(narrow, fewestExtra, lowest, highest);
            if (mostExtra > fewestExtra)
                intercept = Math.Max(intercept, Intercept(narrow, mostExtra, lowest, highest));
            factors[chosen] = size + chosen == 0 ? double.NegativeInfinity : weights.LogPriors[size + chosen] + intercept + fit.LogRoom;
            if (chosen == f)
                break;

            leastGain += risingGains[chosen];
            mostGain += risingGains[f - 1 - chosen];
            fewestExtra += risingExtras[chosen];
            mostExtra += risingExtras[f - 1 - chosen];
        }

        return factors;

        double Intercept(int narrow, int extra, double lowest, double highest)
        {
            var atLowest = weights.Coefficients.LogBayesFactor(narrow + extra, lowest) + Bound.Slope * (lowest - withNone);
            var atHighest = weights.Coefficients.LogBayesFactor(narrow + extra, highest) + Bound.Slope * (highest - withNone);
            return Math.Max(atLowest, atHighest) + Bound.ColumnSlope * extra;
        }
    }
}
