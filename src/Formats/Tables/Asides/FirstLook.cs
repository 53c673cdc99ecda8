namespace ClassCoupler.Formats.Tables.Asides;

/// <summary>Decides whether a table is worth searching, so that a plain one is read only once.</summary>
internal static class FirstLook
{
    // A weak sign counts only in so many rows at an end, since a long table will have one somewhere.
    private const int Outermost = 12;
    private const int Edge = StatisticRows.Edge;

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
        last.Count < 2 * Edge || HasSigns(habits, first) || HasSigns(habits, [.. Enumerable.Reverse(last)]);

    /// <summary>What is common further in, such as a missing label or a group called "total", means nothing at the end.</summary>
    private static bool HasSigns(Habits habits, List<SampleRow> inward)
    {
        RowSigns[] outer = [.. inward.Take(Edge).Select(habits.SignsOf)];
        List<SampleRow> inner = [.. inward.Skip(Edge)];
        bool IsRare(Func<RowSigns, bool> isLike) => 50 * inner.Select(habits.SignsOf).Count(isLike) <= inner.Count;
        var labels = outer.Select(row => row.Label?.Text).OfType<string>().Distinct();
        var isMarked = outer.Any(row => row is { Label: null, IsMarked: true } && (row.StandsOut || row.Index < Outermost));

        return (Gaps([.. inward.Take(Edge)]) > 0 && 4 * Gaps(inner) <= inner.Count)
            || labels.Any(label => IsRare(row => row.Label?.Text == label))
            || (isMarked && IsRare(row => row is { Label: null, IsMarked: true }))
            || NoteRows.IsNote(outer[0], habits, isSetOff: false)
            || Array.Exists(habits.Measures, column => HasOutlier(inward, column));
    }

    private static int Gaps(List<SampleRow> rows) => rows.Zip(rows.Skip(1)).Count(pair => !pair.First.Adjoins(pair.Second));

    // A sum, a count or a standard deviation seldom lies among the values.
    private static bool HasOutlier(List<SampleRow> inward, int column)
    {
        double[] values = [.. inward.SelectMany(row => Measurements.Readings(row[column]).Take(1))];
        if (values.Length <= Outermost)
            return false;

        var least = values[Outermost..].Min();
        var most = values[Outermost..].Max();
        return Array.Exists(values[..Outermost], value => value < least - (most - least) || value > most + (most - least));
    }
}
