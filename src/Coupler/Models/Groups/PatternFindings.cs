using ClassCoupler.Questions;
using ClassCoupler.Questions.Words;

namespace ClassCoupler.Models.Groups;

/// <summary>Tells which of three or more groups are equal.</summary>
internal sealed class PatternFindings(GroupNames words, string quantity, Answer answer, PairSummary[] pairs)
{
    private const int PatternsInBrief = 3;
    private const int PatternsInFull = 8;

    public Fact[] Facts() =>
    [
        new("Likeliest patterns", [.. Likeliest(PatternsInBrief).Select(i => $"{words.Class(i)}: {Probability(i)}")])
        {
            HasOwnTable = true,
        },
        new("Probability equal", [.. pairs.GroupBy(pair => pair.First).Select(row => string.Join(", ", row.Select(InWords)))])
        {
            HasOwnTable = true,
        },
    ];

    public Section Section() => new("Which groups are equal", Matrix(), Patterns());

    private IEnumerable<int> Likeliest(int count) =>
        Enumerable.Range(0, answer.Classes.Count).OrderByDescending(i => answer.Classes[i].Probability).Take(count);

    private string Probability(int index) => Wording.Percent(answer.Classes[index].Probability);

    private string InWords(PairSummary pair) =>
        $"{words.Short(pair.First - 1)} = {words.Short(pair.Second - 1)}: {Wording.Percent(pair.ProbabilityEqual)}";

    private Grid Matrix()
    {
        var columns = Enumerable.Range(1, words.GroupCount - 1).ToList();

        // The last group has no cell in its row, which is needed only to say what its number stands for.
        var rows = Enumerable.Range(0, words.Short(0) == words.Name(0) ? words.GroupCount - 1 : words.GroupCount);
        return new Grid(
            "pairs",
            $"The probability that two groups have the same {quantity}",
            ["", .. columns.Select(words.Short)],
            [.. rows.Select(first => (Cell[])[words.Full(first), .. columns.Select(second => CellOf(first, second))])]);
    }

    private Cell CellOf(int first, int second) =>
        Array.Find(pairs, pair => pair.First == first + 1 && pair.Second == second + 1) is { } found
            ? Cell.OfProbability(found.ProbabilityEqual)
            : "";

    private Grid Patterns() => new(
        "patterns",
        Invariant($"The likeliest of the {answer.Classes.Count:N0} patterns; a bar parts groups that differ"),
        ["Pattern", "Probability"],
        [.. Likeliest(PatternsInFull).Select(i => (Cell[])[words.Class(i), Probability(i)])]);
}
