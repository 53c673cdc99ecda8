using ClassCoupler.Data;
using ClassCoupler.Requests;

namespace ClassCoupler.Formats.Tables.Layouts;

/// <summary>A row for each group, with a column for each of the model's totals.</summary>
internal static class TotalsLayout
{
    /// <param name="scan">The pass over the table.</param>
    /// <param name="columns">For each of the model's totals its column, or null for one that is not required.</param>
    /// <param name="group">The column of the groups' names, if there is one.</param>
    /// <param name="levels">The groups that are wanted.</param>
    public static IReadOnlyList<Group> Read(Scan scan, Column?[] columns, Column? group, string[]? levels)
    {
        if (group is null && levels is not null)
            throw Refusal("table.group", "missing; levels need the column that names each row's group.");

        var index = group is null ? null : new LevelIndex(group, levels);
        List<KeyValuePair<string, double>[]> totals = [];
        while (scan.MoveNext())
        {
            var level = index?.Of(scan.Row) ?? totals.Count;
            if (level == LevelIndex.Unwanted)
                continue;

            scan.UseRow(mayBeShort: true);
            if (group is not null && level == LevelIndex.Missing)
            {
                scan.Refuse(group, "names no group.");
            }
            else if (group is not null && level < totals.Count)
            {
                scan.Refuse(group, "has a row already; a table of totals needs one row for each group.");
            }
            else if (group is null && level == Group.Most)
            {
                throw new RefusalException(
                    RefusalException.OverLimit,
                    "table",
                    $"a table of totals has a row for each group, and this has more than the limit of {Group.Most} groups.");
            }
            else
            {
                totals.Add(ReadRow(scan, columns));
            }
        }

        if (!scan.Finish())
            return [];
        return index is null
            ? [.. totals.Select(row => Group.OfTotals(null, row))]
            : [.. index.Finish(scan.Warnings).Select(i => Group.OfTotals(index.Names[i], totals[i]))];
    }

    private static KeyValuePair<string, double>[] ReadRow(Scan scan, Column?[] columns)
    {
        List<KeyValuePair<string, double>> row = [];
        foreach (var (total, column) in scan.Form.Totals.Zip(columns))
        {
            if (column is not null && !Labels.IsMissing(scan.Row[column.Index]))
                row.Add(new(total.Name, scan.Number(column, total.Range)));
            else if (column is not null && total.IsRequired)
                scan.Refuse(column, $"is missing, and the group needs its {total.Name}.");
        }

        return [.. row];
    }
}
