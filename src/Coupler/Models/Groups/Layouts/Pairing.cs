using ClassCoupler.Data;
using static ClassCoupler.Data.TableRefusals;

namespace ClassCoupler.Models.Groups.Layouts;

/// <summary>Pairs the rows of a long table: by their key if there is one, and else by their rank in their groups.</summary>
internal sealed class Pairing(TypedRows rows, Notes notes)
{
    private const int NoRow = -1;

    private readonly NumberColumn values = rows.Numbers[0];
    private readonly LabelColumn labels = rows.Labels[0];
    private readonly KeyColumn? keys = rows.Keys.FirstOrDefault();
    private readonly CellFaults faults = new();
    private readonly RowTally unlabelled = new(), keyless = new();

    // For each of the two groups, the row of each pair.
    private readonly ChunkedList<int>[] rowOfPair = [new(), new()];

    /// <exception cref="RefusalException">The pairs are not beyond doubt.</exception>
    public Group[] Pair()
    {
        if (labels.Levels.Count != 2)
            throw Refusal(GroupSettings.Levels, $"pairs need exactly two groups, and the data have {List(labels.Levels)}.");

        PlaceRows();
        var first = rowOfPair[0];
        var second = rowOfPair[1];
        if (keys is null && first.Count != second.Count)
        {
            throw Refusal(
                $"{Quote(labels.Levels[0])} has {Counted(first.Count, "row")} and {Quote(labels.Levels[1])} has "
                + $"{Counted(second.Count, "row")}, so they cannot be paired in their order. Name the column that identifies a pair "
                + $"with {GroupSettings.PairBy}.");
        }

        var isComplete = keys is null && values.CountMissing() == 0;
        var whole = isComplete ? first.Count : KeepWholePairs();
        return whole > 0 ? [ToGroup(0, whole), ToGroup(1, whole)] : throw Refusal("no pair has both its values.");
    }

    private void PlaceRows()
    {
        for (var row = 0; row < rows.Count; row++)
            Place(row);

        faults.ThrowIfAny();
        unlabelled.Report(notes.Warnings, "Left out", "row", $" with nothing in the column {Quote(labels.Source.Name)}");
        keyless.Report(notes.Warnings, "Left out", "row", $" with nothing in the column {Quote(keys?.Source.Name)}");
    }

    private void Place(int row)
    {
        var level = labels[row];
        if (level == LabelColumn.Missing)
            NoteUnlabelled(row);
        if (level < 0)
            return;

        var ofGroup = rowOfPair[level];
        var pair = keys?[row] ?? ofGroup.Count;
        if (pair == KeyColumn.Missing)
        {
            keyless.Add(rows.Rows[row]);
            return;
        }

        while (ofGroup.Count < pair)
            ofGroup.Add(NoRow);
        if (pair == ofGroup.Count)
            ofGroup.Add(row);
        else if (ofGroup[pair] == NoRow)
            ofGroup[pair] = row;
        else if (keys is not null)
            faults.Add(rows.Rows[row], keys.Source, keys.Text(row), "appears twice in one group, so its pair is unclear.");
    }

    private void NoteUnlabelled(int row)
    {
        if (double.IsNaN(values[row]))
        {
            unlabelled.Add(rows.Rows[row]);
            return;
        }

        faults.Add(
            rows.Rows[row],
            labels.Source,
            null,
            $"names no group, so the rows cannot be paired in their order. Fill it in, or use {GroupSettings.PairBy}.");
    }

    /// <summary>Moves the pairs that have both values to the front, and counts them.</summary>
    private int KeepWholePairs()
    {
        var whole = 0;
        var broken = new RowTally();
        var pairs = Math.Max(rowOfPair[0].Count, rowOfPair[1].Count);
        for (var pair = 0; pair < pairs; pair++)
        {
            var first = pair < rowOfPair[0].Count ? rowOfPair[0][pair] : NoRow;
            var second = pair < rowOfPair[1].Count ? rowOfPair[1][pair] : NoRow;
            if (HasValue(first) && HasValue(second))
            {
                rowOfPair[0][whole] = first;
                rowOfPair[1][whole] = second;
                whole++;
            }
            else if (first != NoRow || second != NoRow)
            {
                broken.Add(rows.Rows[RowToBlame(first, second)]);
            }
        }

        broken.Report(notes.Warnings, "Left out", "pair", " with a missing value");
        return whole;
    }

    private bool HasValue(int row) => row != NoRow && !double.IsNaN(values[row]);

    /// <summary>The later row whose value is missing, or else the row that has no partner.</summary>
    private int RowToBlame(int first, int second)
    {
        if (first == NoRow || second == NoRow || HasValue(first) == HasValue(second))
            return Math.Max(first, second);
        return HasValue(first) ? second : first;
    }

    private Group ToGroup(int level, int count)
    {
        var ofGroup = rowOfPair[level];
        var paired = GC.AllocateUninitializedArray<double>(count);
        for (var pair = 0; pair < count; pair++)
            paired[pair] = values[ofGroup[pair]];
        return Group.OfValues(labels.Levels[level], paired) with { RowOf = pair => rows.Rows[ofGroup[pair]] };
    }
}
