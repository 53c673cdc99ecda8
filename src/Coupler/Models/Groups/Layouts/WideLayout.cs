using ClassCoupler.Data;
using static ClassCoupler.Data.TableRefusals;

namespace ClassCoupler.Models.Groups.Layouts;

/// <summary>A column for each group. Pairs share a row.</summary>
internal sealed class WideLayout(ITable table, Notes notes, DataForm form)
{
    public IReadOnlyList<Group> Read(Column[] columns, bool paired)
    {
        NumbersWanted[] wanted = [.. columns.Select(column => new NumbersWanted(column, form.Values))];
        var rows = table.Read(new ColumnsWanted(wanted) { MostValues = form.MostValues, TakesCounts = !paired && form.Totals.Count > 0 });
        if (paired)
            WarnOfBrokenPairs(rows);
        else
            WarnOfMissingValues(rows);
        return [.. rows.Numbers.Select(column => ToGroup(rows, column, paired))];
    }

    private static bool IsWhole(TypedRows rows, int row)
    {
        foreach (var column in rows.Numbers)
        {
            if (double.IsNaN(column[row]))
                return false;
        }

        return true;
    }

    private static bool AreAllWhole(TypedRows rows) => Array.TrueForAll(rows.Numbers, column => column.CountMissing() == 0);

    private static double[] OfWholeRows(TypedRows rows, NumberColumn column) => AreAllWhole(rows)
        ? column.Present()
        : [.. Enumerable.Range(0, rows.Count).Where(row => IsWhole(rows, row)).Select(row => column[row])];

    private void WarnOfBrokenPairs(TypedRows rows)
    {
        if (AreAllWhole(rows))
            return;

        var broken = new RowTally();
        for (var row = 0; row < rows.Count; row++)
        {
            if (!IsWhole(rows, row))
                broken.Add(rows.Rows[row]);
        }

        broken.Report(notes.Warnings, "Left out", "pair", " with a missing value");
    }

    private void WarnOfMissingValues(TypedRows rows)
    {
        var missing = new RowTally();
        foreach (var column in rows.Numbers.Where(column => column.CountMissing() > 0))
        {
            var lastValue = rows.Count - 1;
            while (lastValue >= 0 && double.IsNaN(column[lastValue]))
                lastValue--;

            for (var row = 0; row < rows.Count; row++)
            {
                // Empty cells below a group's last value only show that the groups differ in size.
                var isPastTheEnd = row > lastValue && rows.Numbers.Length > 1 && column.IsBlank(row);
                if (double.IsNaN(column[row]) && !isPastTheEnd)
                    missing.Add(rows.Rows[row], (long)(rows.Counts?[row] ?? 1));
            }
        }

        missing.Report(notes.Warnings, "Left out", "missing value");
    }

    private Group ToGroup(TypedRows rows, NumberColumn column, bool paired)
    {
        bool IsUsed(int row) => paired ? IsWhole(rows, row) : !double.IsNaN(column[row]);

        var values = paired ? OfWholeRows(rows, column) : column.Present();
        if (values.Length == 0)
            throw Refusal(paired ? "no row has both values of its pair." : $"the column {Quote(column.Source.Name)} has no values.");

        var name = column.Source.IsNamed ? Levels.Checked(column.Source.Name) : null;
        if (rows.Counts is { } counts)
        {
            var sum = new TotalsSum(form.Totals);
            foreach (var row in Enumerable.Range(0, rows.Count).Where(IsUsed))
                sum.AddValue(column[row], counts[row]);
            return sum.ToGroup(name);
        }

        WarnOfTotalAtTheEnd(values, column.Source);
        return Group.OfValues(name, values) with
        {
            RowOf = index => rows.Rows[Enumerable.Range(0, rows.Count).Where(IsUsed).ElementAt(index)],
        };
    }

    private void WarnOfTotalAtTheEnd(double[] values, Column column)
    {
        var sum = 0d;
        var nonzero = 0;
        foreach (var value in values.AsSpan(..^1))
        {
            sum += value;
            nonzero += value == 0 ? 0 : 1;
        }

        if (nonzero >= 4 && Math.Abs(sum - values[^1]) < 1e-9 * Math.Abs(sum))
            notes.Warnings.Add($"The last value of {Quote(column.Name)} is the sum of the others. If it is a total, remove it.");
    }
}
