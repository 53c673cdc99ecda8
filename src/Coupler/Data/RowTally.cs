namespace ClassCoupler.Data;

/// <summary>Counts the rows to which something happened, for one warning about them all.</summary>
internal sealed class RowTally
{
    private long count;
    private int first = int.MaxValue;

    public void Add(int row, long times = 1)
    {
        if (times <= 0)
            return;
        count += times;
        first = Math.Min(first, row);
    }

    /// <summary>As in "Left out 2 rows with a missing value (the first in row 7)."</summary>
    public void Report(List<string> warnings, string verb, string noun, string which = "")
    {
        if (count > 0)
            warnings.Add($"{verb} {Counted(count, noun)}{which} ({(count == 1 ? "" : "the first in ")}row {first}).");
    }
}
