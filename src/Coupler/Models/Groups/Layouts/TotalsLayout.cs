using ClassCoupler.Data;

namespace ClassCoupler.Models.Groups.Layouts;

/// <summary>A column for each of the model's totals. A group's rows, such as its days, are added up.</summary>
internal sealed class TotalsLayout(ITable table, Notes notes, DataForm form, GroupLimit limit)
{
    private readonly CellFaults faults = new();
    private readonly Dictionary<TotalKind, (Total Total, NumberColumn Cells)> byKind = [];

    /// <param name="columns">For each of the model's totals its column, or null for one that is not required.</param>
    /// <param name="groups">The column of the groups' names, if there is one. Without it each row is a group.</param>
    public IReadOnlyList<Group> Read(Column?[] columns, LabelsWanted? groups)
    {
        Total[] totals = [.. form.Totals.Where((_, i) => columns[i] is not null)];
        var rows = table.Read(new ColumnsWanted([.. columns.OfType<Column>().Zip(totals, OfOneRow)])
        {
            Labels = groups is null ? [] : [groups with { KeepsUnlabelled = true }],
            AreTotals = true,
            TakesCounts = true,
        });
        foreach (var (total, cells) in totals.Zip(rows.Numbers))
            byKind[total.Kind] = (total, cells);

        var read = groups is null ? ReadUnnamed(rows) : ReadNamed(rows);
        if (groups is not null)
            LongLayout.WarnOfOneGroup(rows.Labels[0], groups, notes);
        return read;
    }

    // A day may have had no trials, as long as its group has some.
    private static NumbersWanted OfOneRow(Column column, Total total) =>
        new(column, total.Kind == TotalKind.Size ? total.Range with { Min = 0 } : total.Range);

    private Group[] ReadUnnamed(TypedRows rows)
    {
        if (rows.Count > limit.Most)
        {
            throw TableRefusals.OverLimit(
                $"a table of totals has a row for each group, and this has more than the limit of {limit.Most} groups. "
                + $"To add up the rows of each group, name its column with {GroupSettings.GroupColumn}.{limit.Advice}");
        }

        var sums = Sums(rows.Count);
        for (var row = 0; row < rows.Count; row++)
            AddRow(sums[row], rows, row, isAlone: true);
        faults.ThrowIfAny();
        return Array.ConvertAll(sums, sum => sum.ToGroup(name: null));
    }

    private Group[] ReadNamed(TypedRows rows)
    {
        var labels = rows.Labels[0];
        var rowsOfLevel = Enumerable.Range(0, rows.Count).CountBy(row => labels[row]).ToDictionary();
        var sums = Sums(labels.Levels.Count);
        for (var row = 0; row < rows.Count; row++)
        {
            if (labels[row] == LabelColumn.Missing)
                faults.Add(rows.Rows[row], labels.Source, null, "names no group.");
            else if (labels[row] >= 0)
                AddRow(sums[labels[row]], rows, row, isAlone: rowsOfLevel[labels[row]] == 1 && rows.Counts is null);
        }

        faults.ThrowIfAny();
        var added = labels.Levels.Index().Where(level => rowsOfLevel.GetValueOrDefault(level.Index) > 1)
            .Select(level => $"{Counted(rowsOfLevel[level.Index], "row")} for {Quote(level.Item)}").ToList();
        if (added.Count > 0)
            notes.Warnings.Add($"Added up the totals of {string.Join(", ", added)}.");
        Group[] groups = [.. sums.Zip(labels.Levels, (sum, name) => sum.ToGroup(name))];
        WarnOfPooledGroup(groups);
        return groups;
    }

    /// <summary>A row for all groups together, under a label that is not known, has their size and their weighted mean.</summary>
    private void WarnOfPooledGroup(Group[] groups)
    {
        if (groups.Length < 3 || !byKind.TryGetValue(TotalKind.Mean, out var means))
            return;

        double Size(Group group) => group[byKind[TotalKind.Size].Total.Name] ?? 0;
        double Mean(Group group) => group[means.Total.Name] ?? 0;
        var pooledMean = groups.Sum(group => Size(group) * Mean(group)) / groups.Sum(Size);
        var tolerance = (groups.Max(Mean) - groups.Min(Mean)) / 50;
        var all = Array.Find(groups, group => 2 * Size(group) == groups.Sum(Size) && Math.Abs(Mean(group) - pooledMean) < tolerance);
        if (all is not null)
            notes.Warnings.Add($"{Quote(all.Name)} has the size and the mean of the others together. If it sums them up, remove it.");
    }

    private TotalsSum[] Sums(int count) => [.. Enumerable.Range(0, count).Select(_ => new TotalsSum(form.Totals))];

    private void AddRow(TotalsSum sum, TypedRows rows, int row, bool isAlone)
    {
        double Of(TotalKind kind) => byKind.TryGetValue(kind, out var column) ? column.Cells[row] : double.NaN;
        var size = Of(TotalKind.Size);
        var sizeName = byKind[TotalKind.Size].Total.Name;
        foreach (var (total, cells) in byKind.Values)
        {
            // A sum would hide these faults from the checks of the whole group.
            var value = cells[row];
            var isNeeded = total.IsRequired ? size != 0 || isAlone : size > 1 && !isAlone;
            if (double.IsNaN(value) && isNeeded)
                faults.Add(rows.Rows[row], cells.Source, null, $"is missing, and the group needs its {total.Name}.");
            else if ((total.Kind == TotalKind.Share && value > size && !isAlone) || (total.Kind == TotalKind.Sum && value > 0 && size == 0))
                faults.Add(rows.Rows[row], cells.Source, Figures.Exact(value), $"is too many for the row's {sizeName}.");
        }

        sum.AddPart(Of, rows.Counts?[row] ?? 1);
    }
}
