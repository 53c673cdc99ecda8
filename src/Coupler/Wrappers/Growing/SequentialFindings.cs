using ClassCoupler.Questions.Words;

namespace ClassCoupler.Wrappers.Growing;

/// <summary>Tells how the evidence came in.</summary>
internal static class SequentialFindings
{
    private const int PointsTold = 4;

    public static Findings AddTo(Findings findings, SequentialPoint[] points)
    {
        var known = Array.FindAll(points, point => point.LogBayesFactor is not null);
        if (known.Length == 0)
            return findings with { Estimates = [.. findings.Estimates, new Fact("As the rows came in", "no stage had a Bayes factor")] };

        var figure = new PathFigure(
            "The Bayes factor after each row",
            "Rows used",
            $"Above 1 it favours that {findings.Alternative}. The dashed lines are at 1/10, 1 and 10. It follows the rows' order, "
            + "and tells a story only if that is the order of time.",
            [.. points.Select(point => (point.N, point.LogBayesFactor))]);
        return findings with
        {
            Estimates = [.. findings.Estimates, new Fact("As the rows came in", Course(known, points[^1].N), Extremes(known))],
            Sections = [new Section("As the rows came in") { Figures = [figure] }, .. findings.Sections],
        };
    }

    private static string At(SequentialPoint? point) =>
        $"{Figures.OfLog(point?.LogBayesFactor ?? 0)} after {Counted(point?.N ?? 0, "row")}";

    /// <summary>The points nearest to each quarter of the rows.</summary>
    private static string Course(SequentialPoint[] known, long rows)
    {
        var told = Enumerable.Range(1, PointsTold).Select(part => known.MinBy(point => Math.Abs(point.N * PointsTold - part * rows)));
        return "Bayes factor " + string.Join(", ", told.Distinct().Select(At));
    }

    private static string Extremes(SequentialPoint[] known) =>
        $"lowest {At(known.MinBy(point => point.LogBayesFactor))}, highest {At(known.MaxBy(point => point.LogBayesFactor))}";
}
