using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Typed;

namespace ClassCoupler.Formats.Tables.Cautions;

/// <summary>A <see cref="PairOrder"/> for the table, or for each of its first parts if a column splits it.</summary>
internal sealed class PairOrders(ReadingPlan plan, IRequestField pairBy)
{
    private const int MostColumnsWatched = 3, MostPartsWatched = 1000;

    private readonly Column? split = plan.Wanted.SplitBy;
    private readonly Column[] likelyKeys = [.. plan.Unused.Where(column => KeyWatch.CouldHoldKeys(plan, column))
        .OrderByDescending(KeyWatch.IsCalledKey).Take(MostColumnsWatched)];

    private readonly List<PairOrder> parts = [];
    private readonly Dictionary<string, PairOrder>.AlternateLookup<ReadOnlySpan<char>> byLabel =
        new Dictionary<string, PairOrder>().GetAlternateLookup<ReadOnlySpan<char>>();

    /// <inheritdoc cref="PairOrder.Add"/>
    public void Add(RowCursor row, int group) => PartOf(row)?.Add(row, group);

    public void NoteFiltered(RowCursor row, bool isKept) => PartOf(row)?.NoteFiltered(row, isKept);

    /// <exception cref="RefusalException">The conditions took different pairs from the two groups.</exception>
    public void Finish(List<Caution> cautions) => cautions.AddRange(parts.ConvertAll(part => part.Finish()).OfType<Caution>().Take(1));

    private PairOrder? PartOf(RowCursor row)
    {
        if (split is null && parts is [var whole])
            return whole;

        var label = split is null ? "" : row.Label(split.Index);
        if (!byLabel.TryGetValue(label, out var part) && parts.Count < MostPartsWatched)
            parts.Add(byLabel[label] = part = new PairOrder(plan, pairBy, likelyKeys));
        return part;
    }
}
