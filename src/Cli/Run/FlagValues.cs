using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace ClassCoupler.Cli.Run;

/// <summary>The kinds of text that follow a flag.</summary>
internal static class FlagValues
{
    public static FlagReader Text { get; } = (text, _) => text;

    public static FlagReader Truth { get; } = (text, _) => bool.Parse(text);

    /// <summary>Naming the column that identifies a pair says that the data are paired.</summary>
    public static FlagReader PairKey { get; } = (text, request) =>
    {
        request["paired"] = true;
        return text;
    };

    /// <summary>Takes two-sided for twoSided, as flags are usually spelled.</summary>
    public static FlagReader Choice { get; } = (text, _) => text is "two-sided" or "two.sided" ? "twoSided" : text;

    public static FlagReader Number { get; } = (text, _) => NumberIn(text);

    /// <summary>A whole number, so that commas between its thousands can mean nothing else.</summary>
    public static FlagReader Count { get; } = (text, _) =>
        text.Split(',', '_') is [{ Length: >= 1 and <= 3 }, _, ..] parts && parts.Skip(1).All(part => part.Length == 3)
            ? NumberIn(string.Concat(parts))
            : NumberIn(text);

    /// <summary>Names between commas. One that holds a comma stands in double quotes, as in a CSV file.</summary>
    public static FlagReader Names { get; } = (text, _) =>
    {
        var (names, name, isQuoted) = (new JsonArray(), new StringBuilder(), false);
        for (var i = 0; i <= text.Length; i++)
        {
            if (i == text.Length || (text[i] == ',' && !isQuoted))
            {
                names.Add((JsonNode)name.ToString().Trim());
                name.Clear();
            }
            else if (text[i] == '"' && isQuoted && text.AsSpan(i + 1) is ['"', ..])
            {
                name.Append(text[i++]);
            }
            else if (text[i] == '"' && (isQuoted || string.IsNullOrWhiteSpace(name.ToString())))
            {
                isQuoted = !isQuoted;
            }
            else
            {
                name.Append(text[i]);
            }
        }

        return isQuoted ? null : names;
    };

    public static FlagReader RatePrior { get; } = (text, request) =>
        request["model"]?.ToString() == "poisson"
            ? Prior("gamma", "shape", "rate")(text, request)
            : Prior("beta", "alpha", "beta")(text, request);

    public static FlagReader Prior(string family, params string[] parameters) => (text, _) =>
    {
        var numbers = Array.ConvertAll(text.Split(','), NumberIn);
        if (numbers.Length != parameters.Length || numbers.Contains(null))
            return null;

        var prior = new JsonObject { ["family"] = family };
        for (var i = 0; i < parameters.Length; i++)
            prior[parameters[i]] = numbers[i];
        return prior;
    };

    private static JsonNode? NumberIn(string text) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
            ? (JsonNode)number
            : null;
}
