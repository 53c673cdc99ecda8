using ClassCoupler.Questions.Words;
using ClassCoupler.Results;
using ClassCoupler.Summaries;

namespace ClassCoupler.Formats.Reports;

/// <summary>The report's tables. They are plain, so that they keep their shape when pasted into a document or a spreadsheet.</summary>
internal static class ReportTables
{
    private const int EstimatesShown = 15;

    public static Html Of(Grid table)
    {
        if (table.Fold is not { } fold)
            return Whole(table);

        var shown = Whole(table with { Rows = [.. table.Rows.Take(fold.Shown)] });
        var rest = Whole(table with { Id = $"{table.Id}-rest", Caption = "", Rows = [.. table.Rows.Skip(fold.Shown)] });
        return $"<div class=\"folded\">{shown}<details><summary>{fold.Rest}</summary>{rest}</details></div>\n";
    }

    /// <summary>Every parameter over all draws, and again given the alternative where that differs.</summary>
    public static Section Estimates(Result result, Findings findings)
    {
        var overall = Estimates(result, findings, "estimates", $"Over {findings.AveragedOver}, each weighed by its probability", p => p);
        var answer = result.ToAnswer();
        if (answer.FurtherDraws is null && (answer.AlternativeDraws == 0 || answer.AlternativeDraws == answer.Draws))
            return new Section("Estimates", overall);

        var draws = Counted(answer.GivenAlternativeDraws, answer.FurtherDraws is null ? "draw" : "further draw");
        var caption = $"Given that {findings.Alternative} ({draws})" + (findings.AlsoGiven is { } also ? $"; {also}" : "");
        return new Section("Estimates", overall, Estimates(result, findings, "estimates-alternative", caption, p => p.GivenAlternative));
    }

    private static Grid Estimates(
        Result result, Findings findings, string id, string caption, Func<ParameterSummary, ParameterSummary?> part)
    {
        List<Cell[]> rows = [];
        foreach (var (name, parameter) in result.Parameters)
        {
            if (part(parameter) is not { } p)
                continue;
            var quantiles = ((string[])["0.025", "0.5", "0.975"]).Select(level => Wording.Number(p.Quantiles[level], p));
            var meaning = findings.Meanings.GetValueOrDefault(name, name);
            rows.Add([meaning, name, Wording.Number(p.Mean, p), Wording.ToUnit(p.Sd, p.Sd / 100), .. quantiles]);
        }

        return new Grid(id, caption, ["Quantity", "Column in the draws", "Mean", "SD", "2.5%", "Median", "97.5%"], rows)
        {
            Fold = rows.Count > 2 * EstimatesShown ? new Fold(EstimatesShown, $"{rows.Count - EstimatesShown} more") : null,
        };
    }

    private static Html Whole(Grid table) => $"""
        <div class="scroll"><table id="{table.Id}"><caption>{table.Caption}</caption>
        <thead><tr>{table.Headings.Select((heading, column) => Heading(heading, table.Rows.Any(row => row[column].IsProse)))}</tr></thead>
        <tbody>{table.Rows.Select(Row)}</tbody></table></div>

        """;

    private static Html Heading(string heading, bool isOverProse) =>
        isOverProse ? Html.Of($"<th scope=\"col\" class=\"prose\">{Inert(heading)}</th>") : $"<th scope=\"col\">{Inert(heading)}</th>";

    private static Html Row(IReadOnlyList<Cell> cells) =>
        $"<tr><th scope=\"row\">{Inert(cells[0].Text)}</th>{cells.Skip(1).Select(Of)}</tr>\n";

    private static Html Of(Cell cell) => cell switch
    {
        { Shade: { } shade } => $"<td style=\"background: rgb(47 107 168 / {Invariant($"{0.4 * shade:0.00}")})\">{cell.Text}</td>",
        { IsProse: true } => $"<td class=\"prose\">{Inert(cell.Text)}</td>",
        _ => $"<td>{cell.Text}</td>",
    };

    // Headings and prose hold users' names. Pasted into a spreadsheet, one that begins with such a sign would run as a formula.
    private static string Inert(string name) => name is ['=' or '+' or '-' or '@', ..] ? $"“{name}”" : name;
}
