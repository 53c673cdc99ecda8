using ClassCoupler.Questions;
using ClassCoupler.Questions.Words;

namespace ClassCoupler.Wrappers.Many;

/// <summary>The tables and the picture that go through a family's tests, the strongest first.</summary>
internal sealed class TestListing(Answer answer, Discoveries discoveries)
{
    private const int MostShown = 20;

    private readonly TermSummary[] tests = [.. answer.Terms.OrderByDescending(test => test.LogBayesFactor)];
    private readonly HashSet<string> discovered = [.. discoveries.Names];
    private readonly bool hasEstimates = answer.Terms.Any(test => test.Estimate is not null);
    private readonly bool hasCautions = answer.Terms.Any(test => test.Cautions is [_, ..]);

    public Section Tests(Premises premises, bool allowsForNumber)
    {
        List<string> headings = ["Test", "Probability", "Bayes factor"];
        if (hasEstimates)
            headings.AddRange("Estimate", "95% interval");
        headings.Add("Discovery");
        if (hasCautions)
            headings.Add("Cautions");

        var caption = $"The probability that {premises.Alternative}"
            + (allowsForNumber ? ", allowing for the number of tests" : "")
            + (hasEstimates ? $", and {premises.Estimate} if so" : "");
        return new Section("The tests", Folded(new Grid("terms", caption, headings, [.. tests.Select(Row)]), "more test"))
        {
            Figures = [Picture()],
        };
    }

    public Section? LeftOut(LeftOutTest[] leftOut) => Reasons(
        "Left out",
        "left-out",
        "These tests could not be run, and are no part of the family",
        leftOut.Select(test => (test.Name, new Phrase(test.Parts).In(answer.Names))));

    public Section? Remarks() => Reasons(
        "Cautions and warnings",
        "remarks",
        "Of single tests, the strongest first",
        from test in tests
        from remark in (test.Cautions ?? []).Select(caution => caution.In(answer.Names)).Concat(test.Warnings ?? [])
        select (test.Name, remark));

    private static Section? Reasons(string title, string id, string caption, IEnumerable<(string Test, string Text)> reasons)
    {
        Cell[][] rows = [.. reasons.Select(reason => (Cell[])[Excerpt(reason.Test), new(OneLine(reason.Text)) { IsProse = true }])];
        return rows.Length == 0 ? null : new Section(title, Folded(new Grid(id, caption, ["Test", "Reason"], rows), "more row"));
    }

    private static Grid Folded(Grid table, string noun) =>
        table.Rows.Count > MostShown ? table with { Fold = new Fold(MostShown, Counted(table.Rows.Count - MostShown, noun)) } : table;

    private static Cell[] Cells(Estimate? of)
    {
        if (of is null)
            return ["", ""];

        string Number(double value) => Wording.ToUnit(value, (of.Upper - of.Lower) / 100, leastDigits: 2);
        return [Number(of.Median), $"{Number(of.Lower)} to {Number(of.Upper)}"];
    }

    private List<Cell> Row(TermSummary test)
    {
        List<Cell> cells = [Excerpt(test.Name), Cell.OfProbability(test.Probability), Figures.OfLog(test.LogBayesFactor ?? 0)];
        if (hasEstimates)
            cells.AddRange(Cells(test.Estimate));
        cells.Add(discovered.Contains(test.Name) ? "yes" : "");
        if (hasCautions)
            cells.Add(new Cell(string.Join(", ", (test.Cautions ?? []).Select(caution => caution.Code))) { IsProse = true });
        return cells;
    }

    /// <summary>Outcomes come in different units, so the forest plot shows the estimate that has none, where there is one.</summary>
    private Figure Picture()
    {
        var strongest = tests.Take(MostShown).ToList();
        var which = tests.Length > MostShown ? $"The {MostShown} strongest tests" : "Each test";
        ForestRow[] rows =
        [
            .. from test in strongest
               let estimate = test.Standardised ?? test.Estimate
               where estimate is not null
               select new ForestRow(Excerpt(test.Name), estimate, discovered.Contains(test.Name)),
        ];
        if (rows.Length == strongest.Count && rows.Select(row => row.Estimate.Parameter).Distinct().ToList() is [{ } parameter])
        {
            var caption = $"{which}: the median and the 95% interval, if there is an effect. Discoveries are orange.";
            return new ForestFigure("The effects", Capitalised(Wording.Spaced(parameter)), caption, rows);
        }

        return new ProbabilityFigure(
            "The effects", "Probability of an effect", $"{which}.", strongest.ConvertAll(test => (Excerpt(test.Name), test.Probability)));
    }
}
