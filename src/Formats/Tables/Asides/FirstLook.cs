namespace ClassCoupler.Formats.Tables.Asides;

/// <summary>Decides whether a table is worth searching, so that a plain one is read only once.</summary>
internal static class FirstLook
{
    private const int Outermost = 12;

    /// <summary>For a short table: whether it has no gap, and each row has values and a group or an identifier.</summary>
    public static bool IsPlain(Habits habits, List<SampleRow> rows)
    {
        bool IsPlain(SampleRow row) => habits.SignsOf(row, 0) is { IsMarked: false, Formula: Formula.None } signs
            && (signs.HasIdentifier || signs.Has(Looks.KnownGroup))
            && Array.TrueForAll(habits.Measures, row.IsValue);
        return Gaps(rows) == 0 && rows.TrueForAll(IsPlain);
    }

    /// <summary>For a long table, of which only the two ends are known. Thousands of empty rows may hide its real end.</summary>
    public static bool FindsAnything(Habits habits, List<SampleRow> first, List<SampleRow> last) =>
        last.Count < 3 * Outermost
        || AreUnlike(habits, first[..Math.Min(Outermost, first.Count)], [.. first.Skip(Outermost - 1)])
        || AreUnlike(habits, [.. last.TakeLast(Outermost)], [.. last.SkipLast(Outermost - 1)]);

    private static bool AreUnlike(Habits habits, List<SampleRow> outer, List<SampleRow> inner)
    {
        // What is common in the rows further in, such as a missing label or the rating "average", means nothing here.
        var innerSigns = inner.Select(habits.SignsOf).ToList();
        bool IsRare(Func<RowSigns, bool> isLike) => innerSigns.Count(isLike) * 4 * Outermost <= inner.Count + 4 * Outermost;
        bool IsMarked(RowSigns row) => row.Label is { } label
            ? IsRare(other => other.Label?.Text == label.Text)
            : (row.IsMarked && IsRare(other => other.IsMarked)) || NoteRows.IsNote(row, habits, isSetOff: false);

        return (Gaps(outer) > 0 && 4 * Gaps(inner) <= inner.Count)
            || outer.Select(habits.SignsOf).Any(IsMarked)
            || Array.Exists(habits.Measures, column => HasOutlier(outer, inner, column));
    }

    private static int Gaps(List<SampleRow> rows) => rows.Zip(rows.Skip(1)).Count(pair => pair.First.NextNumber < pair.Second.Number);

    // A sum, a count or a standard deviation seldom lies among the values.
    private static bool HasOutlier(List<SampleRow> outer, List<SampleRow> inner, int column)
    {
        double[] values = [.. inner.SelectMany(row => Measurements.Readings(row[column]).Take(1))];
        if (values.Length == 0)
            return false;

        double least = values.Min(), most = values.Max();
        return outer.SelectMany(row => Measurements.Readings(row[column]).Take(1))
            .Any(value => value < least - (most - least) || value > most + (most - least));
    }
}
