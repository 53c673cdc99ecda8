using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Cells;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Formats.Tables.Typed;

/// <summary>Reads one column's cells as numbers, however they are written.</summary>
/// <param name="column">The column.</param>
/// <param name="missing">Further codes for a missing value.</param>
/// <param name="marks">What the table's points and commas mean.</param>
/// <param name="faults">Where wrong cells are recorded.</param>
internal sealed class NumberCells(Column column, MissingCodes missing, DecimalMarks marks, CellFaults faults)
{
    private readonly int index = column.Index;
    private readonly bool hasCodes = !missing.IsEmpty;
    private (Amount Amount, string Text, int Row)? firstAmount;
    private (string Text, int Row)? firstPlain;

    /// <summary>NaN if the cell is missing or is wrongly written, and null if it is text.</summary>
    public double? Read(RowCursor row)
    {
        if (row.Stored(index) is { } stored)
        {
            if (hasCodes && missing.Has(stored))
                return double.NaN;
            if (firstPlain is null && stored != 0 && !row.IsPercent(index))
                firstPlain = (row[index].ToString(), row.Number);
            return stored;
        }

        var cell = row[index];
        if (hasCodes && missing.HasText(cell))
            return double.NaN;
        if (!NumberText.TryParse(cell, out var parsed, out var spelling))
            return Labels.IsMissing(cell) ? (cell.IsEmpty ? NumberColumn.Blank : double.NaN) : ReadAmount(row);

        var number = marks.IsSettled(spelling) ? parsed : WithMarks(row, parsed, spelling);
        if (hasCodes && missing.Has(number))
            return double.NaN;
        if (firstPlain is null && number != 0)
            firstPlain = (cell.ToString(), row.Number);
        return number;
    }

    /// <summary>Records a fault in the current row's cell. Returns NaN, which stands for its value.</summary>
    public double Refuse(RowCursor row, Phrase complaint)
    {
        faults.Add(row.Number, column, row[index].ToString(), complaint);
        return double.NaN;
    }

    /// <summary>Records a fault if some numbers are percentages and others are not, since 5 could then mean 5% or 500%.</summary>
    public void Finish(List<string> warnings)
    {
        if (firstAmount is not ({ IsPercent: true } percent, var text, var percentRow))
            return;

        if (firstPlain is var (plain, plainRow))
        {
            faults.Add(plainRow, column, plain, $"has no percent sign, but {Quote(text)} in row {percentRow} has. Write them alike.");
            return;
        }

        var isTelling = percent.Number != 0 && percent.Spelling is not (Spelling.LonePoint or Spelling.LoneComma);
        var example = isTelling ? $"{text} is {Figures.Exact(percent.Stored(percent.Number))}" : "5% is 0.05";
        warnings.Add($"The percentages in {Quote(column.Name)} were read as fractions: {example}.");
    }

    private double? ReadAmount(RowCursor row)
    {
        if (!AmountText.TryParse(row[index], out var amount))
            return null;

        firstAmount ??= (amount, row[index].ToString(), row.Number);
        var first = firstAmount.Value;
        if (amount.Unit != first.Amount.Unit)
            return Refuse(row, $"has another unit than {Quote(first.Text)} in row {first.Row}. Write all values in one unit.");
        if (!amount.IsPercent)
            marks.NoteMoney();

        var number = WithMarks(row, amount.Number, amount.Spelling);
        return missing.Has(number) ? double.NaN : amount.Stored(number);
    }

    private double WithMarks(RowCursor row, double parsed, Spelling spelling)
    {
        if (marks.IsNew(spelling))
            marks.Note(spelling, CellFaults.Describe(row.Number, column, row[index].ToString()));
        return marks.Value(parsed, spelling) ?? RefuseMark(row);
    }

    private double RefuseMark(RowCursor row) => Refuse(row, $"is not a number with a decimal {marks.Given?.JsonName()}.");
}
