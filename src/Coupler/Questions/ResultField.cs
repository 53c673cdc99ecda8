using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace ClassCoupler.Questions;

/// <summary>A field of <c>result.json</c> that only some questions have. Its OpenAPI schema follows from its type.</summary>
internal abstract record ResultField(string Name, string Help)
{
    public abstract JsonTypeInfo Type { get; }
}

/// <summary>Its type is looked up only when needed, since a serializer's start is a good part of a short run.</summary>
internal sealed record ResultField<T>(string Name, string Help, Func<JsonTypeInfo<T>> Typed) : ResultField(Name, Help)
{
    public override JsonTypeInfo Type => Typed();

    public KeyValuePair<string, JsonElement> With(T value) => new(Name, JsonSerializer.SerializeToElement(value, Typed()));

    public T? In(Answer answer) => answer.Details.TryGetValue(Name, out var json) ? json.Deserialize(Typed()) : default;
}
