using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Cells;
using ClassCoupler.Questions;

namespace ClassCoupler.Formats.Tables.Typed;

/// <summary>Applies one condition to the rows of one pass.</summary>
internal sealed class RowFilter(Condition condition, NumberCells cells, MissingCodes missing)
{
    private const int MostListed = 31;

    private readonly int column = condition.Column.Index;
    private readonly RowTally unknown = new(), nearly = new();
    private readonly string gist = Labels.Gist(condition.Value);

    // The column's first labels, and whether each is nearly the value.
    private readonly Dictionary<string, bool>.AlternateLookup<ReadOnlySpan<char>> labels =
        new Dictionary<string, bool>().GetAlternateLookup<ReadOnlySpan<char>>();

    private bool hasEqual;

    /// <summary>A missing value is unequal to every value, and neither above nor below any.</summary>
    public bool Holds(RowCursor row)
    {
        var cell = row.Label(column);
        if (condition.IsOrdering)
            return Order(row, cell) is { } order && condition.HoldsFor(order);

        var isEqual = IsEqual(row, cell);
        hasEqual |= isEqual;
        if (!isEqual && IsNearly(cell))
            nearly.Add(row.Number);
        return condition.HoldsFor(isEqual ? 0 : 1);
    }

    /// <exception cref="RefusalException">It asks for a value that no row has.</exception>
    public void Finish(List<string> warnings)
    {
        var name = Quote(condition.Column.Name);
        if (!hasEqual && condition.Sign == "=")
        {
            var found = List(labels.Dictionary.Keys);
            throw Refusal(TableSettings.Where, $"no row has {Quote(condition.Value)} in the column {name}, which holds {found}.");
        }

        if (!hasEqual && condition.Sign == "!=")
            warnings.Add($"No row has {Quote(condition.Value)} in the column {name}, so {Quote(condition.Text)} left none out.");
        var fate = condition.Sign == "=" ? "Left out" : "Kept";
        nearly.Report(warnings, fate, "row", $" whose {name} is spelled nearly as {Quote(condition.Value)}");
        unknown.Report(warnings, "Left out", "row", $" with no {name} to check {Quote(condition.Text)} by");
    }

    private bool IsEqual(RowCursor row, ReadOnlySpan<char> cell)
    {
        if (cell.SequenceEqual(condition.Value))
            return true;
        if (condition.AsksForMissing)
            return missing.IsMissing(cell);
        if (condition.Number is { } number)
            return NumberIn(row, cell) == number;
        return !Labels.IsClean(cell) && Labels.Clean(cell) == condition.Value;
    }

    private bool IsNearly(ReadOnlySpan<char> cell)
    {
        if (labels.TryGetValue(cell, out var isNearly) || labels.Dictionary.Count >= MostListed)
            return isNearly;
        return labels[cell] = condition.Number is null && Labels.Gist(Labels.Clean(cell)) == gist;
    }

    private int? Order(RowCursor row, ReadOnlySpan<char> cell)
    {
        if (missing.IsMissing(cell))
        {
            unknown.Add(row.Number);
            return null;
        }

        if (condition.Number is { } bound && NumberIn(row, cell) is { } number)
            return double.IsNaN(number) ? null : number.CompareTo(bound);

        // A time within a day, or a day within a month, counts as equal to it.
        if (condition.Number is null && Condition.IsDate(cell))
        {
            var date = cell[..Math.Min(cell.Length, condition.Value.Length)].ToString();
            return string.CompareOrdinal(date.Replace('T', ' '), condition.Value.Replace('T', ' '));
        }

        cells.Refuse(row, $"is not a {(condition.Number is null ? "date" : "number")}, so {Quote(condition.Text)} cannot be checked.");
        return null;
    }

    // A cell that is merged over several rows has its number in the first only.
    private double? NumberIn(RowCursor row, ReadOnlySpan<char> label) =>
        row[column].IsEmpty && NumberText.TryParse(label, out var merged, out _) ? merged : cells.Read(row);
}
