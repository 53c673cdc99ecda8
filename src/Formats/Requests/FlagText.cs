using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Formats.Requests;

/// <summary>The kinds of text that follow a flag. Each reader gives null if the text has the wrong form.</summary>
internal static class FlagText
{
    public static double? Number(string text) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : null;

    public static JsonArray? Numbers(string text) => text.Split(',').Select(Number).ToList() is var numbers && !numbers.Contains(null)
        ? new JsonArray([.. numbers.Select(number => (JsonNode?)number)])
        : null;

    /// <summary>A whole number, so that commas between its thousands can mean nothing else.</summary>
    public static double? Count(string text) =>
        text.Split(',', '_') is [{ Length: >= 1 and <= 3 }, _, ..] parts && parts.Skip(1).All(part => part.Length == 3)
            ? Number(string.Concat(parts))
            : Number(text);

    /// <summary>Takes two-sided or two.sided for twoSided, as flags and R spell it. The request's reader refuses any other text.</summary>
    public static string Choice(string text, ChoiceSetting setting)
    {
        var words = text.Split('-', '.');
        var joined = words[0] + string.Concat(words.Skip(1).Where(word => word.Length > 0).Select(Capitalised));
        return setting.Choices.Any(choice => choice.Name == joined) ? joined : text;
    }

    public static JsonObject? Prior(string text, PriorFamily family)
    {
        double[] numbers = [.. text.Split(',').Select(part => Number(part) ?? double.NaN)];
        return numbers.Length == family.Parameters.Count && !numbers.Any(double.IsNaN) ? new Prior(family, numbers).ToJson() : null;
    }

    /// <summary>A prior of the family with this one number, and with those of the present prior that the family has too.</summary>
    public static JsonObject? PartOfPrior(string text, PriorFamily family, PriorParameter parameter, JsonNode? present)
    {
        if (Number(text) is not { } number)
            return null;

        var prior = new JsonObject { ["family"] = family.Name };
        foreach (var other in family.Parameters)
        {
            if ((present as JsonObject)?[other.Name] is { } kept)
                prior[other.Name] = kept.DeepClone();
        }

        prior[parameter.Name] = number;
        return prior;
    }

    /// <summary>Two ends. One that is open is left blank or is infinite, as R and Python spell that, and becomes null.</summary>
    public static JsonArray? Interval(string text)
    {
        if (text.Replace('−', '-').ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries) is not [var low, var high])
            return null;

        var isLowRead = Number(low) is not null || low is "" or "-inf" or "-infinity" or "-∞";
        var isHighRead = Number(high) is not null || high.TrimStart('+') is "" or "inf" or "infinity" or "∞";
        return isLowRead && isHighRead ? new JsonArray(Number(low), Number(high)) : null;
    }

    /// <summary>Names between commas. One that holds a comma stands in double quotes, as in a CSV file.</summary>
    public static JsonArray? Names(string text)
    {
        var names = new JsonArray();
        var name = new StringBuilder();
        var isQuoted = false;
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
    }

    /// <summary>The reverse of <see cref="Names"/>.</summary>
    public static string OfNames(IEnumerable<string> names) =>
        string.Join(',', names.Select(name => name.AsSpan().ContainsAny(',', '"') ? $"\"{name.Replace("\"", "\"\"")}\"" : name));

    /// <summary>In single quotes unless a shell would take it as one plain word.</summary>
    public static string ForShell(string text) => text.Length > 0 && text.All(c => char.IsLetterOrDigit(c) || "_.,:+-".Contains(c))
        ? text
        : $"'{OneLine(text).Replace("'", "'\\''")}'";
}
