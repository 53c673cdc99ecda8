using ClassCoupler.Data;
using ClassCoupler.Questions;

namespace ClassCoupler.Formats.Tables.Typed;

/// <summary>Writes each row out as many times as its count says, so that a question need not know of counts.</summary>
internal static class Repetition
{
    // Up to here even a question that can take counts gets single values, which tell more than totals do.
    private const long AlwaysRepeated = 100_000;
    private const long MostCells = 20_000_000;

    /// <exception cref="RefusalException">The rows would be more than the question, or the memory, can take.</exception>
    public static TypedRows Apply(TypedRows rows, ColumnsWanted wanted)
    {
        if (rows.Counts is not { } counts)
            return rows;

        var total = Enumerable.Range(0, rows.Count).Sum(row => counts[row]);
        if (wanted.TakesCounts && total > AlwaysRepeated)
            return rows;

        var columns = rows.Numbers.Length + rows.Labels.Length + rows.Keys.Length;
        var most = Math.Min(wanted.MostValues / Math.Max(1, rows.Numbers.Length), MostCells / Math.Max(2, columns));
        if (total > most)
        {
            throw new RefusalException(
                RefusalException.OverLimit,
                TableSettings.Count.Path,
                $"the counts add up to {total:N0} rows, and this question needs each of them: its limit is {most:N0} rows.");
        }

        int[] order = [.. Enumerable.Range(0, rows.Count).SelectMany(row => Enumerable.Repeat(row, (int)counts[row]))];
        return (rows with { Counts = null }).Take(order);
    }
}
