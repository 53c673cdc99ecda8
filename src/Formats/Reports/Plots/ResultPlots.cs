using ClassCoupler.Numerics;
using ClassCoupler.Results;
using ClassCoupler.Summaries;
using OxyPlot.Axes;

namespace ClassCoupler.Formats.Reports.Plots;

/// <summary>The report's figures.</summary>
internal static class ResultPlots
{
    private const double Headroom = 1.12;

    /// <summary>Whether the atom lies so far from the bars that the axis must be broken between them.</summary>
    public static bool IsAtomFar(ParameterSummary effect) => effect.GivenAlternative?.Histogram.Edges is [var low, .., var high]
        && effect.Histogram.AtomValue is { } atom && Math.Max(low - atom, atom - high) > high - low;

    /// <summary>The atom as a stem, with a scale of its own, beside the histogram of the other draws.</summary>
    public static Plot Posterior(string name, ParameterSummary effect, Result result, string atomLabel)
    {
        var (atom, spread) = (effect.Histogram.AtomValue ?? 0, effect.GivenAlternative?.Histogram);
        var reach = Math.Max(1, Math.Abs(atom) / 10);
        var (low, high) = spread is null ? (atom - reach, atom + reach) : (spread.Edges[0], spread.Edges[^1]);
        var isFar = IsAtomFar(effect);
        var place = isFar ? Math.Clamp(atom, low - 0.4 * (high - low), high + 0.4 * (high - low)) : atom;
        double from = Math.Min(low, place), to = Math.Max(high, place), margin = 0.14 * (to - from);

        var x = new Scale(
            AxisPosition.Bottom, Wording.Capitalised(name), Math.Min(from, place - margin), Math.Max(to, place + margin));
        if (isFar)
            x.MarkNumbers(low, high).Mark(place + 0.5 * (Math.Clamp(place, low, high) - place), "//");
        if (isFar || spread is null)
            x.Mark(place, Figures.Exact(atom));
        else
            x.MarkNumbers(from, to);

        double[] shares = [.. spread?.Counts.Select(count => (double)count / result.Request.Draws) ?? []];
        var top = shares.Any(share => share > 0) ? shares.Max() : 1;
        var y = new Scale(AxisPosition.Left, "Probability of each bar", 0, Headroom * top).MarkPercents();
        var mass = new Scale(AxisPosition.Right, "Probability of the atom", 0, Headroom).MarkPercents();
        (y.TitleColor, mass.TitleColor) = (Plot.Blue, Plot.Orange);
        var plot = new Plot(x, y, mass);
        plot.Bars(spread?.Edges ?? [], shares);
        plot.Line(Plot.Orange, 3, (place, 0), (place, result.NullProbability * top));
        plot.Dot(Plot.Orange, 6, (place, result.NullProbability * top), atomLabel);
        return plot;
    }

    /// <summary>Each group's median with its 50% and 95% intervals.</summary>
    public static Plot Intervals(Result result, Vocabulary words)
    {
        var quantiles = result.Parameters.Values.Take(words.GroupCount).Select(parameter => parameter.Quantiles).ToList();
        double low = quantiles.Min(q => q["0.025"]), high = quantiles.Max(q => q["0.975"]), margin = 0.05 * (high - low);
        var x = new Scale(AxisPosition.Bottom, Wording.Capitalised(result.Request.Model.Quantity), low - margin, high + margin)
            .MarkNumbers(low - margin, high + margin);
        var y = new Scale(AxisPosition.Left, null, 0.5 - quantiles.Count, 0.5);
        var plot = new Plot(x, y);
        foreach (var (i, q) in quantiles.Index())
        {
            y.Mark(-i, Plot.Literal(words.Name(i), longest: 16));
            plot.Line(Plot.Blue, 1.5, (q["0.025"], -i), (q["0.975"], -i));
            plot.Line(Plot.Blue, 5, (q["0.25"], -i), (q["0.75"], -i));
            plot.Dot(Plot.Blue, 5.5, (q["0.5"], -i));
        }

        return plot;
    }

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

    public static Plot BayesFactors(List<SlabPoint> slabs)
    {
        (double X, double Y)[] points = [.. slabs.Select(slab => (Math.Log2(slab.Factor), slab.LogBayesFactor / Math.Log(10)))];
        double low = points.Min(point => point.Y), high = points.Max(point => point.Y);
        var showsEvenOdds = low < 2 && high > -2;
        (low, high) = showsEvenOdds ? (Math.Min(low, 0), Math.Max(high, 0)) : (low, high);
        var margin = Math.Max(0.12 * (high - low), Math.Max(0.55 - (high - low) / 2, 1e-12 * Math.Abs(high)));
        (low, high) = (low - margin, high + margin);

        var y = new Scale(AxisPosition.Left, "Bayes factor", low, high);
        double[] leads = high - low > 2 ? [1, 3] : [1, 2, 5];
        var levels = high - low > 3.5
            ? Scale.RoundNumbers(low, high, Math.Min(6, (int)(high - low))).Values
            : Enumerable.Range(0, 5).SelectMany(i => leads.Select(lead => Math.Floor(low) + i + Math.Log10(lead)));
        foreach (var level in levels.Where(level => level >= low && level <= high))
            y.Mark(level, Figures.OfLog(level * Math.Log(10)));

        var x = new Scale(
            AxisPosition.Bottom, "Slab's width, as a multiple of the one used", points[0].X - 0.4, points[^1].X + 0.4);
        var plot = new Plot(x, y);
        if (showsEvenOdds)
            plot.Rule(0);
        plot.Line(Plot.Blue, 2, points);
        foreach (var (slab, point) in slabs.Zip(points))
        {
            x.Mark(point.X, Sensitivity.Factor(slab.Factor));
            plot.Dot(slab.Factor == 1 ? Plot.Orange : Plot.Blue, slab.Factor == 1 ? 6 : 3.5, point);
        }

        return plot;
    }
}
