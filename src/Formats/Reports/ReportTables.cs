using ClassCoupler.Results;
using ClassCoupler.Summaries;

namespace ClassCoupler.Formats.Reports;

/// <summary>
/// The report's tables. They are plain, so that they keep their shape when pasted into a document or a spreadsheet.
/// </summary>
internal sealed class ReportTables(Result result, Findings findings)
{
    private const int MostPatterns = 8;

    private readonly Vocabulary words = findings.Words;

    public Html All => $"{(result.Pairs is null ? Html.None : EqualGroups(result.Pairs))}{Estimates()}";

    private static Html Table(string id, string caption, IEnumerable<string> headings, IEnumerable<Html> rows) => $"""
        <div class="scroll"><table id="{id}"><caption>{caption}</caption>
        <thead><tr>{headings.Select(heading => Html.Of($"<th scope=\"col\">{heading}</th>"))}</tr></thead>
        <tbody>{rows}</tbody></table></div>

        """;

    private static Html Row(string heading, params IEnumerable<Html> cells) =>
        $"<tr><th scope=\"row\">{heading}</th>{cells}</tr>\n";

    private static Html Cell(string text) => $"<td>{text}</td>";

    private static Html ShadedCell(double probability) =>
        $"<td style=\"background: rgb(47 107 168 / {Invariant($"{0.4 * probability:0.00}")})\">{Wording.Percent(probability)}</td>";

    // Pasted into a spreadsheet, a cell that begins with one of these signs would run as a formula.
    private static string Inert(string name) => name is ['=' or '+' or '-' or '@', ..] ? $"“{name}”" : name;

    private Html EqualGroups(IReadOnlyList<PairSummary> pairs)
    {
        var groups = Enumerable.Range(1, words.GroupCount).ToList();
        Html PairCell(int first, int second) =>
            pairs.FirstOrDefault(pair => (pair.First, pair.Second) == (first, second)) is { } found
                ? ShadedCell(found.ProbabilityEqual)
                : Cell("");

        var matrix = Table(
            "pairs",
            $"The probability that two groups have the same {result.Request.Model.Quantity}",
            ["", .. groups.Skip(1).Select(second => Inert(words.Short(second - 1)))],
            groups.Take(words.Short(0) == words.Name(0) ? groups.Count - 1 : groups.Count)
                .Select(first => Row(Inert(words.Full(first - 1)), groups.Skip(1).Select(second => PairCell(first, second)))));
        var patterns = Table(
            "patterns",
            Invariant($"The likeliest of the {result.Classes.Count:N0} patterns; a bar parts groups that differ"),
            ["Pattern", "Probability"],
            findings.ClassesByProbability().Take(MostPatterns)
                .Select(i => Row(Inert(words.Class(i)), Cell(Wording.Percent(result.Classes[i].Probability)))));
        return $"<section><h2>Which groups are equal</h2>{matrix}{patterns}</section>\n";
    }

    private Html Estimates()
    {
        var overall = EstimateTable(
            "estimates",
            $"Over {(result.Pairs is null ? "both hypotheses" : "all patterns")}, each weighed by its probability",
            parameter => parameter);
        var given = findings.AlternativeDraws == 0 || findings.AlternativeDraws == result.Request.Draws
            ? Html.None
            : EstimateTable(
                "estimates-alternative",
                $"Given that {words.Other} ({Counted(findings.AlternativeDraws, "draw")})",
                parameter => parameter.GivenAlternative);
        return $"<section><h2>Estimates</h2>{overall}{given}</section>\n";
    }

    private Html EstimateTable(string id, string caption, Func<ParameterSummary, ParameterSummary?> part) => Table(
        id,
        caption,
        ["Quantity", "Column in the draws", "Mean", "SD", "2.5%", "Median", "97.5%"],
        result.Parameters.Select(named => part(named.Value) is { } p
            ? Row(words.Meaning(named.Key), [
                Html.Of($"<td class=\"name\">{named.Key}</td>"),
                Cell(Wording.Number(p.Mean, p)),
                Cell(Wording.ToUnit(p.Sd, p.Sd / 100)),
                .. ((string[])["0.025", "0.5", "0.975"]).Select(level => Cell(Wording.Number(p.Quantiles[level], p)))])
            : Html.None));
}
