namespace ClassCoupler.Models.Groups.Normal;

/// <summary>Draws the means of a one-sided alternative under normal priors, given the variance v.</summary>
internal static class OneSidedMeans
{
    // With z above this, no draw comes near enough to the edge for rounding to matter.
    private const double FarFromTheEdge = 10;

    /// <summary>Draws the contrast from its cut normal and the means given the contrast, and returns first less second.</summary>
    public static double Draw(SignedContrast contrast, double v, double normal, ScalarStream stream, double[][] columns, int lane)
    {
        Conditional first = contrast.FirstMean(v), second = contrast.SecondMean(v);
        var side = contrast.Side;
        var sd = Math.Sqrt(first.Variance + second.Variance);
        var z = side * first.Minus(second) / sd;
        var (deviate, excess) = stream.NormalAbove(-z);
        var difference = side * sd * excess;

        var shared = Math.Sqrt(first.Variance) * (Math.Sqrt(second.Variance) / sd) * normal;
        var firstMean = first.Anchor + (first.Offset + side * (first.Variance / sd) * deviate + shared);
        var secondMean = second.Anchor + (second.Offset - side * (second.Variance / sd) * deviate + shared);

        // Against the edge, the less certain mean is measured from the other, so that rounding cannot carry it across.
        if (z < FarFromTheEdge)
        {
            if (first.Variance > second.Variance)
                firstMean = secondMean + difference;
            else
                secondMean = firstMean - difference;
        }

        columns[0][lane] = firstMean;
        if (contrast.HasTwoMeans)
            columns[1][lane] = secondMean;
        return difference;
    }
}
