using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Cells;

namespace ClassCoupler.Formats.Tables;

internal enum CellKind
{
    Missing,
    Text,
    Number,

    /// <summary>A percentage or a sum of money, written as text.</summary>
    Amount,

    /// <summary>A word or a letter for 0 or 1.</summary>
    Truth,
}

/// <summary>A copy of a row that is not empty, kept to find out a table's shape.</summary>
internal sealed class SampleRow
{
    private readonly CellKind[] kinds;
    private readonly Formula[] formulas;
    private readonly int nextNumber;

    public SampleRow(RowCursor rows)
    {
        Number = rows.Number;
        nextNumber = rows.NextNumber;
        Cells = new string[rows.Count];
        kinds = new CellKind[rows.Count];
        formulas = new Formula[rows.Count];
        for (var column = 0; column < Cells.Length; column++)
        {
            Cells[column] = Labels.Clean(rows[column]);
            kinds[column] = KindOf(rows[column], out var spelling);
            formulas[column] = rows.FormulaOf(column);
            if (kinds[column] != CellKind.Missing)
                Extent = column + 1;
            if (IsNumber(column) && rows.Stored(column) is null && DecimalMarks.ProvenBy(spelling) is { } mark)
                Marks.Add((column, mark));
        }
    }

    public int Number { get; }

    public string[] Cells { get; }

    /// <summary>The number of cells up to the last that holds something.</summary>
    public int Extent { get; }

    public bool HasNumber => Array.Exists(kinds, kind => kind is CellKind.Number or CellKind.Amount);

    public bool HasValue => Array.Exists(kinds, kind => kind is not (CellKind.Missing or CellKind.Text));

    /// <summary>The decimal marks that its cells prove.</summary>
    public List<(int Column, DecimalMark Mark)> Marks { get; } = [];

    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public CellKind Kind(int column) => column < kinds.Length ? kinds[column] : CellKind.Missing;

    public Formula FormulaOf(int column) => column < formulas.Length ? formulas[column] : Formula.None;

    public bool IsText(int column) => Kind(column) == CellKind.Text;

    public bool IsMissing(int column) => Kind(column) == CellKind.Missing;

    public bool IsNumber(int column) => Kind(column) is CellKind.Number or CellKind.Amount;

    public bool IsValue(int column) => !IsText(column) && !IsMissing(column);

    /// <summary>Whether the other is right above or below it.</summary>
    public bool Adjoins(SampleRow other) => nextNumber == other.Number || other.nextNumber == Number;

    /// <summary>For a cell that looks like a value, but not in its column.</summary>
    public void TakeAsText(int column) => kinds[column] = CellKind.Text;

    public static CellKind KindOf(ReadOnlySpan<char> cell, out Spelling spelling)
    {
        if (NumberText.TryParse(cell, out _, out spelling))
            return CellKind.Number;
        if (Labels.IsMissing(cell))
            return CellKind.Missing;
        if (Labels.Truth(cell) is not null)
            return CellKind.Truth;
        if (!AmountText.TryParse(cell, out var amount))
            return CellKind.Text;

        spelling = amount.Spelling;
        return CellKind.Amount;
    }
}
