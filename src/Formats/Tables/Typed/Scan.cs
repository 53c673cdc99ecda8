using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Cells;
using ClassCoupler.Questions.Fields;

namespace ClassCoupler.Formats.Tables.Typed;

/// <summary>One pass over a table's data, which reads the wanted cells as typed columns and collects what is wrong with them.</summary>
internal sealed class Scan(Table table, ColumnsWanted wanted, DecimalMark? mark, CancellationToken cancellation) : IDisposable
{
    private readonly RowCursor row = table.OpenData();
    private readonly DecimalMarks marks = new(mark);
    private readonly SummaryRows summaries = new(table);
    private readonly CellFaults faults = new();
    private readonly RowTally hidden = new(), shortRows = new();

    // Where several columns hold numbers it is natural for a row to end early, since a group may be shorter.
    private readonly int expectedWidth = table.Separator is null || wanted.Numbers.Count > 1
        ? 0
        : table.Columns.LastOrDefault(column => column.IsNamed)?.Index + 1 ?? 0;

    private readonly RowNumbers rowNumbers = new();
    private readonly NumbersWanted[] numberColumns = [.. wanted.Numbers];
    private readonly ChunkedList<double>[] numbers = [.. wanted.Numbers.Select(_ => new ChunkedList<double>())];
    private readonly LevelIndex[] labels = [.. wanted.Labels.Select(column => new LevelIndex(column))];
    private readonly KeyReader[] keys = [.. wanted.Keys.Select(column => new KeyReader(column))];
    private long valueCount;

    /// <summary>Whether values may be spelled true and false, or yes and no.</summary>
    public static bool TakesWords(NumberRange range) => range is { Min: 0, Max: 1, IsWhole: true };

    public void ReadRows()
    {
        while (row.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            if (row.IsEmpty)
                continue;

            CheckWidth();
            if (HasWantedLabels())
                AddRow();
        }
    }

    /// <summary>Not null if the pass proved that it misread the marks between thousands, and so counts for nothing.</summary>
    /// <exception cref="RefusalException">The numbers can be read in two ways.</exception>
    public DecimalMark? MarkToReadAgainWith() => marks.Settle(table);

    /// <exception cref="RefusalException">Some cells are wrong.</exception>
    public TypedRows Finish(List<string> warnings)
    {
        faults.ThrowIfAny();
        summaries.Finish(warnings);
        hidden.Report(warnings, "Included", "hidden row");
        shortRows.Report(warnings, "Included", "row", " with fewer cells than the header");
        return new TypedRows(
            rowNumbers,
            [.. numberColumns.Zip(numbers, (of, values) => new NumberColumn(of.Column, values))],
            Array.ConvertAll(labels, index => index.Finish(warnings)),
            Array.ConvertAll(keys, reader => reader.Finish()));
    }

    public void Dispose() => row.Dispose();

    private static string Expectation(NumberRange range) => TakesWords(range) ? "0 or 1, true or false, or yes or no" : range.ToString();

    private void CheckWidth()
    {
        for (var column = table.Width; column < row.Count; column++)
        {
            if (row[column].IsEmpty)
                continue;
            var first = table.HeaderRow > 0 ? $"header in row {table.HeaderRow}" : "first row";
            var advice = table.Separator == ',' ? " A number or a name with a comma in it must stand in double quotes." : "";
            throw Refusal($"row {row.Number} has {row.Count} cells, but the {first} has {table.Width}.{advice}");
        }
    }

    private bool HasWantedLabels()
    {
        foreach (var index in labels)
        {
            if (!index.Wants(row))
                return false;
        }

        return true;
    }

    private void AddRow()
    {
        rowNumbers.Add(row.Number);
        foreach (var index in labels)
            index.KeepRow();
        foreach (var reader in keys)
            reader.Add(row);

        var valuesBefore = valueCount;
        for (var i = 0; i < numbers.Length; i++)
        {
            var number = Number(numberColumns[i].Column, numberColumns[i].Range);
            numbers[i].Add(number);
            valueCount += double.IsNaN(number) ? 0 : 1;
        }

        if (valueCount > wanted.MostValues)
            throw OverLimit($"more values than this model's limit of {wanted.MostValues:N0} values.");
        if (valueCount == valuesBefore)
            return;

        summaries.Inspect(row);
        if (row.IsHidden)
            hidden.Add(row.Number);
        if (row.Count < expectedWidth)
            shortRows.Add(row.Number);
    }

    /// <summary>NaN if the cell is missing or wrong.</summary>
    private double Number(Column column, NumberRange range)
    {
        var number = row.Stored(column.Index) ?? Parse(column, range);
        if (double.IsNaN(number))
            return number;

        // Adding zero turns −0 into 0, as the reader of JSON does.
        if (range.Contains(number))
            return number + 0d;
        return Refuse(
            column, double.IsInfinity(number) ? "is infinite; expected a finite number." : $"is not allowed; expected {Expectation(range)}.");
    }

    private double Parse(Column column, NumberRange range)
    {
        var cell = row[column.Index];
        if (NumberText.TryParse(cell, out var parsed, out var spelling))
        {
            if (marks.IsNew(spelling))
                marks.Note(spelling, CellFaults.Describe(row.Number, column, cell.ToString()));
            return marks.Value(parsed, spelling) ?? Refuse(column, $"is not a number with a decimal {mark?.JsonName()}.");
        }

        if (Labels.IsMissing(cell))
            return cell.IsEmpty ? NumberColumn.Blank : double.NaN;
        if (TakesWords(range))
            return Labels.Truth(cell) ?? Refuse(column, $"is not allowed; expected {Expectation(range)}.");

        var isTop = table.Sample[0].Number == row.Number && !table.Sample[0].HasValue;
        var advice = isTop ? " If this row holds units, remove it; if it is the header, name its column." : "";
        return Refuse(column, $"is not a number.{advice}");
    }

    /// <summary>Records a fault in the current row's cell. Returns NaN, which stands for its value.</summary>
    private double Refuse(Column column, Phrase complaint)
    {
        faults.Add(row.Number, column, row[column.Index].ToString(), complaint);
        return double.NaN;
    }
}
