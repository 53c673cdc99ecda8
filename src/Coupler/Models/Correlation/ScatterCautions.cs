using ClassCoupler.Questions;
using ClassCoupler.Questions.Fit;

namespace ClassCoupler.Models.Correlation;

/// <summary>Looks at the pairs as one would at their plot, for what n and r cannot show.</summary>
/// <param name="scatter">The pairs.</param>
/// <param name="sample">Their summary.</param>
/// <param name="scores">Each variable with mean 0 and mean square 1.</param>
internal sealed class ScatterCautions(Scatter scatter, PairedSample sample, params double[][] scores)
{
    private const double FalseAlarms = 0.001;

    // Fewer than this, if they are rounded, often lie exactly on a line or a parabola but for one.
    private const int FewestPairs = 6;

    // Large samples show strays, bends and dependence that are too slight to matter.
    private const double LeastDistance = 5;
    private const double LeastGain = 0.05;
    private const double LeastAutocorrelation = 0.3;

    private const string IfRight = "a scale such as the logarithm, or their ranks, may suit them better";

    private readonly int n = scatter.X.Length;

    /// <summary>A stray pair would pass for a bend, so bends are looked for only without one.</summary>
    public IEnumerable<Caution> Find()
    {
        if (n < FewestPairs)
            return [];

        Caution?[] found = [FarInOneVariable() ?? FarFromTheCloud() ?? Curved(0) ?? Curved(1), DependentRows()];
        return found.OfType<Caution>();
    }

    private string Place(int pair) => scatter.RowOf is { } rowOf ? Invariant($"in row {rowOf(pair)}") : Invariant($"at place {pair + 1}");

    /// <summary>What the line leaves of one variable, given the other.</summary>
    private double Residual(int variable, int pair) => scores[variable][pair] - sample.R * scores[1 - variable][pair];

    private Caution? FarInOneVariable()
    {
        IEnumerable<Stray> In(double[] values, int variable) =>
            FarValues.Find(values, 2L * n).Union(LikelyCodes.Find(values)).Order()
                .Select(pair => new Stray(values[pair], () => $"{Place(pair)} of {sample.Label(variable)}"));
        return Strays.Caution(In(scatter.X, 0).Concat(In(scatter.Y, 1)), "value", areCells: scatter.RowOf is not null, IfRight);
    }

    /// <summary>
    /// By Wilks's test (1963). Without a pair at the squared Mahalanobis distance d, the scatter's determinant shrinks to the share
    /// 1 − d/(n − 1). For bivariate normal pairs, that share to the power (n − 3)/2 is uniform.
    /// </summary>
    private Caution? FarFromTheCloud()
    {
        // The second limit is the share that a pair leaves if it lies the least distance, in standard deviations, from the others.
        var largestShare = Math.Min(Math.Pow(FalseAlarms / n, 2d / (n - 3)), (n - 3) / (n - 3 + Square(LeastDistance)));
        double Distance(int pair) => Square(scores[0][pair]) + Square(Residual(1, pair)) / (1 - Square(sample.R));
        var strays = Enumerable.Range(0, n).Where(pair => Distance(pair) > (n - 1) * (1 - largestShare)).Select(pair => new Stray(
            scatter.Y[pair], () => $"{Place(pair)} of {sample.Label(1)} (beside {Figures.Of(scatter.X[pair], 6)} of {sample.Label(0)})"));
        return Strays.Caution(strays, "pair", areCells: false, IfRight);
    }

    /// <summary>By the F test of a square term, in the regression of the other variable on this one.</summary>
    private Caution? Curved(int along)
    {
        var x = scores[along];
        var skew = 0d;
        foreach (var value in x)
            skew += value * value * value / n;

        // The part of x² that no line in x explains.
        var squares = 0d;
        var products = 0d;
        for (var pair = 0; pair < n; pair++)
        {
            var bend = x[pair] * (x[pair] - skew) - 1;
            squares += bend * bend;
            products += bend * Residual(1 - along, pair);
        }

        // A variable with two values has no such part, except for rounding.
        if (squares < 1e-12 * n)
            return null;

        var line = Square(sample.R);
        var gain = products * products / (squares * n);
        if (gain < LeastGain || Tails.F(gain, 1, Math.Max(0, 1 - line - gain), n - 3) > FalseAlarms)
            return null;

        return new Caution(
            "curved",
            $"The relation is not straight: a parabola in {sample.Label(along)} explains {100 * (line + gain):0}% of the variance of "
            + $"{sample.Label(1 - along)}, and a line {100 * line:0}%. A correlation measures only the straight part. Plot the "
            + $"pairs, and try another scale, or {new Example(("model", "regression"))} with a column of squares.");
    }

    /// <summary>
    /// Rows that are sorted by one variable leave the other's residuals independent, so both kinds of residual must show it. Without
    /// dependence, n times the square of an autocorrelation is about chi-square.
    /// </summary>
    private Caution? DependentRows()
    {
        var least = Math.Min(Autocorrelation(0), Autocorrelation(1));
        if (least < LeastAutocorrelation || Tails.ChiSquare(n * least * least, 1) > 2 * FalseAlarms || IsTallied())
            return null;

        var within = scatter.RowOf is null ? Phrase.Of("take one at a time") : Phrase.Of($"choose one with {TableSettings.Where}");
        return new Caution(
            "dependent-rows",
            $"Neighbouring pairs are alike (autocorrelation {Figures.Of(least, 2)} about the line), as in a time series or in rows "
            + $"that come in groups. The model takes them as independent, and so can find strong evidence between unrelated series. "
            + $"For a series, correlate the changes from row to row. For groups, {within}. If the rows were only sorted by "
            + $"these values, nothing is wrong.");
    }

    /// <summary>Whether over a tenth of the pairs repeat the one before, as when counted rows are written out.</summary>
    private bool IsTallied() =>
        10 * Enumerable.Range(1, n - 1).Count(pair => scatter.X[pair] == scatter.X[pair - 1] && scatter.Y[pair] == scatter.Y[pair - 1]) > n;

    private double Autocorrelation(int variable)
    {
        var products = 0d;
        for (var pair = 1; pair < n; pair++)
            products += Residual(variable, pair - 1) * Residual(variable, pair);
        return products / (n * (1 - Square(sample.R)));
    }
}
