using ClassCoupler.Questions.Words;
using ClassCoupler.Summaries;
using OxyPlot.Axes;

namespace ClassCoupler.Formats.Reports.Plots;

/// <summary>Draws the figures that a question's findings describe.</summary>
internal static class FindingPlots
{
    private const double Headroom = 1.12;
    private const int LongestLabel = 16;
    private const int RowHeight = 18;
    private const int AxisHeight = 64;

    /// <summary>Whether the atom lies so far from the bars that the axis must be broken between them.</summary>
    public static bool IsAtomFar(ParameterSummary effect) => effect.GivenAlternative?.Histogram.Edges is [var low, .., var high]
        && effect.Histogram.AtomValue is { } atom && Math.Max(low - atom, atom - high) > high - low;

    /// <summary>The stem has a scale of its own, on the right.</summary>
    public static Plot Of(AtomFigure figure)
    {
        var spread = figure.Effect.GivenAlternative?.Histogram;
        var (x, place) = AxisWithAtom(figure);

        var drawn = spread is null ? 0 : spread.Counts.Sum() + spread.Below + spread.Above;
        double[] shares = [.. spread?.Counts.Select(count => (1 - figure.AtomProbability) * count / drawn) ?? []];
        var top = shares.Any(share => share > 0) ? shares.Max() : 1;
        var y = new Scale(AxisPosition.Left, "Probability of each bar", 0, Headroom * top).MarkPercents();
        var mass = new Scale(AxisPosition.Right, "Probability of the atom", 0, Headroom).MarkPercents();
        y.TitleColor = Plot.Blue;
        mass.TitleColor = Plot.Orange;

        var plot = new Plot(x, y, mass);
        plot.Bars(spread?.Edges ?? [], shares);
        plot.Line(Plot.Orange, 3, (place, 0), (place, figure.AtomProbability * top));
        plot.Dot(Plot.Orange, 6, (place, figure.AtomProbability * top), figure.AtomLabel);
        return plot;
    }

    /// <summary>Whether showing the band would squeeze the bars.</summary>
    public static bool IsBandFar(BandFigure figure) =>
        figure.Effect.Histogram.Edges is [var low, .., var high] && Math.Max(low - figure.High, figure.Low - high) > high - low;

    public static Plot Of(BandFigure figure)
    {
        var bars = figure.Effect.Histogram;
        double drawn = bars.Counts.Sum() + bars.Below + bars.Above;
        double[] shares = [.. bars.Counts.Select(count => count / drawn)];
        var top = Headroom * (shares.Any(share => share > 0) ? shares.Max() : 1);

        // The axis takes in each end of the band that lies near the bars.
        var width = bars.Edges[^1] - bars.Edges[0];
        double[] shown =
        [
            bars.Edges[0], bars.Edges[^1],
            .. ((double[])[figure.Low, figure.High]).Where(end => end >= bars.Edges[0] - width && end <= bars.Edges[^1] + width),
        ];
        var from = shown.Min() - 0.05 * width;
        var to = shown.Max() + 0.05 * width;
        var x = new Scale(AxisPosition.Bottom, figure.Axis, from, to).MarkNumbers(from, to);
        var plot = new Plot(x, new Scale(AxisPosition.Left, "Probability of each bar", 0, top).MarkPercents());
        if (!IsBandFar(figure))
            plot.Band(Math.Max(from, figure.Low), Math.Min(to, figure.High), top);
        plot.Bars(bars.Edges, shares);
        return plot;
    }

    public static Plot Of(IntervalFigure figure)
    {
        var low = figure.Rows.Min(row => row.Of.Quantiles["0.025"]);
        var high = figure.Rows.Max(row => row.Of.Quantiles["0.975"]);
        var plot = InRows(AxisAround(figure.Axis, low, high), [.. figure.Rows.Select(row => row.Name)]);
        foreach (var (i, q) in figure.Rows.Select(row => row.Of.Quantiles).Index())
        {
            plot.Line(Plot.Blue, 1.5, (q["0.025"], -i), (q["0.975"], -i));
            plot.Line(Plot.Blue, 5, (q["0.25"], -i), (q["0.75"], -i));
            plot.Dot(Plot.Blue, 5.5, (q["0.5"], -i));
        }

        return plot;
    }

