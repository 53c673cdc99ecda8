using ClassCoupler.Questions.Words;
using ClassCoupler.Results;
using OxyPlot.Axes;

namespace ClassCoupler.Formats.Reports.Plots;

/// <summary>The plots that any question can have.</summary>
internal static class RunPlots
{
    public static Plot CouplingTimes(Result result)
    {
        var histogram = result.CouplingTime.Histogram;
        double[] shares = [.. histogram.Counts.Select(count => (double)count / result.Request.Draws)];

        // A bar for a single whole number stands over it, not beside it.
        var edges = histogram.Edges[1] - histogram.Edges[0] == 1
            ? Array.ConvertAll(histogram.Edges, edge => edge - 0.5)
            : histogram.Edges;
        var end = Math.Max(edges[^1], 8.5);
        var x = new Scale(AxisPosition.Bottom, "Coupling time in steps", edges[0], end).MarkNumbers(edges[0], end);
        var plot = new Plot(x, new Scale(AxisPosition.Left, "Share of draws", 0, 1.05 * shares.Max()).MarkPercents());
        plot.Bars(edges, shares);
        return plot;
    }

    /// <summary>A width at which the factor is missing keeps its place on the axis, and breaks the line.</summary>
    public static Plot BayesFactors(List<SlabPoint> slabs)
    {
        (double X, double Y)[] points =
            [.. slabs.Select(slab => (Math.Log2(slab.Factor), (slab.LogBayesFactor ?? double.NaN) / Math.Log(10)))];
        double[] known = [.. points.Select(point => point.Y).Where(double.IsFinite)];
        var showsEvenOdds = known.Min() < 2 && known.Max() > -2;
        var y = showsEvenOdds ? FactorAxis(Math.Min(known.Min(), 0), Math.Max(known.Max(), 0)) : FactorAxis(known.Min(), known.Max());
        var x = new Scale(AxisPosition.Bottom, "Slab's width, as a multiple of the one used", points[0].X - 0.4, points[^1].X + 0.4);

        var plot = new Plot(x, y);
        if (showsEvenOdds)
            plot.Rule(0);
        plot.Line(Plot.Blue, 2, points);
        foreach (var (slab, point) in slabs.Zip(points))
        {
            x.Mark(point.X, Sensitivity.Factor(slab.Factor));
            if (slab.LogBayesFactor is null)
                plot.Dot(Plot.Grey, 0, (point.X, known.Min()), "missing");
            else
                plot.Dot(slab.Factor == 1 ? Plot.Orange : Plot.Blue, slab.Factor == 1 ? 6 : 3.5, point);
        }

        return plot;
    }

    public static Plot BayesFactors(PathFigure figure)
    {
        (double X, double Y)[] points =
            [.. figure.Points.Select(point => ((double)point.N, (point.LogBayesFactor ?? double.NaN) / Math.Log(10)))];
        var known = Array.FindAll(points, point => double.IsFinite(point.Y));
        var rows = points[^1].X;
        var x = new Scale(AxisPosition.Bottom, figure.Axis, 0, 1.02 * rows);
        foreach (var count in Scale.RoundNumbers(0, rows, (int)Math.Min(rows, rows < 1e5 ? 7 : 4)).Values)
            x.Mark(count, Figures.InFull(count));

        var y = FactorAxis(Math.Min(known.Min(point => point.Y), -1), Math.Max(known.Max(point => point.Y), 1));
        var plot = new Plot(x, y);
        foreach (var level in (double[])[-1, 0, 1])
            plot.Rule(level);
        plot.Line(Plot.Blue, 2, points);
        plot.Dot(Plot.Orange, 5, known[^1]);
        return plot;
    }

    /// <summary>An axis of decimal logs that spans at least a power of ten, marked with the factors themselves.</summary>
    private static Scale FactorAxis(double least, double most)
    {
        var margin = Math.Max(0.12 * (most - least), Math.Max(0.55 - (most - least) / 2, 1e-12 * Math.Abs(most)));
        var (low, high) = (least - margin, most + margin);
        var axis = new Scale(AxisPosition.Left, "Bayes factor", low, high);
        double[] leads = high - low > 2 ? [1, 3] : [1, 2, 5];
        var levels = high - low > 3.5
            ? Scale.RoundNumbers(low, high, Math.Min(6, (int)(high - low))).Values
            : Enumerable.Range(0, 5).SelectMany(i => leads.Select(lead => Math.Floor(low) + i + Math.Log10(lead)));
        foreach (var level in levels.Where(level => level >= low && level <= high))
            axis.Mark(level, Figures.OfLog(level * Math.Log(10)));
        return axis;
    }
}
