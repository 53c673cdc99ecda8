using ClassCoupler.Data;
using ClassCoupler.Questions;

namespace ClassCoupler.Formats.Tables.Typed;

/// <summary>Gathers a column of a question's values, and refuses those that are out of its range.</summary>
/// <param name="wanted">The column and the range.</param>
/// <param name="cells">Its cells as numbers.</param>
/// <param name="outcomes">The labels of success and failure, if the request names the first.</param>
/// <param name="table">The table, for advice.</param>
internal sealed class ValueReader(NumbersWanted wanted, NumberCells cells, Outcomes? outcomes, Table table)
{
    private readonly NumberRange range = wanted.Range;

    public Column Column => wanted.Column;

    public ChunkedList<double> Values { get; } = new();

    /// <summary>Whether values are successes and failures, which may be spelled as words.</summary>
    public static bool TakesWords(NumberRange range) => range is { Min: 0, Max: 1, IsWhole: true };

    /// <summary>NaN if the cell is missing or wrong.</summary>
    public double Read(RowCursor row)
    {
        if (outcomes is not null)
            return outcomes.Read(row, wanted.Column, cells);

        var number = cells.Read(row) ?? ReadText(row);

        // Adding zero turns −0 into 0, as the reader of JSON does.
        if (range.Contains(number))
            return number + 0d;
        if (double.IsNaN(number))
            return number;
        return double.IsInfinity(number) ? cells.Refuse(row, "is infinite; expected a finite number.") : RefuseOutOfRange(row);
    }

    public NumberColumn Finish() => new(wanted.Column, Values);

    private double ReadText(RowCursor row)
    {
        if (TakesWords(range))
            return Labels.Truth(row[wanted.Column.Index]) ?? RefuseOutOfRange(row);

        var isTop = table.Sample[0].Number == row.Number && !table.Sample[0].HasValue;
        return isTop
            ? cells.Refuse(row, "is not a number. If this row holds units, remove it; if it is the header, name its column.")
            : cells.Refuse(row, $"is not a number. Correct it, or if it stands for no value, list it in {TableSettings.Missing}.");
    }

    private double RefuseOutOfRange(RowCursor row) => TakesWords(range)
        ? cells.Refuse(row, $"is not allowed; expected 0 or 1, true or false, yes or no, or the two labels of {TableSettings.Success}.")
        : cells.Refuse(row, $"is not allowed; expected {range.ToString()}.");
}