    public static Plot Of(ForestFigure figure)
    {
        double[] nulls = [.. figure.Rows.Select(row => row.Estimate.NullValue).Distinct().OfType<double>()];
        var low = figure.Rows.Select(row => row.Estimate.Lower).Concat(nulls).Min();
        var high = figure.Rows.Select(row => row.Estimate.Upper).Concat(nulls).Max();
        var plot = InRows(AxisAround(figure.Axis, low, high), [.. figure.Rows.Select(row => row.Name)]);
        if (nulls is [var nullValue])
            plot.Line(Plot.Grey, 0.5, (nullValue, 0.5), (nullValue, 0.5 - figure.Rows.Count));
        foreach (var (i, (_, estimate, standsOut)) in figure.Rows.Index())
        {
            var colour = standsOut ? Plot.Orange : Plot.Blue;
            plot.Line(colour, 1.5, (estimate.Lower, -i), (estimate.Upper, -i));
            plot.Dot(colour, 4, (estimate.Median, -i));
        }

        return plot;
    }

    public static Plot Of(ProbabilityFigure figure)
    {
        var plot = InRows(new Scale(AxisPosition.Bottom, figure.Axis, 0, 1).MarkPercents(), [.. figure.Bars.Select(bar => bar.Name)]);
        plot.Line(Plot.Grey, 0.5, (0.5, 0.5), (0.5, 0.5 - figure.Bars.Count));
        foreach (var (i, bar) in figure.Bars.Index())
            plot.Line(Plot.Blue, 0.6 * RowHeight, (0, -i), (bar.Probability, -i));
        return plot;
    }

    public static Plot Of(CountFigure figure)
    {
        // The long run of counts that are all but impossible would squeeze the rest.
        var last = figure.Probabilities.ToList().FindLastIndex(probability => probability >= 1e-4);
        double[] shown = [.. figure.Probabilities.Take(last + 3)];
        var x = new Scale(AxisPosition.Bottom, figure.Axis, -0.5, shown.Length - 0.5);
        foreach (var count in Scale.RoundNumbers(0, shown.Length - 1, Math.Clamp(shown.Length - 1, 1, 10)).Values)
            x.Mark(count, Figures.Of(count));

        var plot = new Plot(x, new Scale(AxisPosition.Left, "Probability", 0, 1.05 * shown.Max()).MarkPercents());
        plot.Bars([.. Enumerable.Range(0, shown.Length + 1).Select(count => count - 0.5)], shown);
        return plot;
    }

    private static Scale AxisAround(string title, double low, double high)
    {
        var margin = 0.05 * (high - low);
        return new Scale(AxisPosition.Bottom, title, low - margin, high + margin).MarkNumbers(low - margin, high + margin);
    }

    /// <summary>A plot with a named row at 0, −1, −2 and so on, which grows taller once they are many.</summary>
    private static Plot InRows(Scale x, List<string> names)
    {
        var y = new Scale(AxisPosition.Left, null, 0.5 - names.Count, 0.5);
        foreach (var (i, name) in names.Index())
            y.Mark(-i, Plot.Literal(name, LongestLabel));
        return new Plot(x, y) { Height = Math.Max(Plot.UsualHeight, AxisHeight + RowHeight * names.Count) };
    }

    /// <summary>Also returns where on it the stem stands: at the atom, or beyond a break if that is far from the bars.</summary>
    private static (Scale Axis, double Place) AxisWithAtom(AtomFigure figure)
    {
        var atom = figure.Effect.Histogram.AtomValue ?? 0;
        var edges = figure.Effect.GivenAlternative?.Histogram.Edges;
        var reach = Math.Max(1, Math.Abs(atom) / 10);
        var low = edges?[0] ?? atom - reach;
        var high = edges?[^1] ?? atom + reach;
        var isFar = IsAtomFar(figure.Effect);
        var place = isFar ? Math.Clamp(atom, low - 0.4 * (high - low), high + 0.4 * (high - low)) : atom;

        var from = Math.Min(low, place);
        var to = Math.Max(high, place);
        var margin = 0.14 * (to - from);
        var x = new Scale(AxisPosition.Bottom, Plot.Literal(figure.Axis, 40), Math.Min(from, place - margin), Math.Max(to, place + margin));
        if (isFar)
            x.MarkNumbers(low, high).Mark(place + 0.5 * (Math.Clamp(place, low, high) - place), "//");
        if (isFar || edges is null)
            x.Mark(place, Figures.InFull(atom));
        else
            x.MarkNumbers(from, to);
        return (x, place);
    }
}
