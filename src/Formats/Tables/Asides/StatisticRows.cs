namespace ClassCoupler.Formats.Tables.Asides;

/// <summary>Finds the rows of statistics at the top of a table, at its bottom and between its blocks.</summary>
internal sealed class StatisticRows
{
    /// <summary>How many rows at either end are looked at, whatever they look like.</summary>
    public const int Edge = 60;

    private const int LongestUnmarkedRun = 10;

    // Among many rows in the middle, some will agree with something.
    private const double ChanceInMiddle = 0.02;

    private readonly Measurements table;
    private readonly SortedDictionary<int, RowSigns> rows;
    private readonly HashSet<int> remarks;
    private readonly bool[] standsOut;
    private readonly Checker checker;

    /// <param name="table">The values.</param>
    /// <param name="candidates">The rows at either end, and those between them that are marked or are near a gap.</param>
    /// <param name="remarks">Those that may be notes.</param>
    public StatisticRows(Measurements table, IEnumerable<RowSigns> candidates, HashSet<int> remarks)
    {
        this.table = table;
        rows = new(candidates.Where(row => !remarks.Contains(row.Index)).ToDictionary(row => row.Index));
        this.remarks = remarks;
        standsOut = new bool[table.Count];
        foreach (var index in remarks.Concat(rows.Values.Where(row => row.StandsOut).Select(row => row.Index)))
            standsOut[index] = true;
        checker = new Checker(table, standsOut);

        var end = table.Count - AtEnd([.. rows.Values.Reverse().TakeWhile(row => row.Index >= table.Count - Edge)], isBottom: true, 0);
        AtEnd([.. rows.Values.TakeWhile(row => row.Index < Math.Min(Edge, end))], isBottom: false, end);
        InMiddle();
    }

    public SortedDictionary<int, Finding> Found { get; } = [];

    /// <summary>Rows that stay, although they hold a statistic.</summary>
    public List<Finding> Suspicious { get; } = [];

    /// <summary>Takes the longest run of statistics from one end. Returns how many rows it spans.</summary>
    /// <param name="inward">The rows from that end.</param>
    /// <param name="isBottom">Which end it is.</param>
    /// <param name="dataEnd">For the top, where the statistics at the bottom begin.</param>
    private int AtEnd(RowSigns[] inward, bool isBottom, int dataEnd)
    {
        for (var length = inward.Length; length > 0; length--)
        {
            var lead = inward[length - 1];
            var gap = GapAbove(isBottom ? lead.Index : lead.Index + 1);
            var data = isBottom ? new Scope(0, lead.Index) : new Scope(lead.Index + 1, dataEnd);
            var isWorthTrying = lead.Label is not null
                || (!lead.HasIdentifier && (lead.IsMarked || gap > 0 || (length <= LongestUnmarkedRun && !lead.Has(Looks.KnownGroup))));
            if (!isWorthTrying || standsOut.AsSpan(data.Start..data.End).Count(false) < 2)
                continue;

            var block = isBottom ? BlockAbove(lead.Index) : BlockBelow(lead.Index + 1);
            Finding Check(RowSigns row) => new(row, checker.Best(row, lead.IsMarked || gap > 0
                ? [.. checker.WithGroups(data, row), data with { TakesAll = true }, block]
                : [data]));
            var first = Check(lead);
            if (first.Fit is null && !lead.StandsOut)
                continue;

            Finding[] run = [first, .. inward[..(length - 1)].Reverse().Select(Check)];
            if (Evidence.AreStatistics(run, gap))
            {
                Array.ForEach(run, Add);
                return isBottom ? table.Count - lead.Index : lead.Index + 1;
            }

            if (length <= 2 && Array.TrueForAll(run, row => Evidence.IsSuspicious(row, gap > 0)))
                Suspicious.Add(first);
        }

        return 0;
    }

    /// <summary>Subtotals. The first or the last of them is at an end of the table, which vouches for the others.</summary>
    private void InMiddle()
    {
        var atEnds = Found.Values.Select(row => row.Fit?.Statistic).OfType<Statistic>().ToHashSet();
        foreach (var signs in Runs())
        {
            Scope[] blocks = [BlockAbove(signs[0].Index), BlockBelow(signs[^1].Index + 1)];
            Finding[] run = [.. signs.Select(row => new Finding(row, checker.Best(row, blocks)))];
            var isProven = Array.Exists(run, row => row.Fit is { } fit && (fit.Chance <= ChanceInMiddle || atEnds.Contains(fit.Statistic)));

            // A formula alone may have filled in a missing value.
            var gap = Math.Max(GapAbove(signs[0].Index), GapAbove(signs[^1].Index + 1));
            var hasSecondSign = signs[0].Label is not null || signs[0].Has(Looks.Odd | Looks.Unusual) || gap > 0;
            if (isProven && hasSecondSign && Evidence.AreStatistics(run, gap))
                Array.ForEach(run, Add);
        }
    }

    /// <summary>Stretches of marked rows, and short stretches between two gaps.</summary>
    private IEnumerable<RowSigns[]> Runs()
    {
        var next = 0;
        foreach (var start in rows.Keys.Where(index => index >= next && !Found.ContainsKey(index)))
        {
            var section = Following(start).TakeWhile(row => row.Index == start || GapAbove(row.Index) == 0).ToArray();
            var isBetweenGaps = GapAbove(start) > 0 && GapAbove(section[^1].Index + 1) > 0;
            var marked = section.TakeWhile(row => row.IsMarked).ToArray();
            var run = marked.Length == 0 && isBetweenGaps ? section : marked;
            if (run.Length == 0)
                continue;

            next = start + marked.Length;
            yield return run;
        }
    }

    private IEnumerable<RowSigns> Following(int start) => Enumerable.Range(start, LongestUnmarkedRun)
        .TakeWhile(index => rows.ContainsKey(index) && !Found.ContainsKey(index)).Select(index => rows[index]);

    private void Add(Finding row)
    {
        Found[row.Signs.Index] = row;
        Suspicious.RemoveAll(other => other.Signs.Index == row.Signs.Index);
    }

    private double GapAbove(int index)
    {
        while (!table.BelowGaps.Contains(index) && remarks.Contains(index - 1))
            index--;
        return table.BelowGaps.Contains(index) ? 1d / Math.Max(1, table.BelowGaps.Count - 1) : 0;
    }

    private bool EndsBlock(int index) => standsOut[index] || Found.ContainsKey(index);

    private Scope BlockAbove(int end)
    {
        while (end > 0 && EndsBlock(end - 1))
            end--;

        var start = Math.Max(0, end - 1);
        while (start > 0 && !EndsBlock(start - 1) && !table.BelowGaps.Contains(start))
            start--;
        return new Scope(start, end);
    }

    private Scope BlockBelow(int start)
    {
        while (start < table.Count && EndsBlock(start))
            start++;

        var end = Math.Min(table.Count, start + 1);
        while (end < table.Count && !EndsBlock(end) && !table.BelowGaps.Contains(end))
            end++;
        return new Scope(start, end);
    }
}
