using ClassCoupler.Models.Regression.Fits;
using ClassCoupler.Models.Regression.Subsets;
using ClassCoupler.Summaries;

namespace ClassCoupler.Models.Regression;

/// <summary>The columns of the draws, in the order in which <see cref="Conditionals"/> fills them.</summary>
internal static class RegressionParameters
{
    public const string Intercept = "intercept", Variance = "variance", Size = "size";

    /// <summary>For a column in the order given, from 0.</summary>
    public static string Beta(int column) => Invariant($"beta[{column + 1}]");

    public static Parameter[] Of(SubsetWeights weights, TermSet best)
    {
        var design = weights.Design;

        // Given g the coefficients are Student-t with n − 1 degrees of freedom.
        double degrees = design.Statistics.Count - 1;
        Parameter[] betas = [.. Enumerable.Range(0, design.ColumnCount).Select(j => new Parameter(Beta(j), MomentsBelow: degrees))];
        var fits = new SubsetFits(design);
        for (var i = 0; i < design.Free.Length; i++)
        {
            var term = design.Free[i];
            var ranges = RoughRanges(weights, fits, best.With(i), i);
            for (var j = 0; j < term.Width; j++)
                betas[term.FirstGiven + j] = betas[term.FirstGiven + j] with { Atom = 0, RangeOffAtom = ranges[j] };
        }

        return [new(Intercept, MomentsBelow: degrees), .. betas, new(Variance, MomentsBelow: degrees / 2), new(Size) { IsWhole = true }];
    }

    /// <summary>Where a term's coefficients lie if it joins the best subset: several standard deviations around their mean.</summary>
    private static (double Low, double High)[] RoughRanges(SubsetWeights weights, SubsetFits fits, TermSet subset, int index)
    {
        const double Reach = 5;

        var design = weights.Design;
        var term = design.Free[index];
        var first = design.ForcedColumnCount + subset.ToArray().Where(other => other < index).Sum(other => design.Free[other].Width);
        fits.Fit([subset]);
        var stream = new ScalarStream(0, 0, 0, 0);
        var (lost, kept) = weights.Coefficients.DrawShrinkage(fits.ColumnCount(0), fits.Residual(0), ref stream);
        var spread = Math.Sqrt(kept * (lost + kept * fits.Residual(0)) / (design.Statistics.Count - 1));

        // The coefficients are linear in the deviates, so each deviate by itself gives its part of their variance.
        double[] part = new double[term.Width], reaches = new double[term.Width];
        for (var deviate = first; deviate < fits.ColumnCount(0); deviate++)
        {
            fits.ClearNoise();
            fits.Noise(0, deviate) = Reach * spread;
            fits.CorrelateNoise();
            for (var j = 0; j < term.Width; j++)
                part[j] = fits.Noise(0, first + j);
            for (var j = 0; j < term.Width; j++)
                reaches[j] = double.Hypot(reaches[j], design.GivenCoefficient(term, j, part));
        }

        double[] means = [.. Enumerable.Range(first, term.Width).Select(position => kept * fits.Estimate(0, position))];
        var centres = Enumerable.Range(0, term.Width).Select(j => design.GivenCoefficient(term, j, means));
        return [.. centres.Zip(reaches, (centre, reach) => (centre - reach, centre + reach))];
    }
}
