using System.Text;

namespace ClassCoupler.Messages;

/// <summary>Names, lists and counts as they stand in a sentence.</summary>
internal static class Prose
{
    public const int LongestQuote = 60;

    private const int MostListed = 30;

    /// <summary>Users' text as it may stand in a message: short, and on one line.</summary>
    public static string Excerpt(string text)
    {
        if (text.Length <= LongestQuote)
            return OneLine(text);

        var runes = text.EnumerateRunes().Take(LongestQuote + 1).ToList();
        return OneLine(string.Concat(runes.Take(LongestQuote))) + (runes.Count > LongestQuote ? "…" : "");
    }

    /// <summary>Without line breaks, and without the embeddings, overrides and isolates that would reorder the text after it.</summary>
    public static string OneLine(string text)
    {
        var line = new StringBuilder(text.Length);
        foreach (var c in text)
        {
            if (c is not ((>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or '\u200E' or '\u200F' or '\u061C'))
                line.Append(char.IsControl(c) || c is '\u2028' or '\u2029' ? ' ' : c);
        }

        return line.ToString();
    }

    public static string Quote(ReadOnlySpan<char> text) => $"\"{Excerpt(text.ToString())}\"";

    /// <summary>The first few names, each in quotes.</summary>
    public static string List(IEnumerable<string> names)
    {
        var listed = names.Take(MostListed + 1).ToList();
        var more = listed.Count > MostListed ? " and more" : "";
        return string.Join(", ", listed.Take(MostListed).Select(name => Quote(name))) + more;
    }

    /// <summary>As in "a, b or c".</summary>
    public static string Alternatives(IReadOnlyList<string> names) =>
        names.Count == 1 ? names[0] : $"{string.Join(", ", names.SkipLast(1))} or {names[^1]}";

    /// <summary>As in "1 row" and "1,200 rows".</summary>
    public static string Counted(long count, string noun) => Invariant($"{count:N0} {(count == 1 ? noun : Plural(noun))}");

    /// <summary>For regular nouns: "groups", "days" and "categories".</summary>
    public static string Plural(string noun) => noun is [.., not ('a' or 'e' or 'o' or 'u'), 'y'] ? noun[..^1] + "ies" : noun + "s";

    public static string Capitalised(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}
