using System.Text.Json;
using System.Text.Json.Serialization;
using ClassCoupler.Questions;
using ClassCoupler.Requests;

namespace ClassCoupler.Results;

/// <summary>
/// A result's request, as it was written. It is never checked again, so that a rule which a later release makes stricter
/// cannot lock anyone out of an old result.
/// </summary>
[JsonConverter(typeof(Converter))]
internal sealed record StoredRequest(JsonElement Json)
{
    public string Model => Json.GetProperty("model").ToString();

    public string Candidates => CommonSettings.Candidates.StoredIn(Json).ToString();

    public string Coupling => RunSettings.Coupling.StoredIn(Json).ToString();

    public long Draws => RunSettings.Draws.StoredIn(Json).GetInt64();

    public long Seed => RunSettings.Seed.StoredIn(Json).GetInt64();

    public bool KeepDraws => RunSettings.KeepDraws.StoredIn(Json).GetBoolean();

    public static StoredRequest Of(Request request) => new(JsonElement.Parse(request.ToJson()));

    public byte[] ToJson() => JsonSerializer.SerializeToUtf8Bytes(this, ResultJson.Default.StoredRequest);

    internal sealed class Converter : JsonConverter<StoredRequest>
    {
        public override StoredRequest Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(JsonElement.ParseValue(ref reader));

        public override void Write(Utf8JsonWriter writer, StoredRequest value, JsonSerializerOptions options) => value.Json.WriteTo(writer);
    }
}
