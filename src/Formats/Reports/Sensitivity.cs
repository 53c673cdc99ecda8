using ClassCoupler.Questions;
using ClassCoupler.Questions.Fit;
using ClassCoupler.Requests;
using ClassCoupler.Results;

namespace ClassCoupler.Formats.Reports;

/// <summary>The log Bayes factor with the slab's width multiplied by a factor; null if it could not be computed.</summary>
internal sealed record SlabPoint(double Factor, double? LogBayesFactor);

/// <summary>How much the Bayes factor depends on the slab's width.</summary>
internal static class Sensitivity
{
    /// <summary>By rising width. None where each would take seconds.</summary>
    public static List<SlabPoint> Of(Result result, Catalog catalog, CancellationToken cancellation)
    {
        // This alone of the report asks the question again, which today's checks may refuse.
        var question = Attempt(() => RequestReader.Read(result.Request.Json, tables: null, catalog).Question);

        // At another width only the evidence is wanted, which may take less than the run's own set-up did.
        double[] factors = question?.WithSlabWidth(1).SetUpTime switch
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
                : Attempt(() => question?.WithSlabWidth(factor).TryLogBayesFactor(cancellation));
            points.Add(new SlabPoint(factor, logBayesFactor));
        }

        return points;
    }

    public static string Factor(double factor) => factor < 1 ? $"1/{Figures.Of(1 / factor)}" : Figures.Of(factor);

    public static string InWords(List<SlabPoint> points)
    {
        double[] known = [.. points.Select(point => point.LogBayesFactor).OfType<double>()];
        if (known.Length == 1)
            return "The Bayes factor could not be computed for other widths of the slab.";

        string[] missing = [.. points.Where(point => point.LogBayesFactor is null).Select(point => Factor(point.Factor))];
        return $"With the slab, the continuous part of the prior, made {Factor(points[0].Factor)} to {Factor(points[^1].Factor)} times as "
            + $"wide, the Bayes factor lies between {Figures.OfLog(known.Min())} and {Figures.OfLog(known.Max())} at the marked widths. "
            + (known.Min() < 0 && known.Max() > 0
                ? "Which hypothesis is favoured depends on the width."
                : "The same hypothesis is favoured at each.")
            + (missing.Length > 0 ? $" It is missing at {Alternatives(missing)} times the width, where it could not be computed." : "");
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
