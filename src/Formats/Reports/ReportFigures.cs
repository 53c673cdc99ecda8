using ClassCoupler.Formats.Reports.Plots;
using ClassCoupler.Questions.Words;
using ClassCoupler.Results;
using ClassCoupler.Summaries;

namespace ClassCoupler.Formats.Reports;

/// <summary>The report's figures: each a plot with its title and caption.</summary>
internal static class ReportFigures
{
    public static Html Of(Figure figure) => figure switch
    {
        AtomFigure atom => Framed(atom.Title, FindingPlots.Of(atom), atom.Caption + Omissions(atom)),
        BandFigure band => Framed(band.Title, FindingPlots.Of(band), band.Caption + Omissions(band)),
        IntervalFigure intervals => Framed(figure.Title, FindingPlots.Of(intervals), figure.Caption),
        ProbabilityFigure probabilities => Framed(figure.Title, FindingPlots.Of(probabilities), figure.Caption),
        ForestFigure forest => Framed(figure.Title, FindingPlots.Of(forest), figure.Caption),
        PathFigure path => Framed(figure.Title, RunPlots.BayesFactors(path), figure.Caption),
        CountFigure counts => Framed(figure.Title, FindingPlots.Of(counts), figure.Caption),
        _ => throw new NotSupportedException($"{figure.GetType().Name} has no plot."),
    };

    public static Html OfSlabs(List<SlabPoint> slabs, string? note) => slabs.Count == 0
        ? Html.None
        : Framed(
            "How much the prior matters",
            RunPlots.BayesFactors(slabs),
            $"{Sensitivity.InWords(slabs)} Above 1 it favours the alternative. {note}");

    public static Html OfCouplingTimes(Result result)
    {
        var times = result.CouplingTime;
        var beyond = times.Histogram.Above > 0 ? $" Beyond the axis: {Counted(times.Histogram.Above, "draw")}." : "";
        return Framed(
            "Coupling times",
            RunPlots.CouplingTimes(result),
            Invariant($"Mean {Figures.Of(times.Mean, 4)}, least {times.Min:N0}, most {times.Max:N0}.{beyond}"));
    }

    private static string Omissions(AtomFigure figure) => Omissions(figure.Effect.GivenAlternative?.Histogram)
        + (FindingPlots.IsAtomFar(figure.Effect) ? " The axis is broken between the stem and the bars." : "");

    private static string Omissions(BandFigure figure) =>
        Omissions(figure.Effect.Histogram) + (FindingPlots.IsBandFar(figure) ? " The band lies far beyond the axis." : "");

    private static string Omissions(Histogram? bars) =>
        bars?.Below + bars?.Above is > 0 and var outside ? $" Not shown: {Counted(outside, "draw")} in the far tails." : "";

    private static Html Framed(string title, Plot plot, string caption) =>
        $"<figure><h3>{title}</h3>{Html.Trusted(plot.ToSvg(Plot.Literal(title, int.MaxValue)))}"
        + $"<figcaption>{caption.Trim()}</figcaption></figure>\n";
}
