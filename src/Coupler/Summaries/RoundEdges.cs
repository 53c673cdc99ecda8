using System.Globalization;

namespace ClassCoupler.Summaries;

/// <summary>Equally spaced edges on round numbers, for histograms that people read.</summary>
internal static class RoundEdges
{
    private const int MostBins = 60;

    public static double[] Over(double low, double high)
    {
        // The steps must stay well apart in double precision, even if all draws are alike.
        var least = Math.Max(1e-290, 1e-14 * Math.Max(Math.Abs(low), Math.Abs(high)));
        var (digit, exponent) = Step(Math.Max((high - low) / MostBins, least));
        var step = digit * Math.Pow(10, exponent);
        long first = (long)Math.Floor(low / step), last = (long)Math.Floor(high / step) + 1;
        var edges = new double[last - first + 1];
        for (var i = 0; i < edges.Length; i++)
            edges[i] = double.Parse(Invariant($"{(first + i) * digit}e{exponent}"), CultureInfo.InvariantCulture);
        return edges;
    }

    /// <summary>The smallest of 1, 2, 5, 10, 20 … that is at least the given width.</summary>
    public static (int Digit, int Exponent) Step(double width)
    {
        var exponent = (int)Math.Floor(Math.Log10(width));
        var leading = width / Math.Pow(10, exponent);
        return (leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10, exponent);
    }
}
