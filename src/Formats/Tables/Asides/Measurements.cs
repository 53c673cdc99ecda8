using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Cells;

namespace ClassCoupler.Formats.Tables.Asides;

/// <summary>All of a table's values and groups, read loosely: a cell that is no number is just missing here.</summary>
internal sealed class Measurements
{
    private const long MostValues = 12_000_000;
    private const int MostGroupings = 3;

    private readonly DecimalMark? mark;

    /// <param name="rows">The rows below the header.</param>
    /// <param name="habits">Which columns hold values, and which hold groups.</param>
    /// <param name="mark">The decimal mark, if it is known.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public Measurements(RowCursor rows, Habits habits, DecimalMark? mark, CancellationToken cancellation)
    {
        this.mark = mark;

        // Identifiers tend to come first, so they are the first to be given up in a very large table.
        Columns = [.. habits.Measures.Select(column => (column, new ChunkedList<double>()))];
        Groupings = [.. habits.Columns.Index().Where(column => column.Item.HasGroups).OrderBy(column => column.Item.HasValues)
            .Take(MostGroupings).Select(column => new Grouping(column.Index))];
        var next = int.MaxValue;
        while (rows.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            if (rows.IsEmpty)
                continue;

            if (rows.Number > next)
                BelowGaps.Add(Count);
            next = rows.NextNumber;
            foreach (var (column, values) in Columns)
                values.Add(rows.Stored(column) ?? ValueOf(rows[column]));
            foreach (var grouping in Groupings)
                grouping.Add(rows.Label(grouping.Column));
            Count++;
            if (Columns.Count > 1 && (long)Count * Columns.Count > MostValues)
                Columns.RemoveAt(0);
        }
    }

    public required MissingCodes Missing { get; init; }

    public int Count { get; }

    public List<(int Column, ChunkedList<double> Values)> Columns { get; }

    public Grouping[] Groupings { get; }

    /// <summary>The rows that have an empty one right above them.</summary>
    public HashSet<int> BelowGaps { get; } = [];

    /// <summary>What a cell of a row of statistics may stand for: "1,234" has two readings, and "10.0 ± 0.3" begins with one.</summary>
    public static double[] Readings(string cell)
    {
        var lead = cell.IndexOfAny(['±', '(']) is > 0 and var end ? cell[..end] : cell[(cell.IndexOf('=') + 1)..];
        if (!AmountText.TryParseAny(cell, out var amount) && !AmountText.TryParseAny(lead.AsSpan().Trim(), out amount))
            return Labels.Truth(cell) is { } truth ? [truth] : [];

        return amount.Spelling is Spelling.LonePoint or Spelling.LoneComma
            ? [amount.Stored(amount.Number), amount.Stored(Math.Round(1000 * amount.Number))]
            : [amount.Stored(amount.Number)];
    }

    private double ValueOf(ReadOnlySpan<char> cell)
    {
        if (!AmountText.TryParseAny(cell, out var amount))
            return Labels.Truth(cell) ?? double.NaN;

        var marksThousands = amount.Spelling == (mark == DecimalMark.Comma ? Spelling.LonePoint : Spelling.LoneComma);
        return amount.Stored(marksThousands ? Math.Round(1000 * amount.Number) : amount.Number);
    }
}
