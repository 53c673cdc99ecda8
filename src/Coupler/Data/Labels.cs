using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace ClassCoupler.Data;

/// <summary>Cells as text: what is padding, what is missing, and which names are the same.</summary>
internal static class Labels
{
    // The invariant culture does not normalise Unicode, so the common accents are composed here.
    private static readonly (char Mark, string Letters, string Composed)[] Accents =
    [
        ('\u0300', "aeiou", "àèìòù"), ('\u0301', "aeiouycnsz", "áéíóúýćńśź"), ('\u0302', "aeiou", "âêîôû"),
        ('\u0303', "ano", "ãñõ"), ('\u0306', "agи", "ăğй"), ('\u0308', "aeiouyе", "äëïöüÿё"), ('\u030A', "au", "åů"),
        ('\u030C', "cenrsz", "čěňřšž"), ('\u0327', "cs", "çş"), ('\u0328', "ae", "ąę"),
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell) =>
        !cell.IsEmpty && cell[0] is > ' ' and <= '~' && cell[^1] is > ' ' and <= '~' ? cell : WithoutPadding(cell);

    /// <summary>What R, pandas, databases, SAS, Stata, SPSS and Excel in several languages write for a missing value.</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell) => cell.Length switch
    {
        0 => true,
        1 => cell[0] == '.',
        2 => cell[0] == '.' ? char.IsAsciiLetter(cell[1]) || cell[1] == '_' : Is(cell, "NA"),
        3 => Is(cell, "NaN") || Is(cell, "N/A") || cell is "#NV",
        4 => Is(cell, "#N/A") || Is(cell, "NULL") || Is(cell, "<NA>") || cell is "#N/D" or "#N/B" or "#Н/Д",
        6 => Is(cell, "#NULL!"),
        _ => false,
    };

    /// <summary>1 for true, yes or Y; 0 for false, no or N.</summary>
    public static double? Truth(ReadOnlySpan<char> cell)
    {
        if (Is(cell, "true") || Is(cell, "yes") || Is(cell, "y"))
            return 1;
        return Is(cell, "false") || Is(cell, "no") || Is(cell, "n") ? 0 : null;
    }

    /// <summary>Whether <see cref="Clean"/> is sure to change nothing.</summary>
    public static bool IsClean(ReadOnlySpan<char> cell) => !cell.ContainsAnyExceptInRange('!', '~');

    /// <summary>One spelling for texts that look alike: single plain spaces, and accents joined to their letters.</summary>
    public static string Clean(ReadOnlySpan<char> cell)
    {
        cell = Trim(cell);
        if (IsClean(cell))
            return cell.ToString();

        var clean = new StringBuilder(cell.Length);
        foreach (var c in cell)
        {
            if (clean.Length > 0 && Compose(clean[^1], c) is { } composed)
                clean[^1] = composed;
            else if (!char.IsWhiteSpace(c))
                clean.Append(c);
            else if (clean[^1] != ' ')
                clean.Append(' ');
        }

        return clean.ToString();
    }

    /// <summary>The same for names that may well be meant alike, such as "Dose A" and "dose_a", or 1 and 1.0.</summary>
    public static string Gist(string name) => NumberText.TryParse(name, out var number, out _)
        ? number.ToString(CultureInfo.InvariantCulture)
        : string.Concat(name.Select(c => char.ToLowerInvariant(Narrow(c))).Where(c => c is not (' ' or '_'))).TrimEnd('.');

    /// <summary>The places of a name among others: those spelled the same, or failing that those with its gist.</summary>
    public static int[] Find(IReadOnlyList<string> names, string name)
    {
        int[] Where(Func<string, bool> matches) => [.. Enumerable.Range(0, names.Count).Where(i => matches(names[i]))];
        var gist = Gist(name);
        return Where(other => other == name) is [_, ..] same ? same : Where(other => other.Length > 0 && Gist(other) == gist);
    }

    /// <summary>The ASCII character of which this is the full-width form, or else itself.</summary>
    public static char Narrow(char c) => c is >= '！' and <= '～' ? (char)(c - '！' + '!') : c;

    private static bool Is(ReadOnlySpan<char> cell, string word) => cell.Equals(word, StringComparison.OrdinalIgnoreCase);

    private static ReadOnlySpan<char> WithoutPadding(ReadOnlySpan<char> cell)
    {
        while (!cell.IsEmpty && IsPadding(cell[0]))
            cell = cell[1..];
        while (!cell.IsEmpty && IsPadding(cell[^1]))
            cell = cell[..^1];
        return cell;
    }

    private static bool IsPadding(char c) =>
        c <= ' ' || (c > '~' && (char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B' or '\u200E' or '\u200F'));

    private static char? Compose(char letter, char mark)
    {
        foreach (var accent in Accents)
        {
            if (accent.Mark == mark && accent.Letters.IndexOf(char.ToLowerInvariant(letter)) is >= 0 and var index)
                return char.IsUpper(letter) ? char.ToUpperInvariant(accent.Composed[index]) : accent.Composed[index];
        }

        return null;
    }
}
