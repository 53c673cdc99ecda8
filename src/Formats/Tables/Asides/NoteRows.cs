namespace ClassCoupler.Formats.Tables.Asides;

/// <summary>Tells a note below the data from a last row whose value is missing or mistyped.</summary>
internal static class NoteRows
{
    private const int WordsOfProse = 4;
    private const int LettersOfProseWithoutSpaces = 8;

    private static readonly HashSet<string> Openings = new(
        ("source sources note notes data quelle hinweis anmerkung stand remarque fuente fonte nota notas bron opmerking källa kilde "
            + "lähde źródło uwaga zdroj forrás kaynak источник примечание джерело πηγή 出典 出所 注 来源 资料来源 备注 출처").Split(' '),
        StringComparer.OrdinalIgnoreCase);

    /// <param name="signs">The row.</param>
    /// <param name="habits">Those of its table.</param>
    /// <param name="isSetOff">Whether an empty row lies between it and the data.</param>
    public static bool IsNote(RowSigns signs, Habits habits, bool isSetOff)
    {
        var row = signs.Row;
        var column = Enumerable.Range(0, row.Extent).TakeWhile(row.IsMissing).Count();
        if (!row.IsText(column) || column >= habits.Columns.Length)
            return false;
        if (signs.Has(Looks.KnownGroup | Looks.NextNumber) && !IsMarked(row[column]))
            return false;

        var text = row[column];
        var habit = habits.Columns[column];
        var words = text.Count(' ') + 1;
        var isProse = words >= Math.Max(WordsOfProse, habit.MostWords + 2)
            || text.Count(c => c >= '\u0E00' && char.IsLetter(c)) >= LettersOfProseWithoutSpaces;
        if (habit.Recurs(text))
            return false;
        if (Openings.Contains(text.Split(':', '：')[0].Trim()) && text.IndexOfAny([':', '：']) > 0)
            return true;

        // A note's own commas may have split it, as in "Collected in June, 2024".
        if (Array.Exists(habits.Measures, row.IsValue))
            return isSetOff && signs.Label is null && !signs.HasIdentifier && (isProse || IsMarked(text)) && habit.MostWords < words;
        if (isProse || IsMarked(text))
            return isSetOff || row.Cells.Count(cell => cell.Length > 0) == 1 || !signs.HasIdentifier;
        if (!isSetOff || (signs.HasIdentifier && words <= habit.MostWords))
            return false;

        // What is left is short, and could be a label that occurs once, or a value with a slip in it.
        if (habits.Measures.Length == 0)
            return words > habit.MostWords + 1;
        return Array.TrueForAll(habits.Measures, measure => !IsSlip(row[measure]));
    }

    private static bool IsSlip(string cell) => cell.Count(' ') < 2 && (cell.Any(char.IsAsciiDigit) || cell is ['#' or '=', ..]);

    /// <summary>Whether it begins with a footnote's sign, or has a word before a colon or an equals sign.</summary>
    private static bool IsMarked(string text)
    {
        if (!text.Any(char.IsLetter) || text[0] == '=')
            return false;
        if (text[0] is '*' or '†' or '‡' or '※' or '©' or '¹' or '²' or '³' || text.StartsWith("# ", StringComparison.Ordinal))
            return text.Count(char.IsLetter) > 2;

        var sign = text.IndexOfAny([':', '：', '=']);
        return sign > 0 && text.AsSpan(0, sign).TrimEnd() is [.., var last] && char.IsLetter(last);
    }
}
