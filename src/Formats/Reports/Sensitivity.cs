using ClassCoupler.Questions;
using ClassCoupler.Requests;
using ClassCoupler.Results;

namespace ClassCoupler.Formats.Reports;

/// <summary>The log Bayes factor with the slab's width multiplied by a factor.</summary>
internal sealed record SlabPoint(double Factor, double LogBayesFactor);

/// <summary>How much the Bayes factor depends on the slab's width.</summary>
internal static class Sensitivity
{
    /// <summary>By rising width, without the widths that the model refuses. None where each would take seconds.</summary>
    public static List<SlabPoint> Of(Result result, Catalog catalog, CancellationToken cancellation)
    {
        // This alone of the report asks the question again, which today's checks may refuse.
        var question = Attempt(() => RequestReader.Read(result.Request.Json, tables: null, catalog).Question);
        double[] factors = question?.SetUpTime switch
        {
            SetUpTime.Milliseconds => [0.125, 0.25, 0.5, 1, 2, 4, 8],
            SetUpTime.Seconds => [],
            _ => [0.25, 1, 4],
        };

        List<SlabPoint> points = [];
        foreach (var factor in factors)
        {
            cancellation.ThrowIfCancellationRequested();
            var logBayesFactor = factor == 1
                ? result.LogBayesFactor
                : Attempt(() => question?.WithSlabWidth(factor).Integrate(new SetUp(cancellation)).Evidence.LogBayesFactor);
            if (logBayesFactor is { } found)
                points.Add(new SlabPoint(factor, found));
        }

        return points;
    }

    public static string Factor(double factor) => factor < 1 ? $"1/{Figures.Of(1 / factor)}" : Figures.Of(factor);

    public static string InWords(List<SlabPoint> points)
    {
        if (points.Count == 1)
            return "The Bayes factor could not be computed for other widths of the slab.";

        var least = points.Min(point => point.LogBayesFactor);
        var most = points.Max(point => point.LogBayesFactor);
        return $"With the slab, the continuous part of the prior, "
            + $"made {Factor(points[0].Factor)} to {Factor(points[^1].Factor)} times as wide, "
            + $"the Bayes factor lies between {Figures.OfLog(least)} and {Figures.OfLog(most)} at the marked widths. "
            + (least < 0 && most > 0
                ? "Which hypothesis is favoured depends on the width."
                : "The same hypothesis is favoured at each.");
    }

    private static T? Attempt<T>(Func<T?> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is RefusalException or SamplingException)
        {
            return default;
        }
    }
}
