using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Typed;
using ClassCoupler.Questions;

namespace ClassCoupler.Formats.Tables.Cautions;

/// <summary>Watches over rows that are paired by their rank in their groups, for signs that those are not the pairs.</summary>
/// <param name="plan">The reading, whose first column of labels has the groups.</param>
/// <param name="pairBy">The field that would name a column of keys.</param>
/// <param name="likelyKeys">The unused columns that may identify pairs.</param>
internal sealed class PairOrder(ReadingPlan plan, IRequestField pairBy, Column[] likelyKeys)
{
    private const int MostGroupsFiltered = 100;

    private readonly Column groups = plan.Wanted.Labels[0].Column;
    private readonly KeyWatch[] watches = Array.ConvertAll(likelyKeys, column => new KeyWatch(column));

    private readonly int[] sizes = [0, 0];
    private readonly Dictionary<string, Filtering>.AlternateLookup<ReadOnlySpan<char>> filterings =
        new Dictionary<string, Filtering>().GetAlternateLookup<ReadOnlySpan<char>>();

    /// <param name="row">A row that is kept.</param>
    /// <param name="group">Its label's number, as they first appear.</param>
    public void Add(RowCursor row, int group)
    {
        if (group is not (0 or 1))
            return;
        foreach (var watch in watches)
            watch.Add(row, group, sizes[group]);
        sizes[group]++;
    }

    public void NoteFiltered(RowCursor row, bool isKept)
    {
        var label = row.Label(groups.Index);
        if (!filterings.TryGetValue(label, out var filtering))
        {
            if (filterings.Dictionary.Count == MostGroupsFiltered)
                return;
            filterings[label] = filtering = new Filtering();
        }

        filtering.Add(isKept);
    }

    /// <exception cref="RefusalException">The conditions took different pairs from the two groups.</exception>
    public Caution? Finish()
    {
        var keys = Array.FindAll(watches, watch => watch.HoldsKeys(sizes[0]));
        if (Array.Exists(keys, watch => watch.FirstDisagreement() is null))
            return null;

        var chosen = plan.Wanted.Labels[0].Chosen?.Select(Labels.Gist).ToList();
        var kept = filterings.Dictionary.Where(group => group.Value.Kept > 0 && chosen?.Contains(Labels.Gist(group.Key)) != false);
        if (kept.Select(group => group.Value).ToList() is [var first, var second]
            && first.Rows == second.Rows && first.Pattern != second.Pattern)
        {
            throw Refusal(
                TableSettings.Where,
                $"this leaves out other rows of one group than of the other, so the rest cannot be paired in their order. Name the "
                + $"column that identifies a pair with {pairBy}.");
        }

        if (keys is not [var key, ..] || key.FirstDisagreement() is not { } seen)
            return null;

        return new Caution(
            "pairs-disagree",
            $"The rows were paired in their order, but the column {Quote(key.Column.Name)} pairs them otherwise: {seen}. "
            + $"If it identifies the pairs, try {new Example((pairBy.Path, key.Column.Name))}.");
    }

    /// <summary>Which of a group's rows the conditions kept.</summary>
    private sealed class Filtering
    {
        public int Rows { get; private set; }

        public int Kept { get; private set; }

        /// <summary>A hash of the ranks of those rows.</summary>
        public ulong Pattern { get; private set; }

        public void Add(bool isKept)
        {
            Rows++;
            if (!isKept)
                return;
            Kept++;
            Pattern = (Pattern ^ (uint)Rows) * KeyWatch.HashPrime;
        }
    }
}
