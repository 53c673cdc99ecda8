using ClassCoupler.Questions;
using ClassCoupler.Questions.Words;
using ClassCoupler.Summaries;

namespace ClassCoupler.Models.Groups;

/// <summary>Tells which of three or more groups is the highest.</summary>
internal sealed class RankFindings(Vocabulary words, Answer answer, double[] best)
{
    private const int RowsInBrief = 10;

    /// <summary>The groups by their estimates if they differ, the highest first.</summary>
    public IEnumerable<(int Group, ParameterSummary Of)> Ranked => Enumerable.Range(0, best.Length)
        .Select(group => (group, Of: answer.Parameters.GetAt(group).Value))
        .Select(row => (row.group, Of: row.Of.GivenAlternative ?? row.Of))
        .OrderByDescending(row => row.Of.Quantiles["0.5"]);

    public Fact InBrief() => new(
        "Probability highest",
        string.Join(", ", Enumerable.Range(0, best.Length).OrderByDescending(i => best[i]).Select(i => $"{words.Short(i)}: {Chance(i)}")));

    /// <summary>A row for each group, which stays legible where lines of facts would not.</summary>
    public Section InFull(Func<int, string> data)
    {
        var rows = Ranked.Select(row => (Cell[])
        [
            words.Name(row.Group),
            Wording.Estimate(row.Of),
            new Cell(Chance(row.Group), best[row.Group]),
            new Cell(data(row.Group)) { IsProse = true },
        ]);
        var table = new Grid(
            "groups",
            "The groups, highest first. The probability of being highest is over both hypotheses, and equal groups share it",
            ["Group", $"{Capitalised(words.Quantity)}, if they differ", "Probability highest", "Data"],
            [.. rows])
        {
            Fold = best.Length > 2 * RowsInBrief ? new Fold(RowsInBrief, $"{best.Length - RowsInBrief} more groups") : null,
        };
        return new Section("Which is highest", table);
    }

    // A share of the draws says nothing of a probability that is below about one in their number.
    private string Chance(int group) =>
        best[group] is 0 or 1 ? Wording.Share((long)best[group] * answer.Draws, answer.Draws) : Wording.Percent(best[group]);
}
