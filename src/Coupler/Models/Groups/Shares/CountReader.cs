using ClassCoupler.Data;
using ClassCoupler.Models.Groups.Layouts;

namespace ClassCoupler.Models.Groups.Shares;

/// <summary>Adds a table's rows up to counts.</summary>
internal sealed class CountReader(ITable table, Notes notes)
{
    /// <summary>A row for each observation, or for each combination with its count.</summary>
    public CrossTable Observations(LabelsWanted categories, LabelsWanted? groups)
    {
        // The groups come first, so that the rows of those that were not chosen add no category.
        var rows = table.Read(new ColumnsWanted { Labels = groups is null ? [categories] : [groups, categories], TakesCounts = true });
        var ofCategories = rows.Labels[^1];
        var ofGroups = groups is null ? null : rows.Labels[0];
        if (groups is not null)
            LongLayout.WarnOfOneGroup(rows.Labels[0], groups, notes);

        string?[] names = ofGroups is null ? [null] : [.. ofGroups.Levels];
        var counts = Array.ConvertAll(names, _ => new double[ofCategories.Levels.Count]);
        for (var row = 0; row < rows.Count; row++)
        {
            var group = ofGroups?[row] ?? 0;
            if (group >= 0 && ofCategories[row] >= 0)
                counts[group][ofCategories[row]] += rows.Counts?[row] ?? 1;
        }

        var read = new CrossTable(names, [.. ofCategories.Levels], counts);
        return categories.Chosen is null ? InOrderOfNumbers(read) with { IsOrderIncidental = true } : read;
    }

    /// <summary>A cross-table, as if its rows were groups. Rows of one name are added up, and without names each stands alone.</summary>
    public CrossTable Cells(Column[] columns, LabelsWanted? rowNames)
    {
        var rows = table.Read(new ColumnsWanted([.. columns.Select(column => new NumbersWanted(column, CrossTable.CountRange))])
        {
            Labels = rowNames is null ? [] : [rowNames with { KeepsUnlabelled = true }],
            MostValues = DataForm.ValueLimit,
            AreTotals = true,
            TakesCounts = true,
        });
        var labels = rowNames is null ? null : rows.Labels[0];
        if (labels is null && rows.Count > Group.Most)
        {
            throw TableRefusals.OverLimit(
                $"a cross-table has a row for each group, and this has more than the limit of {Group.Most} groups. "
                + $"To add up the rows of each group, name its column with {GroupSettings.GroupColumn}.");
        }

        string?[] names = labels is null ? new string?[rows.Count] : [.. labels.Levels];
        var counts = Array.ConvertAll(names, _ => new double[columns.Length]);
        var faults = new CellFaults();
        var blanks = new RowTally();
        for (var row = 0; row < rows.Count; row++)
        {
            var line = labels?[row] ?? row;
            if (rowNames is not null && line == LabelColumn.Missing)
                faults.Add(rows.Rows[row], rowNames.Column, null, $"names no {rowNames.Noun}.");
            else if (line >= 0)
                AddRow(rows, row, counts[line], blanks, faults);
        }

        faults.ThrowIfAny();
        blanks.Report(notes.Warnings, "Took", "empty cell", " for a count of 0");
        if (labels?.Sizes().Any(size => size > 1) == true)
            notes.Warnings.Add($"Added up the rows that have the same name in {Quote(labels.Source.Name)}.");
        return new CrossTable(names, Array.ConvertAll(columns, column => Levels.Checked(column.Name)), counts);
    }

    /// <summary>A pivot table leaves a count of 0 empty, but a code for a missing value says that the count is not known.</summary>
    private static void AddRow(TypedRows rows, int row, double[] counts, RowTally blanks, CellFaults faults)
    {
        foreach (var (i, cells) in rows.Numbers.Index())
        {
            if (cells.IsBlank(row))
                blanks.Add(rows.Rows[row]);
            else if (double.IsNaN(cells[row]))
                faults.Add(rows.Rows[row], cells.Source, null, "is missing. A cross-table needs every count; write 0 for none.");
            else
                counts[i] += cells[row] * (rows.Counts?[row] ?? 1);
        }
    }

    /// <summary>Categories that are all numbers, such as ratings, read best in their own order.</summary>
    private static CrossTable InOrderOfNumbers(CrossTable read)
    {
        var numbers = Array.ConvertAll(read.Categories, name => NumberText.TryParse(name, out var number, out _) ? number : double.NaN);
        return numbers.Any(double.IsNaN) ? read : read.WithCategories([.. Enumerable.Range(0, numbers.Length).OrderBy(i => numbers[i])]);
    }
}
