using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Cautions;
using ClassCoupler.Formats.Tables.Cells;
using ClassCoupler.Questions;

namespace ClassCoupler.Formats.Tables.Typed;

/// <summary>One pass over a table's data, which reads the wanted cells as typed columns and collects what is wrong with them.</summary>
internal sealed class Scan
{
    private readonly ReadingPlan plan;
    private readonly DecimalMarks marks;
    private readonly CellReaders shared;
    private readonly RowNumbers rowNumbers = new();
    private readonly RowChecks checks;
    private readonly RowFilter[] filters;
    private readonly CellReaders[] readersOfNumbers;
    private readonly ValueReader[] numbers;
    private readonly LevelIndex[] labels;
    private readonly KeyReader[] keys;
    private readonly ValueReader? counts;
    private readonly PairOrders? pairOrder;
    private readonly long mostValues;
    private long valueCount, rowsFiltered, rowsPassed;

    public Scan(ReadingPlan plan, DecimalMark? mark)
    {
        this.plan = plan;
        var (table, wanted, options, conditions, count) = plan;
        marks = new DecimalMarks(mark);
        checks = new RowChecks(table, wanted);
        mostValues = wanted.MostValues;
        shared = new CellReaders(table, options, marks);
        filters = [.. conditions.Select(condition => new RowFilter(condition, shared.AsWritten(condition.Column), options.Missing))];
        readersOfNumbers = [.. wanted.Numbers.Select(of => of.StandsAlone ? new CellReaders(table, options, marks) : shared)];
        numbers = [.. wanted.Numbers.Zip(readersOfNumbers, (of, readers) => readers.Values(of))];
        labels = [.. wanted.Labels.Select(column => new LevelIndex(column, options.Missing))];
        keys = [.. wanted.Keys.Select(column => new KeyReader(column))];
        counts = count is null
            ? null
            : new ValueReader(new(count, NumberRange.Size with { Min = 0 }), shared.AsWritten(count), null, table);
        pairOrder = wanted.PairsByOrder is { } pairBy ? new PairOrders(plan, pairBy) : null;
    }

    public void ReadRows(CancellationToken cancellation)
    {
        using var row = plan.Table.OpenData();
        var isLoneColumn = plan.Table.Columns.Count == 1 && numbers.Length == 1 && filters.Length == 0;
        var previous = plan.Table.Sample[0].Number;
        while (row.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            if (row.IsEmpty)
                continue;

            // In a table of one column, an empty row is an empty cell.
            while (isLoneColumn && ++previous < row.Number)
                AddEmptyCell(previous);
            previous = row.Number;

            checks.CheckWidth(row);
            if (filters.Length > 0 && !MeetsConditions(row))
                continue;
            if (counts is null)
                AddIfWanted(row);
            else
                AddCounted(row, counts);
        }
    }

    /// <summary>Not null if the pass proved that it misread the marks between thousands, and so counts for nothing.</summary>
    /// <exception cref="RefusalException">The numbers can be read in two ways.</exception>
    public DecimalMark? MarkToReadAgainWith() => marks.Settle(plan.Table);

    /// <exception cref="RefusalException">Some cells are wrong, or no row is left.</exception>
    public TypedRows Finish(Notes notes)
    {
        var warnings = notes.Warnings;
        shared.Finish(warnings);
        FinishConditions(warnings);
        if (plan.Count is { } count && rowNumbers.Count == 0 && labels.Length == 0)
            throw Refusal(TableSettings.Count, $"the column {Quote(count.Name)} counts no row at all.");

        checks.Finish(warnings);
        var labelColumns = Array.ConvertAll(labels, index => index.Finish(warnings));
        pairOrder?.Finish(notes.Cautions);
        NumberColumn[] numberColumns =
            [.. numbers.Zip(readersOfNumbers, (values, readers) => readers == shared ? values.Finish() : readers.FinishAlone(values))];
        var keyColumns = Array.ConvertAll(keys, reader => reader.Finish());
        return new TypedRows(rowNumbers, numberColumns, labelColumns, keyColumns) { Counts = counts?.Finish() };
    }

    private bool MeetsConditions(RowCursor row)
    {
        // Each condition sees each row, so that what it reports does not depend on their order.
        var meetsAll = true;
        foreach (var filter in filters)
            meetsAll &= filter.Holds(row);

        rowsFiltered++;
        rowsPassed += meetsAll ? 1 : 0;
        pairOrder?.NoteFiltered(row, isKept: meetsAll);
        return meetsAll;
    }

    private void FinishConditions(List<string> warnings)
    {
        var conditions = string.Join(" and ", plan.Conditions.Select(condition => Quote(condition.Text)));
        if (rowsPassed < rowsFiltered)
            warnings.Add(Invariant($"Kept {rowsPassed:N0} of {Counted(rowsFiltered, "row")}, where {conditions}."));
        foreach (var filter in filters)
            filter.Finish(warnings);
        if (rowsPassed == 0 && filters.Length > 0)
            throw Refusal(TableSettings.Where, $"no row meets {conditions}.");
    }

    private void AddEmptyCell(int number)
    {
        rowNumbers.Add(number);
        numbers[0].Values.Add(double.NaN);
    }

    private void AddCounted(RowCursor row, ValueReader countReader)
    {
        // A row that occurs no times does not make a group.
        var cell = row[plan.Count?.Index ?? 0];
        if (cell is "0")
        {
            foreach (var index in labels)
                index.NoteUncounted(row);
            return;
        }

        if (!HasWantedLabels(row))
            return;

        if (plan.Count is { } column && Labels.IsMissing(cell))
            shared.Faults.Add(row.Number, column, null, "is missing, and the row needs its count. Write 0 if it does not occur.");
        countReader.Values.Add(countReader.Read(row));
        Add(row);
    }

    private void AddIfWanted(RowCursor row)
    {
        if (HasWantedLabels(row))
            Add(row);
    }

    private bool HasWantedLabels(RowCursor row)
    {
        foreach (var index in labels)
        {
            if (!index.Wants(row))
                return false;
        }

        return true;
    }

    private void Add(RowCursor row)
    {
        rowNumbers.Add(row.Number);
        foreach (var index in labels)
            index.KeepRow();
        foreach (var reader in keys)
            reader.Add(row);
        pairOrder?.Add(row, labels[0].Current);

        var valuesBefore = valueCount;
        foreach (var reader in numbers)
        {
            var number = reader.Read(row);
            reader.Values.Add(number);
            valueCount += double.IsNaN(number) ? 0 : 1;
        }

        if (valueCount > mostValues)
            throw TooManyValues();
        if (valueCount > valuesBefore || numbers.Length == 0)
            checks.Use(row);
    }

    private RefusalException TooManyValues() => OverLimit($"more values than this model's limit of {mostValues:N0} values.");
}
