using ClassCoupler.Questions;
using ClassCoupler.Questions.Words;
using ClassCoupler.Summaries;

namespace ClassCoupler.Models.Groups.Shares;

/// <summary>Shows the counts as they were read, and where they depart from the null.</summary>
/// <param name="table">The data.</param>
/// <param name="names">Of its groups.</param>
/// <param name="answer">The result's numbers.</param>
/// <param name="nullShares">The stated shares, or those of all groups together.</param>
/// <param name="other">The alternative as a clause.</param>
internal sealed class CellFindings(CrossTable table, GroupNames names, Answer answer, double[] nullShares, string other)
{
    private const int WidestInTerminal = 8;
    private const int RowsInBrief = 10;
    private const int CellsInBrief = 3;
    private const int MostPlotted = 24;
    private const int MostFigures = 7;

    private readonly ShareColumns columns = new(table.GroupCount, table.Categories.Length);
    private readonly double[] sizes = Array.ConvertAll(table.Counts, row => row.Sum());

    public bool FitsATerminal => Math.Min(columns.Groups, columns.Categories) <= WidestInTerminal;

    private IEnumerable<int> Groups => Enumerable.Range(0, columns.Groups);

    private IEnumerable<int> Categories => Enumerable.Range(0, columns.Categories);

    /// <summary>With one or two groups, a category's first cell tells all.</summary>
    private IEnumerable<(int Group, int Category)> Cells =>
        from category in Categories
        from g in Groups.Take(columns.Groups == 2 ? 1 : columns.Groups)
        select (g, category);

    /// <summary>Of three or more groups, the longer side of the table runs down the page.</summary>
    public Grid Counts() => columns.Groups switch
    {
        1 => Folded(
            $"The counts, and each share if {other}",
            ["Category", "Count", "Null's share", "Share"],
            Categories.Select(k => (Cell[])[Category(k), Count(0, k), Figures.Of(nullShares[k]), Wording.Estimate(Effect(0, k))])),
        2 => Folded(
            $"The counts, and each difference in shares if {other}",
            ["Category", names.Name(0), names.Name(1), "First − second"],
            Categories.Select(k => (Cell[])[Category(k), Count(0, k), Count(1, k), Wording.Estimate(Effect(0, k))])),
        _ when columns.Groups >= columns.Categories => Folded(
            "The counts, with percentages of each group",
            ["Group", .. Categories.Select(Category)],
            Groups.Select(g => (Cell[])[names.Full(g), .. Categories.Select(k => Count(g, k))])),
        _ => Folded(
            "The counts, with percentages of each group",
            ["Category", .. Groups.Select(names.Full)],
            Categories.Select(k => (Cell[])[Category(k), .. Groups.Select(g => Count(g, k))])),
    };

    /// <summary>None where the table already has every estimate in view.</summary>
    public Fact[] Facts()
    {
        if (columns.Groups <= 2 && columns.Categories <= 2 * RowsInBrief)
            return [];

        var lines = Furthest(CellsInBrief).Select(cell => columns.Groups switch
        {
            1 => $"{Quote(table.Categories[cell.Category])}: {Estimate(cell)}, against {Figures.Of(nullShares[cell.Category])}",
            2 => $"{Quote(table.Categories[cell.Category])}: a difference of {Estimate(cell)}",
            _ => $"{Quote(table.Categories[cell.Category])} in {names.Quoted(cell.Group)}: {Estimate(cell)}, "
                + $"against {Figures.Of(nullShares[cell.Category])} in all",
        });
        return [new Fact("Furthest from the null", [$"if {other}:", .. lines])];
    }

    /// <summary>One for all categories, or with three or more groups one for each category, the furthest from the null first.</summary>
    public IntervalFigure[] Intervals()
    {
        const string Marks = "median with its 50% and 95% intervals";
        if (columns.Groups > 2)
        {
            return
            [
                .. Furthest(int.MaxValue).Select(cell => cell.Category).Distinct().Take(MostFigures).Select(k => new IntervalFigure(
                    $"The share of {Quote(table.Categories[k])}",
                    "Share",
                    $"Each group's {Marks}, if {other}.",
                    [.. Groups.Select(g => (names.Name(g), Effect(g, k)))])),
            ];
        }

        var shown = Furthest(MostPlotted).Select(cell => cell.Category).Order();
        var which = columns.Categories > MostPlotted ? $" Only the {MostPlotted} that lie furthest from the null are shown." : "";
        return
        [
            new IntervalFigure(
                columns.Groups == 2 ? "The differences in shares" : "The shares",
                columns.Groups == 2 ? "First − second" : "Share",
                $"Each category's {Marks}, if {other}.{which}",
                [.. shown.Select(k => (Category(k), Effect(0, k)))]),
        ];
    }

    private static Grid Folded(string caption, string[] headings, IEnumerable<Cell[]> rows)
    {
        var grid = new Grid("counts", caption, headings, [.. rows]);
        var rest = grid.Rows.Count - RowsInBrief;
        return rest > RowsInBrief ? grid with { Fold = new Fold(RowsInBrief, $"{rest} more") } : grid;
    }

    private string Category(int category) => Excerpt(table.Categories[category]);

    private Cell Count(int group, int category) =>
        Invariant($"{table.Counts[group][category]:N0} ({100 * table.Counts[group][category] / sizes[group]:0.0}%)");

    private string Estimate((int Group, int Category) cell) => Wording.Estimate(Effect(cell.Group, cell.Category));

    private ParameterSummary Effect(int group, int category)
    {
        var summary = answer.Parameters.GetAt(columns.Groups == 2 ? columns.Difference(category) : columns.Share(group, category)).Value;
        return summary.GivenAlternative ?? summary;
    }

    /// <summary>By Pearson's residual: a count's distance from what the null expects, in Poisson standard deviations.</summary>
    private IEnumerable<(int Group, int Category)> Furthest(int count) => Cells.OrderByDescending(cell =>
    {
        var expected = sizes[cell.Group] * nullShares[cell.Category];
        return expected == 0 ? 0 : Math.Abs(table.Counts[cell.Group][cell.Category] - expected) / Math.Sqrt(expected);
    }).Take(count);
}
