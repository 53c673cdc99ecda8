using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Asides;
using ClassCoupler.Formats.Tables.Headers;

namespace ClassCoupler.Formats.Tables;

/// <summary>A sheet or a file, with its header found, and with the rows that are no data told from those that are.</summary>
internal sealed class Table
{
    private const int SampleSize = 500;

    private readonly IRowSource source;
    private readonly Headings headings;
    private readonly NonData nonData;
    private readonly ILookup<string, Column> byName;

    /// <param name="source">The rows.</param>
    /// <param name="options">The columns that the request names help to find the header.</param>
    /// <param name="cancellation">Stops the search of a long table for rows that are no data.</param>
    public Table(IRowSource source, TableOptions options, CancellationToken cancellation)
    {
        this.source = source;
        List<SampleRow> sample;
        bool isLonger;
        using (var rows = source.OpenFirst(SampleSize + 1))
        {
            sample = Samples.Take(rows, SampleSize);
            isLonger = rows.MoveNext();
        }

        var names = options.NamedColumns;
        var header = source.HasSchema ? Header.FirstRow : Header.Find(sample, names);
        Sample = sample[(header.Last + 1)..];
        HeaderRow = header == Header.None ? 0 : sample[header.Last].Number;

        var search = new Search(OpenBelowHeader, options.Decimal ?? MarkInSample(), options.Missing, cancellation);
        nonData = search.Run(Sample, isLonger ? LastRows() : null);
        Sample.RemoveAll(row => nonData.RowNumbers.Contains(row.Number));

        var omitsFirstName = source.MayOmitFirstName && HeaderRow > 0 && HasRowNames(sample[header.Main].Cells.Length);
        headings = new Headings(sample, header, shift: omitsFirstName ? 1 : 0);
        if (Separator is null)
            Width = int.MaxValue;
        else
            Width = HeaderRow > 0 ? headings.Count : Sample.FirstOrDefault()?.Cells.Length ?? 0;

        Columns = [.. Enumerable.Range(0, Math.Max(Sample.Width(), headings.Count)).Select(Describe).OfType<Column>()];
        byName = Columns.ToLookup(column => column.Name);
        if (!source.HasSchema)
            WarnOfGuesses(sample, header, names);
        Warnings.AddRange(nonData.Warnings(Columns));
    }

    public char? Separator => source.Separator;

    /// <summary>The number of the header's last row, or 0 if there is none.</summary>
    public int HeaderRow { get; }

    /// <summary>The most cells that a row may fill: more would mean that a separator has split one.</summary>
    public int Width { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The first rows of data.</summary>
    public List<SampleRow> Sample { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>A workbook's sheets, with this table's first.</summary>
    public IReadOnlyList<string> Sheets { get; set; } = [];

    public string ColumnsInWords =>
        $"The columns{(Sheets.Count > 1 ? $" of the sheet {Quote(Sheets[0])}" : "")} are {List(Columns.Select(column => column.Name))}.";

    /// <summary>The rows that may be no data and were kept, in their order.</summary>
    public IReadOnlyList<Doubt> Doubts => nonData.Doubts;

    /// <summary>A cursor whose next move goes to the first row of data. It passes over statistics and notes.</summary>
    public RowCursor OpenData() => nonData.Hide(OpenBelowHeader());

    /// <summary>The columns of this name, or failing that those under such a heading in any row of the header.</summary>
    public Column[] Matching(string name)
    {
        if (byName.Contains(name))
            return [.. byName[name]];
        if (Labels.Find([.. Columns.Select(column => column.Name)], name) is [_, ..] named)
            return Array.ConvertAll(named, i => Columns[i]);

        var under = headings.Under(name);
        return [.. Columns.Where(column => under.Contains(column.Index))];
    }

    /// <exception cref="RefusalException">There is no such column, or there are several.</exception>
    public Column Find(IRequestField role, string name) => Column.Named(name, Matching(name), role, ColumnsInWords);

    /// <summary>The decimal mark on which the sample's columns of numbers agree, if there is one.</summary>
    public DecimalMark? MarkInSample()
    {
        var proofs = Sample.SelectMany(row => row.Marks).Distinct();
        var marks = proofs.Where(proof => !Sample.Exists(row => row.IsText(proof.Column))).Select(proof => proof.Mark);
        return marks.Distinct().ToList() is [var only] ? only : null;
    }

    private RowCursor OpenBelowHeader()
    {
        var rows = source.Open();
        while (rows.Number < HeaderRow)
        {
            if (!rows.MoveNext())
                break;
        }

        return rows;
    }

    private List<SampleRow> LastRows()
    {
        using var rows = source.OpenNearEnd();
        return Samples.TakeLast(rows, SampleSize);
    }

    private bool HasRowNames(int headingCount) =>
        Sample.TrueForAll(row => row.Cells.Length == headingCount + 1)
        && Sample.Exists(row => row.Cells[^1].Length > 0)
        && Sample.DistinctBy(row => row.Cells[0]).Count() == Sample.Count;

    private Column? Describe(int index)
    {
        var heading = headings.Names.ElementAtOrDefault(index) ?? "";
        if (heading.Length == 0 && Sample.TrueForAll(row => row.IsMissing(index)))
            return null;

        var isNamed = heading is not ("" or "Unnamed: 0" or "...1" or "__index_level_0__");
        return new Column(index, heading.Length > 0 ? heading : $"column {index + 1}", isNamed, Sample.Exists(row => row.IsValue(index)))
        {
            HasLabelsOnly = Sample.TrueForAll(row => row.Kind(index) switch
            {
                CellKind.Number => false,
                CellKind.Truth => row[index].Length == 1,
                _ => true,
            }),
        };
    }

    private void WarnOfGuesses(List<SampleRow> sample, Header header, string[] names)
    {
        if (header == Header.None)
        {
            if (Columns.Count > 1 || Sample is [{ Cells: [[_]], HasNumber: false, HasValue: true }, ..])
                Warnings.Add($"The table seems to have no header, so row {Sample[0].Number} was read as data.");
            return;
        }

        if (header.Last > header.Main)
            Warnings.Add($"Rows {sample[header.First].Number} to {HeaderRow} were taken as the header.");

        var isBelowTitle = Header.IsBelowTitle(sample, header.Main) && !Header.IsComment(sample[header.Main - 1]);
        if (isBelowTitle && names.Length == 0 && Columns.Count == 1)
            Warnings.Add($"{Quote(Columns[0].Name)} in row {HeaderRow} was taken as the column's name, and the text above it as a title.");
        if (sample.Take(header.First).Any(row => Columns.Any(column => column.HasValues && row.IsValue(column.Index))))
            Warnings.Add($"Row {HeaderRow} was taken as the header, and the numbers above it were left out.");
    }
}
