using System.Text.Json.Nodes;

namespace ClassCoupler.Questions.Fit;

/// <param name="Value">A value that does not belong with the others.</param>
/// <param name="Place">Such as "in row 7". Finding the row can take a pass over the table, so only a few are asked.</param>
internal readonly record struct Stray(double Value, Func<string> Place);

/// <summary>Words the caution <c>outliers</c>.</summary>
internal static class Strays
{
    private const int MostNamed = 5;

    /// <summary>Null if there are none.</summary>
    /// <param name="strays">Enumerated once, since there may be millions.</param>
    /// <param name="noun">What each one is.</param>
    /// <param name="areCells">Whether they stand in a table as they are, so that a code for missing values would remove them.</param>
    /// <param name="ifRight">Ends the sentence "If the data are right,".</param>
    public static Caution? Caution(IEnumerable<Stray> strays, string noun, bool areCells, Phrase ifRight)
    {
        List<string> named = [];
        List<double> different = [];
        var count = 0;
        foreach (var (value, place) in strays)
        {
            if (++count <= MostNamed)
                named.Add($"{Figures.Of(value, 6)} {place()}");
            if (different.Count <= MostNamed && !different.Contains(value))
                different.Add(value);
        }

        if (count == 0)
            return null;

        var seen = $"{Counted(count, noun)} {(count == 1 ? "lies" : "lie")} far outside the spread of the others, "
            + $"and can decide the verdict: {string.Join(", ", named)}{(count > MostNamed ? " and more" : "")}.";
        var asMissing = new Example((TableSettings.Missing.Path, new JsonArray([.. different.Select(v => (JsonNode)Figures.Exact(v))])));
        var ifWrong = areCells && different.Count <= MostNamed
            ? Phrase.Of($"If that is a code for a missing value, try {asMissing}.")
            : Phrase.Of("Check for slips, and for codes that stand for a missing value.");
        return new Caution("outliers", $"{seen} {ifWrong} If the data are right, {ifRight}.");
    }
}
