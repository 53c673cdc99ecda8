using System.Text.Json;
using System.Text.Json.Serialization;
using ClassCoupler.Data;
using ClassCoupler.Questions;
using ClassCoupler.Questions.Words;
using ClassCoupler.Requests;
using ClassCoupler.Summaries;
using ClassCoupler.Wrappers;

namespace ClassCoupler.Results;

/// <summary>The document <c>result.json</c>, whose fields docs/requests-and-results.md defines.</summary>
internal sealed record Result(
    int FormatVersion,
    int SamplerVersion,
    StoredRequest Request,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<ColumnUse>? Columns,
    double NullProbability,
    double LogBayesFactor,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? LogBayesFactorError,
    NullShare NullShare,
    IReadOnlyList<ClassSummary> Classes,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<TermSummary>? Terms,
    OrderedDictionary<string, ParameterSummary> Parameters,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] long? GivenAlternativeDraws,
    CouplingTimeSummary CouplingTime,
    Check Check,
    IReadOnlyList<string> Warnings)
{
    public const int CurrentFormat = 1;

    /// <summary>Their messages are among the <see cref="Warnings"/> too. A stored result may have none listed.</summary>
    public IReadOnlyList<Caution> Cautions { get; set; } = [];

    /// <summary>The fields that only some questions have.</summary>
    [JsonExtensionData]
    public Dictionary<string, JsonElement> Details { get; set; } = [];

    /// <exception cref="JsonException">The text is not a result.</exception>
    public static Result FromJson(ReadOnlySpan<byte> utf8) =>
        JsonSerializer.Deserialize(utf8, ResultJson.Default.Result) ?? throw new JsonException("A result cannot be null.");

    public byte[] ToJson() => [.. JsonSerializer.SerializeToUtf8Bytes(this, ResultJson.Default.Result), (byte)'\n'];

    public Answer ToAnswer() => new(LogBayesFactor, Classes, Parameters, Terms ?? [], Details) { FurtherDraws = GivenAlternativeDraws };

    /// <exception cref="NotSupportedException">The result is of a later release, with a model that this one lacks.</exception>
    public Findings Describe(Catalog catalog, FieldNames? names = null) => Wrapping.Describe(
        catalog.Find(Request.Model) ?? throw new NotSupportedException($"This release has no model {Quote(Request.Model)}."),
        Request.Json,
        ToAnswer() with { Names = names ?? FieldNames.Json });
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, WriteIndented = true, NewLine = "\n")]
[JsonSerializable(typeof(Result))]
internal sealed partial class ResultJson : JsonSerializerContext;
