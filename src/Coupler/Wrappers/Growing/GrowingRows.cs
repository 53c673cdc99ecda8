using ClassCoupler.Data;

namespace ClassCoupler.Wrappers.Growing;

/// <summary>A table's rows as they came in. Only those count that hold a value, and one that a count repeats is one row.</summary>
internal sealed class GrowingRows
{
    private readonly bool pairsByOrder;

    // For each row that counts, how many typed rows there are up to it.
    private readonly List<int> ends = [];

    /// <exception cref="RefusalException">The table cannot be read, or its rows are not observations.</exception>
    public GrowingRows(ITable table, ColumnsWanted wanted)
    {
        All = table.Read(wanted);
        pairsByOrder = wanted.PairsByOrder is not null;
        if (wanted is { AreTotals: true, Labels: [] } && All.Count > 1)
        {
            throw TableRefusals.Refusal(
                WrapperSettings.Sequential,
                "each row of these totals is a group of its own. Name the column that says whose totals a row holds.");
        }

        var previous = 0;
        for (var row = 0; row < All.Count; row++)
        {
            if (!IsUsed(row))
                continue;

            var number = All.Rows[row];
            if (number == previous)
                ends[^1] = row + 1;
            else
                ends.Add(row + 1);
            previous = number;
        }
    }

    public TypedRows All { get; }

    public int Count => ends.Count;

    public TypedRows First(int n)
    {
        var rows = All.First(ends[n - 1]);
        return pairsByOrder ? WithPartners(rows) : rows;
    }

    /// <summary>Without the rows whose partners have yet to come.</summary>
    private static TypedRows WithPartners(TypedRows rows)
    {
        var groups = rows.Labels[0];
        var sizes = groups.Sizes();
        if (sizes.Min() == sizes.Max())
            return rows;

        var room = Array.ConvertAll(sizes, _ => sizes.Min());
        List<int> kept = [];
        for (var row = 0; row < rows.Count; row++)
        {
            if (groups[row] >= 0 && room[groups[row]]-- > 0)
                kept.Add(row);
        }

        return rows.Take([.. kept]);
    }

    private bool IsUsed(int row)
    {
        foreach (var labels in All.Labels)
        {
            if (labels[row] < 0)
                return false;
        }

        foreach (var numbers in All.Numbers)
        {
            if (!double.IsNaN(numbers[row]))
                return true;
        }

        return All.Numbers.Length == 0;
    }
}
