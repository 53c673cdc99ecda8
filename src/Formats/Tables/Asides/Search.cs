using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Cells;

namespace ClassCoupler.Formats.Tables.Asides;

/// <summary>Looks through a table for what is no data. It goes by all columns, so every question gets the same rows.</summary>
/// <param name="open">Starts below the header.</param>
/// <param name="mark">The decimal mark, if it is known.</param>
/// <param name="missing">The request's codes for a missing value.</param>
/// <param name="cancellation">Stops the search.</param>
internal sealed class Search(Func<RowCursor> open, DecimalMark? mark, MissingCodes missing, CancellationToken cancellation)
{
    // Up to this many rows, the middle is searched even if neither end has a label of a statistic.
    private const int AlwaysSearched = 20_000;
    private const int NearGap = 10;

    /// <param name="first">The first rows.</param>
    /// <param name="last">The last rows, or null if the first are all.</param>
    public NonData Run(List<SampleRow> first, List<SampleRow>? last)
    {
        if (first.Count < 2 || first.Width() == 0)
            return NonData.None;

        var habits = new Habits([.. first, .. last ?? []]);
        if (last is null ? FirstLook.IsPlain(habits, first) : !FirstLook.FindsAnything(habits, first, last))
            return NonData.None;

        Measurements table;
        using (var rows = open())
            table = new Measurements(rows, habits, mark, cancellation) { Missing = missing };

        var ends = first.Take(StatisticRows.Edge).Concat(last?.TakeLast(StatisticRows.Edge) ?? []).Select(habits.SignsOf);
        var searchesMiddle = table.Count <= AlwaysSearched || ends.Any(row => row.Label is not null);
        var candidates = Candidates(habits, table, searchesMiddle);
        var remarks = candidates.Values.Where(row => row.Index >= table.Count - StatisticRows.Edge
            && NoteRows.IsNote(row, habits, isSetOff: true)
            && (row.Label is null || Array.TrueForAll(habits.Measures, column => Measurements.Readings(row.Row[column]).Length == 0))
            && (!row.Row.HasValue || table.BelowGaps.Any(gap => gap <= row.Index) || NoteRows.IsNote(row, habits, isSetOff: false)));
        var statistics = WithoutOrdinaryLabels(table, candidates, [.. remarks.Select(row => row.Index)]);
        var notes = Notes(table, habits, candidates, statistics);

        HashSet<int> leftOut = [.. statistics.Found.Keys, .. notes.Select(row => row.Index)];
        return new NonData(
            [.. statistics.Found.Values],
            [.. notes.Select(row => row.Row)],
            [.. ColumnEnds.Find(table, habits, candidates, leftOut)],
            Doubts.Among(candidates.Values.Where(row => !leftOut.Contains(row.Index)), statistics, table.Count - notes.Count));
    }

    private Dictionary<int, RowSigns> Candidates(Habits habits, Measurements table, bool searchesMiddle)
    {
        Dictionary<int, RowSigns> candidates = [];
        var screen = new RowScreen(habits);
        using var rows = open();
        int index = -1, lastGap = int.MinValue;
        while (rows.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            if (rows.IsEmpty)
                continue;

            index++;
            lastGap = table.BelowGaps.Contains(index) ? index : lastGap;
            var isAtEnd = index < StatisticRows.Edge || index >= table.Count - StatisticRows.Edge;
            if (!isAtEnd && (!searchesMiddle || candidates.Count > AlwaysSearched))
                continue;

            var isCandidate = isAtEnd || index < lastGap + NearGap || table.Count <= AlwaysSearched / 20;
            if (!isCandidate && screen.IsOrdinary(rows))
                continue;

            var signs = habits.SignsOf(new SampleRow(rows), index);
            if (isCandidate || signs.IsMarked)
                candidates[index] = signs;
        }

        return candidates;
    }

    /// <summary>A label that recurs is a group's name, such as the rating "average", unless its rows sum up different things.</summary>
    private static StatisticRows WithoutOrdinaryLabels(Measurements table, Dictionary<int, RowSigns> candidates, HashSet<int> remarks)
    {
        while (true)
        {
            var statistics = new StatisticRows(table, candidates.Values, remarks);
            var ordinary = candidates.Values.Where(row => row.Label is not null && !remarks.Contains(row.Index))
                .GroupBy(row => row.Label?.Text)
                .Where(rows => rows.Count() > 1 && 4 * DifferentScopes(rows, statistics) < 3 * rows.Count())
                .SelectMany(rows => rows).ToList();
            if (ordinary.Count == 0)
                return statistics;

            foreach (var row in ordinary)
                candidates[row.Index] = row with { Label = null, Looks = (row.Looks | Looks.KnownGroup) & ~(Looks.Odd | Looks.Lone) };
        }
    }

    private static int DifferentScopes(IEnumerable<RowSigns> rows, StatisticRows statistics) =>
        rows.Select(row => statistics.Found.GetValueOrDefault(row.Index)?.Fit?.Scope).OfType<Scope>().Distinct().Count();

    /// <summary>The notes below which there is no more data.</summary>
    private static List<RowSigns> Notes(Measurements table, Habits habits, Dictionary<int, RowSigns> candidates, StatisticRows statistics)
    {
        var start = table.Count;
        while (start > 1 && candidates.TryGetValue(start - 1, out var above))
        {
            if (!statistics.Found.ContainsKey(above.Index) && !NoteRows.IsNote(above, habits, isSetOff: true))
                break;
            start--;
        }

        List<RowSigns> notes = [];
        var isSetOff = false;
        for (var index = start; index < table.Count; index++)
        {
            var isStatistic = statistics.Found.ContainsKey(index);
            isSetOff |= isStatistic || notes.Count > 0 || table.BelowGaps.Contains(index);
            if (!isStatistic && NoteRows.IsNote(candidates[index], habits, isSetOff))
                notes.Add(candidates[index]);
        }

        return notes;
    }
}
