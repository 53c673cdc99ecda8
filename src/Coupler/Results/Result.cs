using System.Text.Json;
using System.Text.Json.Serialization;
using ClassCoupler.Requests;
using ClassCoupler.Summaries;

namespace ClassCoupler.Results;

/// <summary>The document <c>result.json</c>, whose fields docs/requests-and-results.md defines.</summary>
internal sealed record Result(
    int FormatVersion,
    int SamplerVersion,
    [property: JsonConverter(typeof(RequestConverter))] Request Request,
    double NullProbability,
    double LogBayesFactor,
    NullShare NullShare,
    IReadOnlyList<ClassSummary> Classes,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<PairSummary>? Pairs,
    OrderedDictionary<string, ParameterSummary> Parameters,
    CouplingTimeSummary CouplingTime,
    Check Check,
    IReadOnlyList<string> Warnings)
{
    public const int CurrentFormat = 1;

    /// <exception cref="JsonException">The text is not a result.</exception>
    public static Result FromJson(ReadOnlySpan<byte> utf8) =>
        JsonSerializer.Deserialize(utf8, ResultJson.Default.Result) ?? throw new JsonException("A result cannot be null.");

    public byte[] ToJson() => [.. JsonSerializer.SerializeToUtf8Bytes(this, ResultJson.Default.Result), (byte)'\n'];
}

/// <summary>The share of draws in the null, with its 95% Wilson interval.</summary>
internal sealed record NullShare(double Estimate, double Lower, double Upper)
{
    private const double Z = 1.959963984540054;

    public static NullShare Of(long nulls, long draws)
    {
        double share = (double)nulls / draws, pull = Z * Z / draws;
        var centre = (share + pull / 2) / (1 + pull);
        var reach = Math.Sqrt(pull * (share * (1 - share) + pull / 4)) / (1 + pull);
        return new NullShare(share, nulls == 0 ? 0 : centre - reach, nulls == draws ? 1 : centre + reach);
    }
}

internal sealed record ClassSummary(string Name, double Probability, long Draws);

/// <summary>Groups are numbered from 1.</summary>
internal sealed record PairSummary(int First, int Second, double ProbabilityEqual);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, WriteIndented = true, NewLine = "\n")]
[JsonSerializable(typeof(Result))]
internal sealed partial class ResultJson : JsonSerializerContext;

internal sealed class RequestConverter : JsonConverter<Request>
{
    public override Request Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        RequestReader.Read(JsonElement.ParseValue(ref reader));

    public override void Write(Utf8JsonWriter writer, Request value, JsonSerializerOptions options) => value.WriteTo(writer);
}
