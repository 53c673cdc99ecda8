using System.Text.Json.Nodes;
using ClassCoupler.Data;
using ClassCoupler.Questions;
using static ClassCoupler.Data.TableRefusals;

namespace ClassCoupler.Models.Groups.Shares;

/// <summary>Tells a table of observations from a cross-table of counts, and which way round that stands.</summary>
internal sealed class ShareLayout(TableColumns columns, ShareRoles roles, GroupLimit limit)
{
    private const int LargestCode = 10;

    private readonly ITable table = columns.Table;
    private readonly CountReader reader = new(columns.Table, columns.Notes);

    /// <exception cref="RefusalException">The table does not give the counts beyond doubt.</exception>
    public CrossTable Read()
    {
        var group = roles.Group is null ? null : columns.Take(GroupSettings.GroupColumn, roles.Group);
        var value = roles.Value is null ? null : columns.Take(ShareSettings.Value, roles.Value);
        if (roles.Columns is { } names)
        {
            var counts = Take([.. names.Select(name => columns.Find(ShareSettings.Columns, name))]);
            return value is null ? InCrossTable(counts, group ?? OnlyColumnOfNames()) : GroupsAcross(counts, value);
        }

        if (value is not null)
            return InRows(value, group);

        var hasHeader = table.Columns.Any(column => column.IsNamed);
        var free = table.Columns.Where(column => !columns.IsTaken(column) && (column.IsNamed || !hasHeader)).ToList();
        var rowNames = group ?? OnlyColumnOfNames();
        var cells = free.FindAll(column => column != rowNames);
        if (IsEvidentCrossTable(cells, rowNames))
            return InCrossTable(Take(cells), rowNames);
        if (free is [var only])
            return InRows(columns.Take(ShareSettings.Value, only), group);

        throw Refusal(
            ShareSettings.Value,
            $"missing; name the column of categories, with {TableSettings.Count} if another says how often each occurs. Or name a "
            + $"cross-table's columns of counts with {ShareSettings.Columns}. "
            + $"{table.ColumnsInWords}{(hasHeader ? Phrase.Empty : IfHeadedByNumbers(cells))}");
    }

    /// <summary>Headings such as the ratings 1 to 5 pass for a row of counts unless the request names them.</summary>
    private Phrase IfHeadedByNumbers(List<Column> cells)
    {
        var headings = new JsonArray([.. cells.SelectMany(column => table.GlanceAt(column).Cells.Take(1)).Select(cell => (JsonNode)cell)]);
        return $" If the first row holds headings, name them: {ShareSettings.Columns.Example(headings)}.";
    }

    private Column[] Take(List<Column> counts) => [.. counts.Select(column => columns.Take(ShareSettings.Columns, column))];

    private Column? OnlyColumnOfNames() =>
        table.Columns.Where(column => !columns.IsTaken(column) && table.GlanceAt(column).IsMostlyText).ToList() is [var only] ? only : null;

    /// <summary>
    /// Whole numbers could as well be codes for categories, in a row for each subject. They count as a cross-table if there is one
    /// row, or if each row has a name of its own and the rows are few or the numbers too large for codes.
    /// </summary>
    private bool IsEvidentCrossTable(List<Column> cells, Column? rowNames)
    {
        var glances = cells.ConvertAll(table.GlanceAt);
        if (cells.Count < 2 || cells.Exists(column => !column.IsNamed) || glances.Exists(glance => glance.IsMostlyText))
            return false;
        if (rowNames is null)
            return glances.TrueForAll(glance => glance.Cells.Count <= 1);

        var names = table.GlanceAt(rowNames).Cells;
        var areLarge = glances.SelectMany(glance => glance.Cells)
            .Any(cell => NumberText.TryParse(cell, out var n, out _) && n > LargestCode);
        return names.Distinct().Count() == names.Count && (names.Count <= Group.MostInPatterns || areLarge);
    }

    /// <summary>Beside a single column of counts, names that no field gave a role can only be categories.</summary>
    private CrossTable InCrossTable(Column[] counts, Column? rowNames)
    {
        if (rowNames is not null && roles.Group is null)
        {
            if (counts.Length == 1)
                return GroupsAcross(counts, columns.Take(ShareSettings.Value, rowNames));
            columns.Take(GroupSettings.GroupColumn, rowNames);
        }

        if (roles.Categories is not null)
            throw Refusal(ShareSettings.Categories, $"the categories are columns here; choose them with {ShareSettings.Columns}.");
        return OfNumbers(reader.Cells(counts, GroupsIn(rowNames)));
    }

    private CrossTable GroupsAcross(Column[] counts, Column categories)
    {
        if (roles.Levels is not null)
            throw Refusal(GroupSettings.Levels, $"the groups are columns here; choose them with {ShareSettings.Columns}.");
        return OfNumbers(reader.Cells(counts, CategoriesIn(categories)).Transposed());
    }

    private CrossTable InRows(Column value, Column? group)
    {
        var read = reader.Observations(CategoriesIn(value), GroupsIn(group));
        return roles.HasCounts ? OfNumbers(read) : Noted(read, ShareCautions.ThinCategories(read));
    }

    /// <summary>Counts that stand in the table as numbers may include totals, or be percentages.</summary>
    private CrossTable OfNumbers(CrossTable read)
    {
        var data = Margins.Without(read, columns.Notes);
        return Noted(data, ShareCautions.Percentages(data));
    }

    private CrossTable Noted(CrossTable read, Caution? caution)
    {
        if (caution is not null)
            columns.Notes.Cautions.Add(caution);
        if (read.Categories.Zip(read.Pooled()).Where(of => of.Second == 0).Select(of => of.First).ToList() is [_, ..] empty)
            columns.Notes.Warnings.Add($"Nothing was observed of {List(empty)}. A category with a count of 0 is still part of the test.");
        return read;
    }

    private LabelsWanted CategoriesIn(Column value) => new(value, ShareSettings.Value, "category", ShareSettings.MostCategories)
    {
        Chooser = ShareSettings.Categories,
        Chosen = roles.Categories,
        MayBeAbsent = true,
    };

    private LabelsWanted? GroupsIn(Column? group)
    {
        if (group is null && roles.Levels is not null)
            throw Refusal(GroupSettings.GroupColumn, $"missing; levels need the column of groups. {table.ColumnsInWords}");

        return group is null ? null : limit.GroupsIn(group, roles.Levels);
    }
}
