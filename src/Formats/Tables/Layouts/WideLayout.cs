using ClassCoupler.Data;
using ClassCoupler.Requests;

namespace ClassCoupler.Formats.Tables.Layouts;

/// <summary>A column for each group. Pairs share a row.</summary>
internal static class WideLayout
{
    public static IReadOnlyList<Group> Read(Scan scan, Column[] columns, bool paired)
    {
        var lists = Array.ConvertAll(columns, _ => new ChunkedList<double>());
        var missing = new Tally();
        var row = new double[columns.Length];

        // Empty cells below a group's last value only show that the groups differ in size.
        var gaps = new (int FirstRow, int Count)[columns.Length];
        var previous = scan.Table.Sample[0].Number;
        while (scan.MoveNext())
        {
            for (var i = 0; i < row.Length; i++)
                row[i] = scan.Value(columns[i]);
            if (!Array.TrueForAll(row, double.IsNaN))
                scan.UseRow(mayBeShort: columns.Length > 1);

            // In a table of one column, an empty row is an empty cell.
            if (scan.Table.Columns.Count == 1)
                missing.Add(previous + 1, scan.Row.Number - previous - 1);
            previous = scan.Row.Number;

            if (paired && Array.Exists(row, double.IsNaN))
            {
                missing.Add(scan.Row.Number);
                continue;
            }

            for (var i = 0; i < row.Length; i++)
            {
                if (!double.IsNaN(row[i]))
                {
                    lists[i].Add(row[i]);
                    missing.Add(gaps[i].FirstRow, gaps[i].Count);
                    gaps[i] = default;
                }
                else if (columns.Length > 1 && scan.Row[columns[i].Index].IsEmpty)
                {
                    gaps[i] = (gaps[i].Count == 0 ? scan.Row.Number : gaps[i].FirstRow, gaps[i].Count + 1);
                }
                else
                {
                    missing.Add(scan.Row.Number);
                }
            }
        }

        if (!scan.Finish())
            return [];

        missing.Report(scan.Warnings, "Left out", paired ? "pair" : "missing value", paired ? " with a missing value" : "");
        return [.. columns.Zip(lists, (column, list) => ToGroup(column, list, paired, scan.Warnings))];
    }

    private static Group ToGroup(Column column, ChunkedList<double> list, bool paired, List<string> warnings)
    {
        if (list.Count == 0)
            throw Refusal(paired ? "no row has both values of its pair." : $"the column {Quote(column.Name)} has no values.");

        var values = list.ToArray();
        SummaryRows.CheckLast(values, column, warnings);
        return Group.OfValues(column.IsNamed ? LevelIndex.Checked(column.Name) : null, values);
    }
}
