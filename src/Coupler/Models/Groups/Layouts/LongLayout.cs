using ClassCoupler.Data;
using static ClassCoupler.Data.TableRefusals;

namespace ClassCoupler.Models.Groups.Layouts;

/// <summary>A row for each value, with its group in another column.</summary>
internal sealed class LongLayout(ITable table, Notes notes, DataForm form)
{
    public static void WarnOfOneGroup(LabelColumn labels, LabelsWanted wanted, Notes notes)
    {
        if (labels.Levels is [var only] && wanted.Chosen is null)
        {
            notes.Warnings.Add(
                $"The column {Quote(labels.Source.Name)} has only the group {Quote(only)}, so it was tested against the null value.");
        }
    }

    public IReadOnlyList<Group> Read(Column value, LabelsWanted groups)
    {
        var rows = table.Read(Wanted(value, groups) with { TakesCounts = form.Totals.Count > 0 });
        var values = rows.Numbers[0];
        var labels = rows.Labels[0];
        WarnOfOneGroup(labels, groups, notes);

        var sizes = labels.Sizes();
        var missing = Array.ConvertAll(sizes, _ => new RowTally());
        if (values.CountMissing() > 0)
            TallyMissing(rows, sizes, missing);

        foreach (var (level, name) in labels.Levels.Index())
        {
            missing[level].Report(notes.Warnings, "Left out", "missing value", $" of {Quote(name)}");
            if (sizes[level] == 0)
                throw Refusal($"the group {Quote(name)} has no values.");
            if (sizes[level] == 1 && rows.Counts is null && groups.Chosen is null && sizes.Max() >= Levels.Sizeable)
                notes.Warnings.Add($"The group {Quote(name)} has only one value. Check that its name is not a slip for another's.");
        }

        return rows.Counts is { } counts ? AddUp(rows, counts) : Split(rows, sizes);
    }

    /// <summary>Pairs share a key, or else their rank in their groups.</summary>
    public IReadOnlyList<Group> ReadPairs(Column value, LabelsWanted groups, Column? pairBy)
    {
        var wanted = pairBy is null
            ? Wanted(value, groups with { KeepsUnlabelled = true }) with { PairsByOrder = GroupSettings.PairBy }
            : Wanted(value, groups) with { Keys = [pairBy] };
        return new Pairing(table.Read(wanted), notes).Pair();
    }

    /// <summary>Takes the missing values off the groups' sizes.</summary>
    private static void TallyMissing(TypedRows rows, int[] sizes, RowTally[] missing)
    {
        var values = rows.Numbers[0];
        var labels = rows.Labels[0];
        for (var row = 0; row < rows.Count; row++)
        {
            if (!double.IsNaN(values[row]) || labels[row] < 0)
                continue;
            missing[labels[row]].Add(rows.Rows[row], (long)(rows.Counts?[row] ?? 1));
            sizes[labels[row]]--;
        }
    }

    private static double[][] Distribute(NumberColumn values, LabelColumn labels, int rows, int[] sizes)
    {
        var groups = Array.ConvertAll(sizes, size => GC.AllocateUninitializedArray<double>(size));
        var filled = new int[sizes.Length];
        for (var row = 0; row < rows; row++)
        {
            var level = labels[row];
            var value = values[row];
            if (level >= 0 && !double.IsNaN(value))
                groups[level][filled[level]++] = value;
        }

        return groups;
    }

    private static Group[] Split(TypedRows rows, int[] sizes)
    {
        var values = rows.Numbers[0];
        var labels = rows.Labels[0];
        var groups = Distribute(values, labels, rows.Count, sizes);
        int RowOf(int level, int index) =>
            rows.Rows[Enumerable.Range(0, rows.Count).Where(row => labels[row] == level && !double.IsNaN(values[row])).ElementAt(index)];
        return [.. labels.Levels.Select((name, level) =>
            Group.OfValues(name, groups[level]) with { RowOf = index => RowOf(level, index) })];
    }

    private Group[] AddUp(TypedRows rows, NumberColumn counts)
    {
        var values = rows.Numbers[0];
        var labels = rows.Labels[0];
        TotalsSum[] sums = [.. labels.Levels.Select(_ => new TotalsSum(form.Totals))];
        for (var row = 0; row < rows.Count; row++)
        {
            if (labels[row] >= 0 && !double.IsNaN(values[row]))
                sums[labels[row]].AddValue(values[row], counts[row]);
        }

        return [.. sums.Zip(labels.Levels, (sum, name) => sum.ToGroup(name))];
    }

    private ColumnsWanted Wanted(Column value, LabelsWanted groups) =>
        new(new NumbersWanted(value, form.Values)) { Labels = [groups], MostValues = form.MostValues };
}
