using ClassCoupler.Numerics;
using ClassCoupler.Requests;
using ClassCoupler.Results;
using ClassCoupler.Summaries;

namespace ClassCoupler.Formats.Reports;

/// <summary>One thing that a summary tells: a label, and a line or more about it.</summary>
internal sealed record Fact(string Label, params IReadOnlyList<string> Lines)
{
    /// <summary>Whether the report has room to show it more fully.</summary>
    public bool HasOwnTable { get; init; }
}

/// <summary>A result in words, as the terminal and the report both tell it.</summary>
internal sealed class Findings(Result result)
{
    private const int FewDraws = 1000;
    private const int MostPatterns = 3;

    private readonly Request request = result.Request;

    public Vocabulary Words { get; } = new(result);

    /// <summary>Which hypothesis the data favour and how strongly, on the customary scale after Jeffreys.</summary>
    public string Verdict => Math.Exp(Math.Abs(result.LogBayesFactor)) switch
    {
        < 1.1 => "The data favour neither hypothesis.",
        < 3 => $"Weak evidence that {Favoured}: too little to settle it.",
        < 10 => $"Moderate evidence that {Favoured}.",
        < 30 => $"Strong evidence that {Favoured}.",
        < 100 => $"Very strong evidence that {Favoured}.",
        _ => $"Extremely strong evidence that {Favoured}.",
    };

    public string Explanation =>
        $"The data are {Figures.OfLog(Math.Abs(result.LogBayesFactor))} times as likely if {Favoured} as if "
            + $"{(FavoursNull ? Words.Other : Words.Null)}.";

    /// <summary>The posterior log odds on the null, which stay finite where its probability is 0 or 1 as a double.</summary>
    public double NullLogOdds =>
        Math.Log(request.NullProbability) - LogMath.Log1p(-request.NullProbability) - result.LogBayesFactor;

    /// <summary>The parameters that the null fixes. The first is the one tested; three or more groups have none.</summary>
    public IEnumerable<KeyValuePair<string, ParameterSummary>> Effects =>
        result.Parameters.Where(p => p.Value.Histogram.AtomValue is not null);

    public long AlternativeDraws => request.Draws - result.Classes[0].Draws;

    public IEnumerable<Fact> Facts =>
    [
        new(
            "Probability",
            $"{Wording.PercentOfOdds(NullLogOdds)} that {Words.Null}",
            $"{Wording.PercentOfOdds(-NullLogOdds)} that {Words.Other}"),
        new("Bayes factor", $"{Figures.OfLog(result.LogBayesFactor)}, alternative over null"),
        .. Effects.Select(effect => Effect(effect.Key, effect.Value)),
        .. Direction(),
        .. Words.GroupCount == 1 ? [] : result.Parameters.Take(Words.GroupCount).Select(p => Location(p.Key, p.Value)),
        .. result.Pairs is null
            ? []
            : (Fact[])[Patterns() with { HasOwnTable = true }, Pairs(result.Pairs) with { HasOwnTable = true }],
        new("Data", [.. request.Model.Groups.Select(Data)]),
        new("Model", request.Model.Name),
        new("Prior", [NullPrior, .. request.Model.PriorInWords.Split("; ")]),
        new(
            "Draws",
            Invariant($"{request.Draws:N0} exact and independent, seed {request.Seed}"),
            Invariant($"{result.Classes[0].Draws:N0} in the null, a share of {NullShare()}"),
            $"mean coupling time {Figures.Of(result.CouplingTime.Mean, 4)}"),
    ];

    private string NullPrior => $"probability {Figures.Exact(request.NullProbability)} that {Words.Null}";

    private bool FavoursNull => result.LogBayesFactor < 0;

    private string Favoured => FavoursNull ? Words.Null : Words.Other;

    /// <summary>The indices of the classes, the likeliest first.</summary>
    public IEnumerable<int> ClassesByProbability() =>
        Enumerable.Range(0, result.Classes.Count).OrderByDescending(i => result.Classes[i].Probability);

    private Fact Effect(string name, ParameterSummary effect)
    {
        var rough = AlternativeDraws < FewDraws ? $", roughly: from only {Counted(AlternativeDraws, "draw")}" : "";
        var ifPresent = effect.GivenAlternative is { } given
            ? $"{Wording.Estimate(given)} if {Words.Other}{rough}"
            : $"no draw to estimate it from if {Words.Other}";
        return result.Classes[0].Draws == 0
            ? new Fact(Words.Meaning(name), Wording.Estimate(effect) + rough)
            : new Fact(Words.Meaning(name), ifPresent, $"{Wording.Estimate(effect)} over both hypotheses");
    }

    private Fact Location(string name, ParameterSummary location) =>
        new(
            Words.Meaning(name),
            $"{Wording.Estimate(location)} over {(result.Pairs is null ? "both hypotheses" : "all patterns")}");

    private IEnumerable<Fact> Direction()
    {
        if (Words.GroupCount != 2 || Effects.FirstOrDefault().Value?.ProbabilityPositive is not { } positive)
            yield break;

        var above = (long)Math.Round(positive * request.Draws);
        yield return new Fact(
            "Which is higher",
            $"{Words.Quoted(0)} beats {Words.Quoted(1)}: {Wording.Share(above, request.Draws)}",
            $"{Words.Quoted(1)} beats {Words.Quoted(0)}: {Wording.Share(AlternativeDraws - above, request.Draws)}");
    }

    private Fact Patterns() => new("Likeliest patterns", [.. ClassesByProbability().Take(MostPatterns).Select(Pattern)]);

    private string Pattern(int index) => $"{Words.Class(index)}: {Wording.Percent(result.Classes[index].Probability)}";

    private Fact Pairs(IReadOnlyList<PairSummary> pairs) =>
        new("Probability equal", [.. pairs.GroupBy(pair => pair.First).Select(row => string.Join(", ", row.Select(Pair)))]);

    private string Pair(PairSummary pair) =>
        $"{Words.Short(pair.First - 1)} = {Words.Short(pair.Second - 1)}: {Wording.Percent(pair.ProbabilityEqual)}";

    private string NullShare() =>
        $"{Bound(result.NullShare.Estimate)} (95% interval {Bound(result.NullShare.Lower)} to {Bound(result.NullShare.Upper)})";

    private string Bound(double share) => Wording.ToUnit(share, (result.NullShare.Upper - result.NullShare.Lower) / 10);

    private string Data(Group group, int index)
    {
        var location = result.Parameters.GetAt(index).Value;
        var totals = group.Values is { } values
            ? Counted(values.Length, "value")
            : string.Join(
                ", ", group.Totals.Select(total => $"{total.Key} {Total(total.Value, location.GivenAlternative ?? location)}"));
        return Words.GroupCount == 1 ? totals : $"{Words.Full(index)}: {totals}";
    }

    // A total near the estimate, such as a mean far from zero, needs as many digits as the estimate does.
    private static string Total(double value, ParameterSummary location)
    {
        if (double.IsInteger(value) && Math.Abs(value) < 1e15)
            return Invariant($"{value:N0}");

        var isNear = Math.Abs(value - location.Quantiles["0.5"]) < 0.01 * Math.Abs(value) && Wording.Width(location) > 0;
        return isNear ? Wording.ToUnit(value, Wording.Width(location) / 100, 4) : Figures.Of(value, 4);
    }
}
