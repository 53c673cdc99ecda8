using ClassCoupler.Data;

namespace ClassCoupler.Models.Groups.Layouts;

/// <summary>A row for each group, with a column for each of the model's totals.</summary>
internal sealed class TotalsLayout(ITable table, Notes notes, DataForm form)
{
    private readonly CellFaults faults = new();

    /// <param name="columns">For each of the model's totals its column, or null for one that is not required.</param>
    /// <param name="groups">The column of the groups' names, if there is one.</param>
    public IReadOnlyList<Group> Read(Column?[] columns, LabelsWanted? groups)
    {
        Total[] totals = [.. form.Totals.Where((_, i) => columns[i] is not null)];
        NumbersWanted[] numbers = [.. columns.OfType<Column>().Zip(totals, (column, total) => new NumbersWanted(column, total.Range))];
        var rows = table.Read(new ColumnsWanted(numbers) { Labels = groups is null ? [] : [groups with { KeepsUnlabelled = true }] });
        var read = groups is null ? ReadUnnamed(rows, totals) : ReadNamed(rows, totals);
        faults.ThrowIfAny();
        if (groups is not null)
            LongLayout.WarnOfOneGroup(rows.Labels[0], groups, notes);
        return read;
    }

    private Group[] ReadUnnamed(TypedRows rows, Total[] totals) => rows.Count <= Group.Most
        ? [.. Enumerable.Range(0, rows.Count).Select(row => ReadRow(null, rows, row, totals))]
        : throw TableRefusals.OverLimit($"a table of totals has a row for each group, and this has more than the limit of {Group.Most} groups.");

    private Group[] ReadNamed(TypedRows rows, Total[] totals)
    {
        var labels = rows.Labels[0];
        var groups = new Group?[labels.Levels.Count];
        for (var row = 0; row < rows.Count; row++)
        {
            var level = labels[row];
            if (level == LabelColumn.Missing)
            {
                faults.Add(rows.Rows[row], labels.Source, null, "names no group.");
            }
            else if (level >= 0 && groups[level] is not null)
            {
                faults.Add(
                    rows.Rows[row], labels.Source, labels.Levels[level], "has a row already; a table of totals needs one row for each group.");
            }
            else if (level >= 0)
            {
                groups[level] = ReadRow(labels.Levels[level], rows, row, totals);
            }
        }

        return [.. groups.OfType<Group>()];
    }

    private Group ReadRow(string? name, TypedRows rows, int row, Total[] totals)
    {
        List<KeyValuePair<string, double>> found = [];
        foreach (var (total, column) in totals.Zip(rows.Numbers))
        {
            if (!double.IsNaN(column[row]))
                found.Add(new(total.Name, column[row]));
            else if (total.IsRequired)
                faults.Add(rows.Rows[row], column.Source, null, $"is missing, and the group needs its {total.Name}.");
        }

        return Group.OfTotals(name, [.. found]);
    }
}
