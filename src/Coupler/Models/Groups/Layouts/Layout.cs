using ClassCoupler.Data;
using ClassCoupler.Questions;
using static ClassCoupler.Data.TableRefusals;

namespace ClassCoupler.Models.Groups.Layouts;

/// <summary>Chooses the columns, and how the groups stand in them, from the request and from what the table holds.</summary>
internal sealed class Layout(TableColumns columns, GroupRoles roles, DataForm form)
{
    private readonly ITable table = columns.Table;

    /// <exception cref="RefusalException">The table does not give the groups beyond doubt.</exception>
    public IReadOnlyList<Group> Read()
    {
        var group = roles.Group is null ? null : columns.Take(GroupSettings.GroupColumn, roles.Group);
        var pairBy = roles.PairBy is null ? null : columns.Take(GroupSettings.PairBy, roles.PairBy);
        if (roles.Columns is { } names)
            return ReadWide([.. names.Select(name => columns.Find(GroupSettings.Columns, name))]);
        if (roles.Value is null && TakeTotals() is { } totals)
            return new TotalsLayout(table, columns.Notes, form, roles.Limit).Read(totals, GroupsIn(group ?? TakeOnlyTextColumn()));

        var couldBeWide = roles.Value is null && group is null && roles.IsPaired;
        if (couldBeWide && table.ColumnsOf(form.Values).Where(column => !columns.IsTaken(column)).ToList() is [var first, var second])
            return ReadWide([first, second]);

        var value = TakeValues();
        if (GroupsIn(group) is { } groups)
        {
            var layout = new LongLayout(table, columns.Notes, form);
            return roles.IsPaired ? layout.ReadPairs(value, groups, pairBy) : layout.Read(value, groups);
        }

        return roles.IsPaired ? throw NoGroupColumn("pairs") : new WideLayout(table, columns.Notes, form).Read([value], paired: false);
    }

    private IReadOnlyList<Group> ReadWide(Column[] found)
    {
        var chosen = roles.Levels is null
            ? found
            : Levels.Choose([.. found.Select(column => column.Name)], roles.Levels, GroupSettings.Levels, "group").Select(i => found[i]);
        Column[] taken = [.. chosen.Select(column => columns.Take(GroupSettings.Columns, column))];
        return new WideLayout(table, columns.Notes, form).Read(taken, roles.IsPaired);
    }

    private LabelsWanted? GroupsIn(Column? group)
    {
        if (group is null)
            return roles.Levels is null ? null : throw NoGroupColumn("levels");
        return roles.Limit.GroupsIn(group, roles.Levels);
    }

    private RefusalException NoGroupColumn(string needers) => Refusal(
        GroupSettings.GroupColumn,
        $"missing; {needers} need the column that names each row's group, or else {GroupSettings.Columns}. {table.ColumnsInWords}");

    private Column TakeValues()
    {
        var orTotals = form.Totals.Count == 0
            ? Phrase.Empty
            : Phrase.Of($" Or name those of {form.TotalsInWords} with {GroupSettings.Totals}.");
        var value = columns.TakeValues(
            GroupSettings.Value, roles.Value, form.Values, $", or several with {GroupSettings.Columns}.{orTotals}");
        if (form.Totals.Count > 1 && NamedAsTotals()?.Any(column => column?.Index == value.Index) == true)
        {
            columns.Notes.Warnings.Add(
                $"{Quote(value.Name)} was read as a value for each row, although the table seems to hold totals. To read those, "
                    + "name no value column.");
        }

        return value;
    }

    /// <summary>The column of each of the model's totals, or null for one that is not required. Null if the table has none.</summary>
    private Column?[]? TakeTotals()
    {
        if (roles.Totals is not { } names)
            return NamedAsTotals()?.Select(column => column is null ? null : columns.Take(GroupSettings.Totals, column)).ToArray();
        if (form.Totals.Count == 0)
            throw Refusal(GroupSettings.Totals, "this model needs each value, not totals.");
        if (names.Length > form.Totals.Count || names.Length < form.Totals.Count(total => total.IsRequired))
            throw Refusal(GroupSettings.Totals, $"expected a column for each of {form.TotalsInWords}, in that order.");
        return [.. form.Totals.Select((_, i) => i < names.Length ? columns.Take(GroupSettings.Totals, names[i]) : null)];
    }

    /// <summary>For each of the model's totals the column of its name, if the table has all that are required.</summary>
    private Column?[]? NamedAsTotals()
    {
        Column?[] found = [.. form.Totals.Select(total => table.Matching(total.Name) is [var only] ? only : null)];
        return found.Length > 0 && form.Totals.Zip(found).All(pair => !pair.First.IsRequired || pair.Second is not null) ? found : null;
    }

    private Column? TakeOnlyTextColumn()
    {
        var labels = table.Columns.Where(column => column.HasLabelsOnly && !columns.IsTaken(column)).ToList();
        var texts = labels.Count > 1 ? labels.FindAll(column => !column.HasValues) : labels;
        return texts is [var only] ? columns.Take(GroupSettings.GroupColumn, only) : null;
    }
}
