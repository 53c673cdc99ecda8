using System.Text.Json;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Words;
using ClassCoupler.Summaries;

namespace ClassCoupler.Models.Groups;

/// <summary>Tells the answer to a test of groups.</summary>
internal sealed class GroupFindings
{
    private readonly GroupKind kind;
    private readonly JsonElement request;
    private readonly Answer answer;
    private readonly Group[] groups;
    private readonly Vocabulary words;
    private readonly double nullPrior;

    public GroupFindings(GroupKind kind, JsonElement request, Answer answer)
    {
        this.kind = kind;
        this.request = request;
        this.answer = answer;
        groups = GroupsJson.Stored(request);
        words = new Vocabulary(kind, groups, Hypothesis.Stored(request, groups.Length));
        nullPrior = CommonSettings.NullProbability.StoredIn(request).GetDouble();
    }

    private double NullLogOdds => ListedPosterior.Logit(nullPrior) - answer.LogBayesFactor;

    private EffectFindings OfEffects => new(answer, words.Null, words.Other, NullLogOdds);

    private string AveragedOver => words.Hypothesis.HasPatterns ? "all patterns" : "both hypotheses";

    /// <summary>The parameters that the null fixes. The first is the one tested; three or more groups have none.</summary>
    private IEnumerable<string> Effects => answer.Parameters.Where(p => p.Value.Histogram.AtomValue is not null).Select(p => p.Key);

    public Findings Tell()
    {
        var ranks = RankedPosterior.Best.In(answer) is { } best ? new RankFindings(words, answer, best) : null;
        var findings = InLines(ranks);
        if (words.Hypothesis.NullInterval is { } interval)
            return new IntervalFindings(words, answer, interval).AddTo(findings);

        return ranks is null || words.Hypothesis.HasPatterns ? findings : findings with
        {
            Lead = [ranks.InFull(Totals)],
            Estimates = [],
            Data = [$"{groups.Length} groups, as in the table"],
            Prior = [.. findings.Prior, $"if they differ, every group has a {kind.Quantity} of its own"],
            Figure = Intervals($"if the {kind.Quantity}s differ", ranks.Ranked),
        };
    }

    private Findings InLines(RankFindings? ranks)
    {
        var patterns = GroupPosterior.Pairs.In(answer) is { } pairs ? new PatternFindings(words, kind.Quantity, answer, pairs) : null;
        Fact[] highest = ranks is null ? [] : [ranks.InBrief()];
        var locations = groups.Length == 1 ? [] : answer.Parameters.Keys.Take(groups.Length);
        return new Findings(words.Question, words.Null, words.Other, NullLogOdds)
        {
            NullAsAssumed = words.NullAsAssumed,
            SlabNote = kind.SlabNote(request, groups.Length),
            Estimates = [.. Effects.Select(Effect), .. Direction(), .. locations.Select(Location), .. highest, .. patterns?.Facts() ?? []],
            Data = [.. groups.Select((_, i) => groups.Length == 1 ? Totals(i) : $"{words.Full(i)}: {Totals(i)}")],
            Prior = [$"probability {Figures.Exact(nullPrior)} that {words.NullAsAssumed}", .. kind.PriorInWords(request)],
            Figure = Effects.FirstOrDefault() is { } tested
                ? Posterior(tested)
                : Intervals("over all patterns of equal groups", answer.Parameters.Values.Take(groups.Length).Index()),
            Sections = patterns is null ? [] : [patterns.Section()],
            Meanings = answer.Parameters.Keys.ToDictionary(name => name, Meaning),
            AveragedOver = AveragedOver,
            Tested = Effects.FirstOrDefault(),
            Subjects = groups.Any(group => group.Name is not null) ? [.. groups.Select((group, i) => group.Label(i))] : [],
        };
    }

    // A total near the estimate, such as a mean far from zero, needs as many digits as the estimate does.
    private static string Total(double value, ParameterSummary location)
    {
        if (double.IsInteger(value) && Math.Abs(value) < 1e15)
            return Invariant($"{value:N0}");

        var isNear = Math.Abs(value - location.Quantiles["0.5"]) < 0.01 * Math.Abs(value) && Wording.Width(location) > 0;
        return isNear ? Wording.ToUnit(value, Wording.Width(location) / 100, 4) : Figures.Of(value, 4);
    }

    private string Meaning(string parameter) => words.Meaning(parameter, answer.Parameters.IndexOf(parameter));

    private Fact Effect(string name) => OfEffects.Estimate(name, Meaning(name));

    private Fact Location(string name) => new(Meaning(name), $"{Wording.Estimate(answer.Parameters[name])} over {AveragedOver}");

    private IEnumerable<Fact> Direction()
    {
        if (groups.Length != 2 || answer.Parameters["difference"].ProbabilityPositive is not { } positive)
            yield break;

        var above = (long)Math.Round(positive * answer.Draws);
        yield return new Fact(
            "Which is higher",
            $"{words.Quoted(0)} beats {words.Quoted(1)}: {Wording.Share(above, answer.Draws)}",
            $"{words.Quoted(1)} beats {words.Quoted(0)}: {Wording.Share(answer.AlternativeDraws - above, answer.Draws)}");
    }

    private string Totals(int index)
    {
        var group = groups[index];
        var location = answer.Parameters.GetAt(index).Value;
        return group.Values is { } values
            ? Counted(values.Length, "value")
            : string.Join(", ", group.Totals.Select(total => $"{total.Key} {Total(total.Value, location.GivenAlternative ?? location)}"));
    }

    private AtomFigure Posterior(string tested) =>
        OfEffects.Posterior(tested, Meaning(tested), groups.Length == 1 ? kind.Quantity : tested);

    private IntervalFigure Intervals(string given, IEnumerable<(int Group, ParameterSummary Of)> rows) => new(
        "The groups",
        Capitalised(kind.Quantity),
        $"Each group's median, with its 50% and 95% intervals, {given}.",
        [.. rows.Select(row => (words.Name(row.Group), row.Of))]);
}
