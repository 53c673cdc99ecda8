using System.Text.Json.Nodes;

namespace ClassCoupler.Tests.Support;

/// <summary>Named requests with reference values, from a file beside the model tests.</summary>
internal sealed class CaseFile(string file)
{
    private readonly string text = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Models", file));

    /// <summary>
    /// Log Bayes factors, null probabilities and points of distribution functions. The data are the paper's, or from the public
    /// sets credited in examples/data, or made up to be awkward. Models/references/recompute.py computes the values anew, by
    /// quadrature in mpmath. It agrees to 1.1e-6, except that the Student-t distribution functions here are up to 2.8e-4 off.
    /// </summary>
    public static CaseFile KnownPosteriors { get; } = new("known-posteriors.json");

    /// <summary>
    /// Log Bayes factors at the edges of what the models accept. The same script agrees with them to 4.1e-7, and with those
    /// above a million to 16 digits.
    /// </summary>
    public static CaseFile ExtremeBayesFactors { get; } = new("extreme-bayes-factors.json");

    /// <summary>The further priors and nulls, on ordinary and on extreme data. Models/references/priors.R writes the file.</summary>
    public static CaseFile KnownPriors { get; } = new("known-priors.json");

    public TheoryData<string> Names => [.. Cases.Select(item => item.At("name").ToString())];

    private IEnumerable<JsonNode> Cases => (JsonNode.Parse(text)?.AsArray() ?? []).OfType<JsonNode>();

    public JsonNode this[string name] => Cases.Single(item => item.At("name").ToString() == name);

    public bool Has(string name) => Cases.Any(item => item.At("name").ToString() == name);
}

internal static class JsonPaths
{
    public static JsonNode At(this JsonNode node, string name) => node[name] ?? throw new KeyNotFoundException(name);

    public static double Number(this JsonNode? node) =>
        double.Parse(node?.ToJsonString() ?? "", System.Globalization.CultureInfo.InvariantCulture);

    public static IEnumerable<JsonNode> Items(this JsonNode node) => node is JsonArray list ? list.OfType<JsonNode>() : [node];
}
