using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables;

/// <summary>A sheet or a text file, with its header found.</summary>
internal sealed class Table
{
    private const int SampleSize = 500;

    private readonly Func<RowCursor> open;

    /// <param name="open">Starts again at the first row.</param>
    /// <param name="names">The columns that the request names, which help to find the header.</param>
    /// <param name="separator">What parts the cells of a text file.</param>
    /// <param name="mayOmitFirstName">Whether a header that is one name short stands over row names, as R writes it.</param>
    public Table(Func<RowCursor> open, string[] names, char? separator = null, bool mayOmitFirstName = false)
    {
        (this.open, Separator) = (open, separator);
        using var rows = open();
        var sample = SampleRow.Take(rows, SampleSize);
        var header = Header.Find(sample, names);
        Sample = sample[(header + 1)..];
        HeaderRow = header < 0 ? 0 : sample[header].Number;

        var headings = header < 0 ? [] : sample[header].Cells;
        if (mayOmitFirstName && header >= 0 && HasRowNames(headings.Length))
            headings = ["", .. headings];
        Width = separator is null ? int.MaxValue : header >= 0 ? headings.Length : Sample.FirstOrDefault()?.Cells.Length ?? 0;
        Columns = [.. Enumerable.Range(0, sample.Select(row => row.Cells.Length).Append(headings.Length).Max())
            .Select(index => Describe(index, headings.ElementAtOrDefault(index) ?? "")).OfType<Column>()];

        if (header < 0 && Columns.Count > 1)
            Warnings.Add($"The table seems to have no header, so row {Sample[0].Number} was read as data.");
        if (names.Length == 0 && Columns.Count == 1 && Header.IsBelowTitle(sample, header)
            && !sample[header - 1].Cells[0].StartsWith("# ", StringComparison.Ordinal))
        {
            Warnings.Add(
                $"{Quote(Columns[0].Name)} in row {HeaderRow} was taken as the column's name, and the text above it as a title.");
        }

        if (sample.Take(header).Any(row => Columns.Any(column => column.HasValues && row.Kind(column.Index) == CellKind.Value)))
            Warnings.Add($"Row {HeaderRow} was taken as the header, and the numbers above it were left out.");
    }

    public char? Separator { get; }

    /// <summary>The header's row number, or 0 if there is none.</summary>
    public int HeaderRow { get; }

    /// <summary>The most cells that a row may fill: more would mean that a separator has split one.</summary>
    public int Width { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The first rows of data.</summary>
    public List<SampleRow> Sample { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>A workbook's sheets, with this table's first.</summary>
    public IReadOnlyList<string> Sheets { get; set; } = [];

    /// <summary>A cursor whose next move goes to the first row below the header.</summary>
    public RowCursor OpenData()
    {
        var rows = open();
        while (HeaderRow > 0 && rows.MoveNext() && rows.Number < HeaderRow)
        {
        }

        return rows;
    }

    public Column[] Matching(string name) =>
        Array.ConvertAll(Labels.Find([.. Columns.Select(column => column.Name)], name), i => Columns[i]);

    /// <summary>The decimal mark on which the sample's columns of numbers agree, if there is one.</summary>
    public DecimalMark? MarkInSample()
    {
        var proofs = Sample.SelectMany(row => row.Marks).Distinct();
        var marks = proofs.Where(proof => Sample.TrueForAll(row => row.Kind(proof.Column) != CellKind.Text))
            .Select(proof => proof.Mark);
        return marks.Distinct().ToList() is [var only] ? only : null;
    }

    private bool HasRowNames(int headings) =>
        Sample.TrueForAll(row => row.Cells.Length == headings + 1)
        && Sample.Exists(row => row.Cells[^1].Length > 0)
        && Sample.DistinctBy(row => row.Cells[0]).Count() == Sample.Count;

    private Column? Describe(int index, string heading)
    {
        if (heading.Length == 0 && Sample.TrueForAll(row => row.Kind(index) == CellKind.Missing))
            return null;

        var isNamed = heading is not ("" or "Unnamed: 0" or "...1");
        return new Column(
            index,
            heading.Length > 0 ? heading : $"column {index + 1}",
            isNamed,
            Sample.Exists(row => row.Kind(index) == CellKind.Value));
    }
}
