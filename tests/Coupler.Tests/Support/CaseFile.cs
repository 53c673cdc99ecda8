using System.Text.Json.Nodes;

namespace ClassCoupler.Tests.Support;

/// <summary>Named requests with reference values, from a file beside the model tests.</summary>
internal sealed class CaseFile(string file)
{
    private readonly string text = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Models", file));

    /// <summary>
    /// Posteriors by quadrature, confirmed by importance sampling on the joint density. The data are the paper's, or from
    /// the public sets credited in examples/data, or made up to be awkward.
    /// </summary>
    public static CaseFile KnownPosteriors { get; } = new("known-posteriors.json");

    /// <summary>
    /// By mpmath at 40 digits, integrating over other coordinates than the product does; for Student-t, by a grid in R.
    /// </summary>
    public static CaseFile ExtremeBayesFactors { get; } = new("extreme-bayes-factors.json");

    public TheoryData<string> Names => [.. Cases.Select(item => item.At("name").ToString())];

    private IEnumerable<JsonNode> Cases => (JsonNode.Parse(text)?.AsArray() ?? []).OfType<JsonNode>();

    public JsonNode this[string name] => Cases.Single(item => item.At("name").ToString() == name);
}

internal static class JsonPaths
{
    public static JsonNode At(this JsonNode node, string name) => node[name] ?? throw new KeyNotFoundException(name);

    public static double Number(this JsonNode? node) =>
        double.Parse(node?.ToJsonString() ?? "", System.Globalization.CultureInfo.InvariantCulture);

    public static IEnumerable<JsonNode> Items(this JsonNode node) => node is JsonArray list ? list.OfType<JsonNode>() : [node];
}
