using ClassCoupler.Data;
using ClassCoupler.Questions;
using static ClassCoupler.Data.TableRefusals;
using static ClassCoupler.Models.Correlation.CorrelationSettings;

namespace ClassCoupler.Models.Correlation;

/// <summary>Two columns of a table, in which a row is a pair.</summary>
internal static class CorrelationTable
{
    /// <exception cref="RefusalException">The columns are in doubt, or some cells are wrong.</exception>
    public static Scatter Read(TableColumns columns, string[]? names)
    {
        Column[] taken = names is null ? TakeTheOnlyTwo(columns) : Array.ConvertAll(names, name => columns.Take(Columns, name));
        var rows = columns.Table.Read(new ColumnsWanted([.. taken.Select(column => new NumbersWanted(column, NumberRange.Location))])
        {
            MostValues = CorrelationJson.MostValues,
            TakesCounts = true,
        });

        // Most tables have no row to leave out, and need no list of those that are used.
        var areAllUsed = rows.Counts is null && Array.TrueForAll(rows.Numbers, column => column.CountMissing() == 0);
        var used = areAllUsed ? null : WholeRows(rows, columns.Notes);
        double[] Cells(NumberColumn column) => used is null ? column.Present() : Array.ConvertAll(used, row => column[row]);
        var labels = Array.ConvertAll(taken, column => Levels.Checked(column.Name));
        return new Scatter(labels, Cells(rows.Numbers[0]), Cells(rows.Numbers[1]), TableRefusals.Path)
        {
            Counts = rows.Counts is { } counts ? Cells(counts) : null,
            RowOf = pair => rows.Rows[used?[pair] ?? pair],
        };
    }

    /// <summary>An identifier is never taken unasked, nor passed over: either could hide that a column was not read as numbers.</summary>
    private static Column[] TakeTheOnlyTwo(TableColumns columns)
    {
        var table = columns.Table;
        var numbers = table.ColumnsOf(NumberRange.Location).Where(column => !columns.IsTaken(column)).ToList();
        if (numbers.Count != 2 || Identifiers.Among(numbers, table).Count > 0)
            throw Refusal(Columns, $"missing; name the two columns to correlate. {table.ColumnsInWords}");
        return [.. numbers.Select(column => columns.Take(Columns, column))];
    }

    private static int[] WholeRows(TypedRows rows, Notes notes)
    {
        List<int> used = new(rows.Count);
        var broken = new RowTally();
        for (var row = 0; row < rows.Count; row++)
        {
            var times = rows.Counts?[row] ?? 1;
            if (double.IsNaN(rows.Numbers[0][row]) || double.IsNaN(rows.Numbers[1][row]))
                broken.Add(rows.Rows[row], (long)times);
            else if (times > 0)
                used.Add(row);
        }

        broken.Report(notes.Warnings, "Left out", "pair", " with a missing value");
        return [.. used];
    }
}
