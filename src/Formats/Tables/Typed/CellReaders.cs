using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Cells;

namespace ClassCoupler.Formats.Tables.Typed;

/// <summary>Makes the readers of columns that stand or fall together, and collects what is wrong with their cells.</summary>
internal sealed class CellReaders(Table table, TableOptions options, DecimalMarks marks)
{
    private readonly List<NumberCells> columns = [];
    private readonly Outcomes? outcomes = options.Success is null ? null : new Outcomes(options.Success, options.Missing);

    public CellFaults Faults { get; } = new();

    public ValueReader Values(NumbersWanted wanted) =>
        new(wanted, Cells(wanted.Column, options.Missing), ValueReader.TakesWords(wanted.Range) ? outcomes : null, table);

    /// <summary>For a column to which the request's codes for a missing value do not apply.</summary>
    public NumberCells AsWritten(Column column) => Cells(column, new MissingCodes([]));

    /// <exception cref="RefusalException">Some cells are wrong.</exception>
    public void Finish(List<string> warnings)
    {
        outcomes?.Finish(warnings);
        columns.ForEach(cells => cells.Finish(warnings));
        Faults.ThrowIfAny();
    }

    /// <summary>The only column of these readers, which carries their warnings and their refusal.</summary>
    public NumberColumn FinishAlone(ValueReader reader)
    {
        List<string> warnings = [];
        try
        {
            Finish(warnings);
            return new NumberColumn(reader.Column, reader.Values) { Warnings = warnings };
        }
        catch (RefusalException refusal)
        {
            return new NumberColumn(reader.Column, reader.Values) { Refusal = refusal };
        }
    }

    private NumberCells Cells(Column column, MissingCodes missing)
    {
        columns.Add(new NumberCells(column, missing, marks, Faults));
        return columns[^1];
    }
}
