using System.Text.Json;
using System.Text.Json.Serialization;
using ClassCoupler.Summaries;

namespace ClassCoupler.Questions;

/// <summary>The numbers of a result, as a question gets them to tell and to judge.</summary>
internal sealed record Answer(
    double LogBayesFactor,
    IReadOnlyList<ClassSummary> Classes,
    OrderedDictionary<string, ParameterSummary> Parameters,
    IReadOnlyList<TermSummary> Terms,
    IReadOnlyDictionary<string, JsonElement> Details)
{
    public static IReadOnlyDictionary<string, JsonElement> NoDetails { get; } = new Dictionary<string, JsonElement>();

    /// <summary>What the reader calls the request's fields.</summary>
    public FieldNames Names { get; init; } = FieldNames.Json;

    /// <summary>How many further draws the estimates given the alternative rest on; null if on the run's own.</summary>
    public long? FurtherDraws { get; init; }

    public long Draws => Classes.Sum(of => of.Draws);

    public long AlternativeDraws => Draws - Classes[0].Draws;

    /// <summary>How many draws the estimates given the alternative rest on.</summary>
    public long GivenAlternativeDraws => FurtherDraws ?? AlternativeDraws;
}

internal sealed record ClassSummary(string Name, double Probability, long Draws);

/// <summary>An effect that may be zero.</summary>
/// <param name="Name">As the user knows it.</param>
/// <param name="Probability">That it is not zero.</param>
/// <param name="StandardError">Of that probability; 0 where it is exact.</param>
/// <param name="LogBayesFactor">For the effect; null where there is none to give, as for a term that is always in.</param>
internal sealed record TermSummary(string Name, double Probability, double StandardError, double? LogBayesFactor)
{
    public const string AtLeast = "atLeast", AtMost = "atMost";

    /// <summary>The standard error of <see cref="LogBayesFactor"/>, where that comes from counting draws.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? LogBayesFactorError { get; init; }

    /// <summary><see cref="AtLeast"/> or <see cref="AtMost"/> where too few draws fell on one side to give more than a bound.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? LogBayesFactorIs { get; init; }

    /// <summary>Its size if it is not zero; null where no single number tells that.</summary>
    public Estimate? Estimate { get; init; }

    /// <summary>For one of many tests: the same free of the data's unit, where its model has such a parameter.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Estimate? Standardised { get; init; }

    /// <summary>The parameters that are zero without it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Parameters { get; init; }

    /// <summary>For one of many tests: its own.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<Caution>? Cautions { get; init; }

    /// <inheritdoc cref="Cautions"/>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Warnings { get; init; }
}

/// <summary>A posterior median, with its central 95% interval.</summary>
internal sealed record Estimate(double Median, double Lower, double Upper)
{
    /// <summary>What it is of, where the result's own parameters do not include that.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Parameter { get; init; }

    /// <summary>That parameter's value under the null, if it has a single one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? NullValue { get; init; }

    public static Estimate Of(ParameterSummary of) => new(of.Quantiles["0.5"], of.Quantiles["0.025"], of.Quantiles["0.975"]);
}
