using ClassCoupler.Formats.Tables.Cells;
using ClassCoupler.Requests;

namespace ClassCoupler.Formats.Tables.Layouts;

/// <summary>A row for each value, with its group in another column. Pairs share a key, or else their rank in their groups.</summary>
internal sealed class LongLayout(Scan scan, string[]? levels, bool paired)
{
    private readonly List<Member> members = [];
    private readonly Tally unlabelled = new();

    public IReadOnlyList<Group> Read(Column value, Column group, Column? pairBy)
    {
        var index = new LevelIndex(group, levels);
        while (scan.MoveNext())
        {
            var level = index.Of(scan.Row);
            if (level == LevelIndex.Missing && paired && pairBy is null && !Labels.IsMissing(scan.Row[value.Index]))
                scan.Refuse(group, "names no group, so the rows cannot be paired in their order. Fill it in, or use table.pairBy.");
            else if (level == LevelIndex.Missing)
                unlabelled.Add(scan.Row.Number);
            else if (level != LevelIndex.Unwanted)
                Add(level, value, pairBy);
        }

        if (!scan.Finish())
            return [];

        var chosen = index.Finish(scan.Warnings);
        unlabelled.Report(scan.Warnings, "Left out", "row", $" with nothing in the column {Quote(group.Name)}");
        if (paired && chosen.Length != 2)
            throw Refusal("table.levels", $"pairs need exactly two groups, and the data have {List(chosen.Select(i => index.Names[i]))}.");

        string[] names = [.. chosen.Select(i => index.Names[i])];
        Member[] wanted = [.. chosen.Select(i => members[i])];
        var lists = paired ? Pair(wanted[0], wanted[1], names, pairBy) : Array.ConvertAll(wanted, member => member.Values);
        foreach (var (member, name) in wanted.Zip(names))
            member.LeftOut.Report(scan.Warnings, "Left out", pairBy is null ? "missing value" : "row", $" of {Quote(name)}{(pairBy is null ? "" : $" with nothing in the column {Quote(pairBy.Name)}")}");
        return [.. lists.Zip(names, (list, name) => list.Count > 0
            ? Group.OfValues(name, list.ToArray())
            : throw Refusal(paired ? "no pair has both its values." : $"the group {Quote(name)} has no values."))];
    }

    private void Add(int level, Column column, Column? pairBy)
    {
        if (level == members.Count)
            members.Add(new Member());

        var (member, value) = (members[level], scan.Value(column));
        if (!double.IsNaN(value))
            scan.UseRow();

        if (pairBy is null ? double.IsNaN(value) && !paired : Labels.IsMissing(scan.Row.Label(pairBy.Index)))
        {
            member.LeftOut.Add(scan.Row.Number);
        }
        else if (pairBy is not null && !member.Places.TryAdd(Labels.Clean(scan.Row.Label(pairBy.Index)), member.Values.Count))
        {
            scan.Refuse(pairBy, "appears twice in one group, so its pair is unclear.");
        }
        else
        {
            member.Values.Add(value);
            if (paired)
                member.Rows.Add(scan.Row.Number);
        }
    }

    private ValueList[] Pair(Member first, Member second, string[] names, Column? pairBy)
    {
        if (pairBy is null && first.Values.Count != second.Values.Count)
        {
            throw Refusal($"{Quote(names[0])} has {Counted(first.Values.Count, "row")} and {Quote(names[1])} has {Counted(second.Values.Count, "row")}, "
                + "so they cannot be paired in their order. Name the column that identifies a pair with table.pairBy.");
        }

        var partners = pairBy is null ? [.. Enumerable.Range(0, first.Values.Count)] : new int[first.Values.Count];
        foreach (var (key, place) in first.Places)
            partners[place] = second.Places.GetValueOrDefault(key, -1);

        ValueList[] pairs = [new(), new()];
        var broken = new Tally();
        foreach (var (place, partner) in partners.Index())
        {
            if (double.IsNaN(first.Values[place]) || partner < 0)
            {
                broken.Add(first.Rows[place]);
            }
            else if (double.IsNaN(second.Values[partner]))
            {
                broken.Add(second.Rows[partner]);
            }
            else
            {
                pairs[0].Add(first.Values[place]);
                pairs[1].Add(second.Values[partner]);
            }
        }

        foreach (var (_, place) in second.Places.Where(pair => !first.Places.ContainsKey(pair.Key)))
            broken.Add(second.Rows[place]);
        broken.Report(scan.Warnings, "Left out", "pair", " with a missing value");
        return pairs;
    }

    /// <summary>One group. While pairing, NaN holds the place of a missing value, and each value has its row and key.</summary>
    private sealed class Member
    {
        public ValueList Values { get; } = new();

        public List<int> Rows { get; } = [];

        public Dictionary<string, int> Places { get; } = [];

        public Tally LeftOut { get; } = new();
    }
}
