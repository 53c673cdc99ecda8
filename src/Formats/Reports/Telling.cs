using ClassCoupler.Formats.Requests;
using ClassCoupler.Questions.Words;
using ClassCoupler.Requests;
using ClassCoupler.Results;

namespace ClassCoupler.Formats.Reports;

/// <summary>A result in words, as the terminal and the report both tell it: its question's findings, and what every result has.</summary>
internal sealed class Telling(Result result, Catalog catalog)
{
    public Findings Findings { get; } = result.Describe(catalog, new FlagNames(catalog, result.Request.Model));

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

    public string Explanation
    {
        get
        {
            var assumed = Findings.NullAsAssumed ?? Findings.Null;
            var (better, worse) = FavoursNull ? (assumed, Findings.Alternative) : (Findings.Alternative, assumed);
            return $"The data are {Figures.OfLog(Math.Abs(result.LogBayesFactor))} times as likely if {better} as if {worse}.";
        }
    }

    /// <summary>Each with the flags to try.</summary>
    public IEnumerable<string> Cautions =>
        result.Cautions.Select(caution => OneLine(caution.In(new FlagNames(catalog, result.Request.Model))));

    /// <summary>Those that are not cautions too.</summary>
    public IEnumerable<string> Warnings => result.Warnings.Where(warning => result.Cautions.All(caution => caution.Message != warning));

    public IEnumerable<Fact> Facts =>
    [
        new(
            "Probability",
            $"{Wording.PercentOfOdds(Findings.NullLogOdds)} that {Findings.Null}",
            $"{Wording.PercentOfOdds(-Findings.NullLogOdds)} that {Findings.Alternative}"),
        new("Bayes factor", $"{Figures.OfLog(result.LogBayesFactor)}, alternative over null{FactorError}"),
        .. Findings.Estimates,
        new("Data", Findings.Data),
        .. ColumnsUsed(),
        new("Model", result.Request.Model),
        new("Prior", Findings.Prior),
        new("Draws", [.. Draws()]),
    ];

    private bool FavoursNull => result.LogBayesFactor < 0;

    private string Favoured => FavoursNull ? Findings.Null : Findings.Alternative;

    private string FactorError => result.LogBayesFactorError is { } error ? $" (standard error {Figures.Of(100 * error, 2)}%)" : "";

    private Fact[] ColumnsUsed()
    {
        var settings = catalog.Find(result.Request.Model) is { } kind ? catalog.SettingsOf(kind).ToList() : [];
        string Role(string path) => settings.Find(setting => setting.Path == path)?.Label.ToLowerInvariant() ?? OneLine(path);
        var roles = (result.Columns ?? []).GroupBy(use => use.Field, use => use.Name).Select(names => $"{Role(names.Key)}: {List(names)}");
        return result.Columns is null ? [] : [new Fact("Columns", [.. roles])];
    }

    private IEnumerable<string> Draws()
    {
        yield return Invariant($"{result.Request.Draws:N0} exact and independent, seed {result.Request.Seed}");
        yield return Invariant($"{result.Classes[0].Draws:N0} in the null, a share of {NullShare()}");
        if (result.GivenAlternativeDraws is { } further)
            yield return Invariant($"{further:N0} more of the alternative alone, for the estimates given it");
        yield return $"mean coupling time {Figures.Of(result.CouplingTime.Mean, 4)}";
    }

    private string NullShare()
    {
        var share = result.NullShare;
        string Bound(double value) => Wording.ToUnit(value, (share.Upper - share.Lower) / 10);
        return $"{Bound(share.Estimate)} (95% interval {Bound(share.Lower)} to {Bound(share.Upper)})";
    }
}
