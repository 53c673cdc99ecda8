using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Cells;
using ClassCoupler.Requests;

namespace ClassCoupler.Formats.Tables.Layouts;

/// <summary>One pass over a table's data, which reads its cells as numbers and collects what is wrong with them.</summary>
internal sealed class Scan(Table table, DataForm form, DecimalMark? mark, CancellationToken cancellation) : IDisposable
{
    private const int MostFaults = 5;

    private readonly DecimalMarks marks = new(mark);
    private readonly SummaryRows summaries = new(table);
    private readonly List<Fault> faults = [];
    private readonly int namedWidth = table.Separator is null
        ? 0
        : table.Columns.LastOrDefault(column => column.IsNamed)?.Index + 1 ?? 0;
    private readonly Tally hidden = new(), shortRows = new();
    private long faultCount, valueCount;

    public RowCursor Row { get; } = table.OpenData();

    public Table Table => table;

    public DataForm Form => form;

    public List<string> Warnings { get; } = [];

    /// <summary>Set if the pass proved that it misread the marks between thousands, and so counts for nothing.</summary>
    public DecimalMark? ReadAgainWith { get; private set; }

    /// <summary>Whether values may be spelled true and false, or yes and no.</summary>
    public static bool TakesWords(NumberRange range) => range is { Min: 0, Max: 1, IsWhole: true };

    /// <summary>Moves to the next row that is not empty.</summary>
    public bool MoveNext()
    {
        do
        {
            cancellation.ThrowIfCancellationRequested();
            if (!Row.MoveNext())
                return false;
        }
        while (Row.IsEmpty);

        for (var column = table.Width; column < Row.Count; column++)
        {
            if (Row[column].IsEmpty)
                continue;
            var advice = table.Separator == ',' ? " A number or a name with a comma in it must stand in double quotes." : "";
            throw Refusal(
                $"row {Row.Number} has {Row.Count} cells, but the "
                    + $"{(table.HeaderRow > 0 ? $"header in row {table.HeaderRow}" : "first row")} has {table.Width}.{advice}");
        }

        return true;
    }

    /// <summary>Notes that the current row's numbers go into the result.</summary>
    /// <param name="mayBeShort">Whether it is natural for the row to end early.</param>
    public void UseRow(bool mayBeShort = false)
    {
        summaries.Inspect(Row);
        if (Row.IsHidden)
            hidden.Add(Row.Number);
        if (Row.Count < namedWidth && !mayBeShort)
            shortRows.Add(Row.Number);
    }

    /// <summary>One of the model's values in the current row; NaN if it is missing or wrong.</summary>
    public double Value(Column column)
    {
        var value = Number(column, form.Values);
        if (!double.IsNaN(value) && ++valueCount > form.MostValues)
        {
            throw new RefusalException(
                RefusalException.OverLimit,
                "table",
                Invariant($"more values than this model's limit of {form.MostValues:N0} values."));
        }

        return value;
    }

    /// <summary>A number in the current row; NaN if it is missing or wrong.</summary>
    public double Number(Column column, NumberRange range)
    {
        var number = Row.Stored(column.Index) ?? Parse(column, range);

        // Adding zero turns −0 into 0, as the reader of JSON does.
        if (double.IsNaN(number) || range.Contains(number))
            return number + 0d;
        return Refuse(
            column,
            double.IsInfinity(number)
                ? "is infinite; expected a finite number."
                : $"is not allowed; expected {Expectation(range)}.");
    }

    /// <summary>Records a fault in the current row's cell. Returns NaN, which stands for its value.</summary>
    public double Refuse(Column column, string complaint)
    {
        if (++faultCount <= MostFaults)
            faults.Add(new Fault("table", $"{Describe(column)} {complaint}"));
        return double.NaN;
    }

    /// <summary>Ends the pass. False if the table must be read again.</summary>
    /// <exception cref="RefusalException">Some cells are wrong.</exception>
    public bool Finish()
    {
        if ((ReadAgainWith = marks.Settle(table)) is not null)
            return false;
        if (faultCount > MostFaults)
            faults.Add(new Fault("table", $"and {Counted(faultCount - MostFaults, "more wrong cell")}."));
        if (faults.Count > 0)
            throw new RefusalException(RefusalException.Invalid, faults);

        summaries.Finish(Warnings);
        hidden.Report(Warnings, "Included", "hidden row");
        shortRows.Report(Warnings, "Included", "row", " with fewer cells than the header");
        return true;
    }

    public void Dispose() => Row.Dispose();

    private static string Expectation(NumberRange range) =>
        TakesWords(range) ? "0 or 1, true or false, or yes or no" : range.ToString();

    private double Parse(Column column, NumberRange range)
    {
        var cell = Row[column.Index];
        if (NumberText.TryParse(cell, out var parsed, out var spelling))
        {
            if (marks.IsNew(spelling))
                marks.Note(spelling, Describe(column));
            return marks.Value(parsed, spelling) ?? Refuse(column, $"is not a number with a decimal {mark?.JsonName()}.");
        }

        if (Labels.IsMissing(cell))
            return double.NaN;
        if (TakesWords(range))
            return Labels.Truth(cell) ?? Refuse(column, $"is not allowed; expected {Expectation(range)}.");

        var isTop = table.Sample[0].Number == Row.Number && !table.Sample[0].HasValue;
        return Refuse(
            column,
            isTop
                ? "is not a number. If this row holds units, remove it; if it is the header, name its column with table.value."
                : "is not a number.");
    }

    private string Describe(Column column) =>
        $"row {Row.Number}, {(column.IsNamed ? $"column {Quote(column.Name)}" : $"column {column.Index + 1}")}: "
            + Quote(Row[column.Index]);
}
