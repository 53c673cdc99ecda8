using System.Text.Json.Nodes;

namespace ClassCoupler.Tests.Support;

/// <summary>Parts of seeded requests.</summary>
internal static class Chance
{
    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static double LogUniform(this Random random, double low, double high) => low * Math.Pow(high / low, random.NextDouble());

    public static JsonArray ToJson(this IEnumerable<double> numbers) => [.. numbers.Select(number => (JsonNode)number)];
}
