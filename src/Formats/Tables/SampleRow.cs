using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Cells;

namespace ClassCoupler.Formats.Tables;

internal enum CellKind
{
    Missing,
    Text,

    /// <summary>A number, or a word for 0 or 1.</summary>
    Value,
}

/// <summary>One of the first rows that are not empty, from which a table's shape is found.</summary>
internal sealed class SampleRow
{
    private const int MostCells = 200_000;

    private readonly CellKind[] kinds;

    private SampleRow(RowCursor rows)
    {
        (Number, Cells, kinds) = (rows.Number, new string[rows.Count], new CellKind[rows.Count]);
        for (var column = 0; column < Cells.Length; column++)
        {
            var cell = Cells[column] = Labels.Clean(rows[column]);
            var isNumber = NumberText.TryParse(rows[column], out _, out var spelling);
            kinds[column] = isNumber || Labels.Truth(cell) is not null
                ? CellKind.Value
                : Labels.IsMissing(cell) ? CellKind.Missing : CellKind.Text;
            Extent = kinds[column] == CellKind.Missing ? Extent : column + 1;
            HasNumber |= isNumber;
            if (isNumber && rows.Stored(column) is null && DecimalMarks.ProvenBy(spelling) is { } mark)
                Marks.Add((column, mark));
        }
    }

    public int Number { get; }

    public string[] Cells { get; }

    /// <summary>The number of cells up to the last that holds something.</summary>
    public int Extent { get; }

    public bool HasNumber { get; }

    public bool HasValue => Array.IndexOf(kinds, CellKind.Value) >= 0;

    /// <summary>The decimal marks that its cells prove.</summary>
    public List<(int Column, DecimalMark Mark)> Marks { get; } = [];

    public static List<SampleRow> Take(RowCursor rows, int most)
    {
        List<SampleRow> sample = [];
        for (var cells = 0; sample.Count < most && (cells < MostCells || sample.Count < 10) && rows.MoveNext();)
        {
            if (rows.IsEmpty)
                continue;
            sample.Add(new SampleRow(rows));
            cells += rows.Count;
        }

        return sample;
    }

    public CellKind Kind(int column) => column < kinds.Length ? kinds[column] : CellKind.Missing;
}
