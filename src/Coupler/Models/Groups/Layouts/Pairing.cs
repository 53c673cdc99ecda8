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

    // For each of the two groups, the row of each pair.
    private readonly ChunkedList<int>[] rowOfPair = [new(), new()];

    /// <exception cref="RefusalException">The pairs are not beyond doubt.</exception>
    public Group[] Pair()
    {
        if (labels.Levels.Count != 2)
            throw Refusal(GroupSettings.Levels, $"pairs need exactly two groups, and the data have {List(labels.Levels)}.");

        PlaceRows();
        var (first, second) = (rowOfPair[0], rowOfPair[1]);
        if (keys is null && first.Count != second.Count)
        {
            throw Refusal(
                $"{Quote(labels.Levels[0])} has {Counted(first.Count, "row")} and {Quote(labels.Levels[1])} has "
                + $"{Counted(second.Count, "row")}, so they cannot be paired in their order. Name the column that identifies a pair "
                + $"with {GroupSettings.PairBy}.");
        }

        var whole = KeepWholePairs();
        return whole > 0 ? [ToGroup(0, whole), ToGroup(1, whole)] : throw Refusal("no pair has both its values.");
    }

    private void PlaceRows()
    {
        var faults = new CellFaults();
        var unlabelled = new RowTally();
        var keyless = new RowTally();
        for (var row = 0; row < rows.Count; row++)
        {
            if (labels[row] == LabelColumn.Missing && double.IsNaN(values[row]))
            {
                unlabelled.Add(rows.Rows[row]);
            }
            else if (labels[row] == LabelColumn.Missing)
            {
                faults.Add(
                    rows.Rows[row],
                    labels.Source,
                    null,
                    $"names no group, so the rows cannot be paired in their order. Fill it in, or use {GroupSettings.PairBy}.");
            }
            else if (labels[row] >= 0 && keys?[row] == KeyColumn.Missing)
            {
                keyless.Add(rows.Rows[row]);
            }
            else if (labels[row] >= 0)
            {
                Place(row, faults);
            }
        }

        faults.ThrowIfAny();
        unlabelled.Report(notes.Warnings, "Left out", "row", $" with nothing in the column {Quote(labels.Source.Name)}");
        keyless.Report(notes.Warnings, "Left out", "row", $" with nothing in the column {Quote(keys?.Source.Name)}");
    }

    private void Place(int row, CellFaults faults)
    {
        var ofGroup = rowOfPair[labels[row]];
        var pair = keys?[row] ?? ofGroup.Count;
        while (ofGroup.Count <= pair)
            ofGroup.Add(NoRow);
        if (keys is not null && ofGroup[pair] != NoRow)
            faults.Add(rows.Rows[row], keys.Source, keys.Text(row), "appears twice in one group, so its pair is unclear.");
        ofGroup[pair] = row;
    }

    /// <summary>Moves the pairs that have both values to the front, and counts them.</summary>
    private int KeepWholePairs()
    {
        var whole = 0;
        var broken = new RowTally();
        for (var pair = 0; pair < Math.Max(rowOfPair[0].Count, rowOfPair[1].Count); pair++)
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
        var paired = new double[count];
        for (var pair = 0; pair < count; pair++)
            paired[pair] = values[ofGroup[pair]];
        return Group.OfValues(labels.Levels[level], paired) with { RowOf = pair => rows.Rows[ofGroup[pair]] };
    }
}
