using ClassCoupler.Data;
using ClassCoupler.Requests;

namespace ClassCoupler.Formats.Tables.Layouts;

/// <summary>
/// A row for each value, with its group in another column. Pairs share a key, or else their rank in their groups.
/// </summary>
internal sealed class LongLayout(Scan scan, string[]? levels, bool paired, Column? pairBy)
{
    // While pairing, a group's list has a place for each pair: NaN if its row has no value, and this if it has no row.
    private const double NoRow = double.PositiveInfinity;

    private readonly List<(ChunkedList<double> Values, Tally Missing)> groups = [];
    private readonly ChunkedList<int> rowOfPair = new();
    private readonly KeyIndex keys = new();
    private readonly Tally unlabelled = new(), keyless = new();

    public IReadOnlyList<Group> Read(Column value, Column group)
    {
        var index = new LevelIndex(group, levels);
        while (scan.MoveNext())
        {
            var level = index.Of(scan.Row);
            if (level == LevelIndex.Missing && paired && pairBy is null && !Labels.IsMissing(scan.Row[value.Index]))
            {
                scan.Refuse(
                    group, "names no group, so the rows cannot be paired in their order. Fill it in, or use table.pairBy.");
            }
            else if (level == LevelIndex.Missing)
            {
                unlabelled.Add(scan.Row.Number);
            }
            else if (level != LevelIndex.Unwanted)
            {
                Add(level, scan.Value(value));
            }
        }

        if (!scan.Finish())
            return [];

        var chosen = index.Finish(scan.Warnings);
        string[] names = [.. chosen.Select(i => index.Names[i])];
        unlabelled.Report(scan.Warnings, "Left out", "row", $" with nothing in the column {Quote(group.Name)}");
        keyless.Report(scan.Warnings, "Left out", "row", $" with nothing in the column {Quote(pairBy?.Name)}");
        if (!paired)
            return [.. chosen.Zip(names, Alone)];
        return chosen is [var first, var second]
            ? Pair(groups[first].Values, groups[second].Values, names)
            : throw Refusal("table.levels", $"pairs need exactly two groups, and the data have {List(names)}.");
    }

    private void Add(int level, double value)
    {
        if (level == groups.Count)
            groups.Add((new(), new()));
        if (!double.IsNaN(value))
            scan.UseRow();

        var (values, missing) = groups[level];
        if (paired)
            Place(values, value);
        else if (double.IsNaN(value))
            missing.Add(scan.Row.Number);
        else
            values.Add(value);
    }

    private void Place(ChunkedList<double> values, double value)
    {
        var key = pairBy is null ? [] : scan.Row.Label(pairBy.Index);
        if (pairBy is not null && Labels.IsMissing(key))
        {
            keyless.Add(scan.Row.Number);
            return;
        }

        var pair = pairBy is null ? values.Count : keys.Of(Labels.IsClean(key) ? key : Labels.Clean(key));
        while (values.Count <= pair)
            values.Add(NoRow);
        if (pairBy is not null && values[pair] != NoRow)
            scan.Refuse(pairBy, "appears twice in one group, so its pair is unclear.");
        values[pair] = value;

        if (pair == rowOfPair.Count)
            rowOfPair.Add(scan.Row.Number);
        else if (double.IsNaN(value))
            rowOfPair[pair] = scan.Row.Number;
    }

    private Group Alone(int level, string name)
    {
        var (values, missing) = groups[level];
        missing.Report(scan.Warnings, "Left out", "missing value", $" of {Quote(name)}");
        if (values.Count == 1 && levels is null && groups.Exists(other => other.Values.Count >= 10))
            scan.Warnings.Add($"The group {Quote(name)} has only one value. Check that its name is not a slip for another's.");
        return values.Count > 0
            ? Group.OfValues(name, values.ToArray())
            : throw Refusal($"the group {Quote(name)} has no values.");
    }

    private Group[] Pair(ChunkedList<double> first, ChunkedList<double> second, string[] names)
    {
        if (pairBy is null && first.Count != second.Count)
        {
            throw Refusal(
                $"{Quote(names[0])} has {Counted(first.Count, "row")} and {Quote(names[1])} has {Counted(second.Count, "row")}, "
                + "so they cannot be paired in their order. Name the column that identifies a pair with table.pairBy.");
        }

        var (whole, broken) = (0, new Tally());
        for (var pair = 0; pair < rowOfPair.Count; pair++)
        {
            double a = pair < first.Count ? first[pair] : NoRow, b = pair < second.Count ? second[pair] : NoRow;
            if (double.IsFinite(a) && double.IsFinite(b))
                (first[whole], second[whole++]) = (a, b);
            else if (a != NoRow || b != NoRow)
                broken.Add(rowOfPair[pair]);
        }

        broken.Report(scan.Warnings, "Left out", "pair", " with a missing value");
        return whole > 0
            ? [Group.OfValues(names[0], first.ToArray(whole)), Group.OfValues(names[1], second.ToArray(whole))]
            : throw Refusal("no pair has both its values.");
    }
}
