namespace ClassCoupler.Formats.Tables.Asides;

/// <summary>Finds the rows of statistics at the top of a table, at its bottom and between its blocks.</summary>
internal sealed class StatisticRows
{
    /// <summary>How many rows at either end are looked at, whatever they look like.</summary>
    public const int Edge = 60;

    private const int LongestUnmarkedRun = 10;

    // Statistics stand above the data less often than below them, and a missing second value is as common as any.
    private const double RarityAtTop = 0.2;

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

        // Statistics at one end distort the data that those at the other are checked against, so the surer end goes first.
        var all = new Scope(0, table.Count);
        var top = AtEnd(all, isBottom: false);
        var bottom = AtEnd(all, isBottom: true);
        if (top.Length > 0 && ChanceOf(top) < ChanceOf(bottom))
            bottom = AtEnd(all with { Start = top[0].Signs.Index + 1 }, isBottom: true);
        else if (bottom.Length > 0)
            top = AtEnd(all with { End = bottom[0].Signs.Index }, isBottom: false);

        Array.ForEach([.. top, .. bottom], Add);
        InMiddle();
    }

    public SortedDictionary<int, Finding> Found { get; } = [];

    /// <summary>Rows that may hold a statistic, whether or not they were found to.</summary>
    public List<Finding> Suspicious { get; } = [];

    /// <summary>0 if no empty row lies above the row; 1 if the table has no other, and less if they are common.</summary>
    public double GapAbove(int index)
    {
        while (!table.BelowGaps.Contains(index) && remarks.Contains(index - 1))
            index--;
        return table.BelowGaps.Contains(index) ? 1d / Math.Max(1, table.BelowGaps.Count - 1) : 0;
    }

    private static double ChanceOf(Finding[] run) => run.Aggregate(1d, (product, row) => product * (row.Fit?.Chance ?? 1));

    /// <summary>The longest run of statistics at one end of the given rows, beginning with the row next to the data.</summary>
    private Finding[] AtEnd(Scope within, bool isBottom)
    {
        RowSigns[] inward = [.. isBottom
            ? rows.Values.Reverse().TakeWhile(row => row.Index >= Math.Max(within.Start, within.End - Edge))
            : rows.Values.TakeWhile(row => row.Index < Math.Min(within.End, Edge))];
        for (var length = inward.Length; length > 0; length--)
        {
            var lead = inward[length - 1];
            var gap = isBottom ? GapAbove(lead.Index) : GapAbove(lead.Index + 1) * RarityAtTop;
            var data = isBottom ? within with { End = lead.Index } : within with { Start = lead.Index + 1 };
            var dataRows = standsOut.AsSpan(data.Start..data.End).Count(false);
            var isShort = length <= Math.Min(LongestUnmarkedRun, dataRows + 1);
            var couldLead = lead.IsMarked || (isShort && !lead.HasIdentifier && (gap > 0 || !lead.Has(Looks.KnownGroup)));
            if (!couldLead || dataRows < 2)
                continue;

            Scope[] block = lead.IsMarked || gap > 0 ? [isBottom ? BlockAbove(lead.Index) : BlockBelow(lead.Index + 1)] : [];
            Finding Check(RowSigns row) => new(row, checker.Best(row, block is [] ? [data] : checker.WithGroups(data, row).Concat(block)));
            var first = Check(lead);
            if (first.Fit is null && !lead.StandsOut)
                continue;

            Finding[] run = [first, .. inward[..(length - 1)].Reverse().Select(Check)];
            var verdict = new RowEvidence(run, gap).Weigh();
            if (verdict == Verdict.Statistics)
                return run;
            if (verdict == Verdict.Suspicious)
                Suspicious.Add(first);
        }

        return [];
    }

    /// <summary>Subtotals. The first or the last of them is at an end of the table, which vouches for the others.</summary>
    private void InMiddle()
    {
        var atEnds = Found.Values.Select(row => row.Fit).OfType<Fit>().Select(fit => fit.Statistic).ToHashSet();
        foreach (var signs in Runs())
        {
            Scope[] blocks = [BlockAbove(signs[0].Index), BlockBelow(signs[^1].Index + 1)];
            Finding[] run = [.. signs.Select(row => new Finding(row, checker.Best(row, blocks)))];
            var isProven = Array.Exists(run, row => row.Fit is { IsCoarse: false } fit
                && (fit.Chance <= (row.Signs.StandsOut ? ChanceInMiddle : ChanceInMiddle * ChanceInMiddle)
                    || atEnds.Contains(fit.Statistic)));

            // A formula alone may have filled in a missing value.
            var gap = Math.Max(GapAbove(signs[0].Index), GapAbove(signs[^1].Index + 1));
            var hasSecondSign = signs[0].Label is not null || signs[0].Has(Looks.Marks) || gap > 0;
            if (isProven && hasSecondSign && new RowEvidence(run, gap).Weigh() == Verdict.Statistics)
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

    private void Add(Finding row) => Found[row.Signs.Index] = row;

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
