using ClassCoupler.Numerics;
using ClassCoupler.Results;
using ClassCoupler.Runs;

namespace ClassCoupler.Formats.Reports;

/// <summary>The log Bayes factor with the slab's width multiplied by a factor.</summary>
internal sealed record SlabPoint(double Factor, double LogBayesFactor);

/// <summary>How much the Bayes factor depends on the slab's width.</summary>
internal static class Sensitivity
{
    // Each point integrates again, which takes a second or two over thousands of classes or of single values.
    private const int ManyTerms = 1000;

    /// <summary>By rising width, without the widths that the model refuses.</summary>
    public static List<SlabPoint> Of(Result result, CancellationToken cancellation)
    {
        List<SlabPoint> points = [];
        var terms = result.Classes.Count + result.Request.Model.Groups.Sum(group => group.Values?.Length ?? 0);
        foreach (var factor in terms > ManyTerms ? [0.25, 1, 4] : (double[])[0.125, 0.25, 0.5, 1, 2, 4, 8])
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                var model = result.Request.Model.WithSlabWidth(factor);
                points.Add(new(factor, factor == 1 ? result.LogBayesFactor : Experiment.LogBayesFactor(model, cancellation)));
            }
            catch (Exception error) when (error is RefusalException or SamplingException)
            {
            }
        }

        return points;
    }

    public static string Factor(double factor) => factor < 1 ? $"1/{Figures.Of(1 / factor)}" : Figures.Of(factor);

    public static string InWords(List<SlabPoint> points)
    {
        if (points.Count == 1)
            return "The Bayes factor could not be computed for other widths of the slab.";

        double least = points.Min(point => point.LogBayesFactor), most = points.Max(point => point.LogBayesFactor);
        return $"With the slab, the continuous part of the prior, "
            + $"made {Factor(points[0].Factor)} to {Factor(points[^1].Factor)} times as wide, "
            + $"the Bayes factor lies between {Figures.OfLog(least)} and {Figures.OfLog(most)} at the marked widths. "
            + (least < 0 && most > 0
                ? "Which hypothesis is favoured depends on the width."
                : "The same hypothesis is favoured at each.");
    }
}
