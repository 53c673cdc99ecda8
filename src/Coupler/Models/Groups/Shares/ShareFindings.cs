using System.Text.Json;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Words;

namespace ClassCoupler.Models.Groups.Shares;

/// <summary>Tells the answer to a test of shares.</summary>
internal sealed class ShareFindings
{
    private const int MostCountsListed = 12;

    private readonly CrossTable table;
    private readonly GroupNames names;
    private readonly ShareColumns columns;
    private readonly double[]? stated;
    private readonly double[] priorCounts;
    private readonly JsonElement request;

    public ShareFindings(JsonElement request)
    {
        this.request = request;
        table = CrossTableJson.Stored(request);
        columns = new ShareColumns(table.GroupCount, table.Categories.Length);
        var alternative = Enum.Parse<Alternative>(ShareSettings.Alternative.StoredIn(request).ToString(), ignoreCase: true);
        names = new GroupNames(table.Groups, new Hypothesis(table.GroupCount, 0, alternative));
        stated = table.GroupCount == 1 ? CrossTableJson.StoredNumbers(ShareSettings.NullShares.StoredIn(request)) : null;
        priorCounts = CrossTableJson.StoredNumbers(ShareSettings.PriorCounts.StoredIn(request));
    }

    private (string Question, string Null, string Other) Words => table.GroupCount switch
    {
        1 when stated?.Distinct().Count() == 1 =>
            ($"Do the {columns.Categories} categories have equal shares?", "the shares are equal", "the shares are not equal"),
        1 =>
            ($"Do the {columns.Categories} categories have the stated shares?", "the shares are as stated", "the shares are not as stated"),
        2 => (
            $"Do {names.Quoted(0)} and {names.Quoted(1)} have the same shares of the {columns.Categories} categories?",
            "the groups have the same shares",
            "the groups' shares differ"),
        _ => (
            $"Do the {table.GroupCount} groups have the same shares of the {columns.Categories} categories?",
            "all groups have the same shares",
            "some groups' shares differ"),
    };

    public Premises Premises() => new(Words.Other, Questions.Words.Premises.Vague.Estimate, [.. PriorInWords()]);

    public Findings Tell(Answer answer)
    {
        var nullPrior = CommonSettings.NullProbability.StoredIn(request).GetDouble();
        var (question, none, other) = Words;
        var patterns = GroupPosterior.Pairs.In(answer) is { } pairs ? new PatternFindings(names, "shares", answer, pairs) : null;
        var cells = new CellFindings(table, names, answer, ShareQuestion.Normalised(stated ?? table.Pooled()), other);
        Section[] counts = [new("The counts", cells.Counts())];
        var figures = cells.Intervals();
        Section[] further = figures.Length == 1 ? [] : [new("Further categories") { Figures = figures[1..] }];
        Section[] equalGroups = patterns is null ? [] : [patterns.Section()];
        return new Findings(question, none, other, ListedPosterior.Logit(nullPrior) - answer.LogBayesFactor)
        {
            SlabNote = "A narrower prior is also moved toward " + (table.GroupCount == 1
                ? "the null's shares."
                : "the pooled shares of these data, so it is not one that could have been chosen beforehand."),
            Lead = cells.FitsATerminal ? counts : [],
            Estimates = [.. cells.Facts(), .. patterns?.Facts() ?? []],
            Data = [Sizes()],
            Prior = [$"probability {Figures.Exact(nullPrior)} that {none}", .. PriorInWords()],
            Figure = figures[0],
            Sections = [.. cells.FitsATerminal ? [] : counts, .. equalGroups, .. further],
            Meanings = answer.Parameters.Keys.Index().ToDictionary(column => column.Item, column => Meaning(column.Index)),
            AveragedOver = names.Hypothesis.HasPatterns ? "all patterns" : "both hypotheses",
            Subjects = table.GroupCount == 1 ? table.Categories : [.. table.Groups.Select((group, i) => group.Label(i))],
        };
    }

    private string Sizes() => Counted((long)table.Counts.Sum(row => row.Sum()), "observation")
        + (table.GroupCount == 1 ? "" : $" in {table.GroupCount} groups, whose sizes are taken as fixed");

    private IEnumerable<string> PriorInWords()
    {
        var each = table.Categories.Zip(priorCounts, (name, count) => $"{Figures.Of(count, 6)} for {Quote(name)}");
        yield return priorCounts switch
        {
            [1] => "uniform on the shares",
            [var all] => $"Dirichlet on the shares, with a count of {Figures.Of(all, 6)} for each category",
            { Length: <= MostCountsListed } => $"Dirichlet on the shares, with the counts {string.Join(", ", each)}",
            _ => $"Dirichlet on the shares, with counts that add up to {Figures.Of(priorCounts.Sum(), 6)}",
        };
        if (names.Hypothesis.Alternative == Alternative.AllDiffer)
            yield return "if they differ, every group has shares of its own";
    }

    private string Meaning(int column)
    {
        var (group, category) = Math.DivRem(column, columns.Categories);
        var name = Quote(table.Categories[category]);
        if (group == table.GroupCount)
            return $"Difference in {name}, {names.Quoted(0)} − {names.Quoted(1)}";
        return table.GroupCount == 1 ? $"Share of {name}" : $"Share of {name} in {names.Quoted(group)}";
    }
}
