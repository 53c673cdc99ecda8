using System.Globalization;
using System.Text;
using ClassCoupler.Formats.Tables.Cells;
using ClassCoupler.Formats.Tables.Files;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using OpenMcdf;

namespace ClassCoupler.Formats.Tables.Workbooks.Xls;

/// <summary>A workbook of Excel 95 to 2003.</summary>
internal sealed class XlsWorkbook : IWorkbook
{
    private readonly IExcelDataReader reader;
    private readonly List<Dictionary<CellPlace, CellRecord>> records;
    private readonly List<SheetName> sheets = [];
    private readonly Dictionary<string, bool> percentFormats = [];
    private readonly CancellationToken cancellation;
    private int current;

    /// <exception cref="RefusalException">The file has a password, or is another kind of Office document.</exception>
    public XlsWorkbook(Stream stream, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        var bytes = WorkbookBytes(stream);
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            reader = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(bytes));
        }
        catch (InvalidPasswordException)
        {
            throw HasPassword();
        }

        records = CellRecords.BySheet(bytes);
        while (sheets.Count < reader.ResultsCount)
        {
            if (sheets.Count > 0)
                reader.NextResult();
            sheets.Add(new SheetName(reader.Name, reader.VisibleState == "visible"));
        }

        // Each move to a sheet reads all its records.
        if (sheets.Count > 1)
            reader.Reset();
    }

    public IReadOnlyList<SheetName> Sheets => sheets;

    /// <summary>Sheets must be loaded in their order.</summary>
    public Sheet Load(int index)
    {
        for (; current < index; current++)
            reader.NextResult();

        var sheet = new Sheet(reader.Name);
        var sheetRecords = records.ElementAtOrDefault(index) ?? [];
        for (var row = 0; reader.Read(); row++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var column = 0; column < reader.FieldCount; column++)
                sheet.Add(Cell(column, sheetRecords.GetValueOrDefault(new CellPlace(row, column))));
            sheet.EndRow(row + 1, isHidden: reader.RowHeight == 0);
        }

        foreach (var cells in reader.MergeCells ?? [])
            sheet.Merges.Add(new MergedRows(cells.FromRow + 1, cells.ToRow + 1, cells.FromColumn));
        return sheet;
    }

    public void Dispose() => reader.Dispose();

    private static RefusalException HasPassword() => Refusal("this workbook has a password. Save it with none, or as CSV.");

    private static byte[] WorkbookBytes(Stream file)
    {
        using var container = RootStorage.Open(file, StorageModeFlags.LeaveOpen);
        if (container.ContainsEntry("EncryptedPackage"))
            throw HasPassword();
        if (!container.TryOpenStream("Workbook", out var stream) && !container.TryOpenStream("Book", out stream))
            throw FileFormats.Unreadable("an Office document other than a workbook");

        using (stream)
        {
            var bytes = new byte[Math.Min(stream.Length, file.Length)];
            stream.ReadExactly(bytes);
            return bytes;
        }
    }

    private SheetCell Cell(int column, CellRecord record)
    {
        var cell = new SheetCell(Text: null, Number: 0, column, record.Formula, IsPercent: false);
        return reader.GetValue(column) switch
        {
            null => cell with { Text = record.Error ?? "" },
            double number => cell with { Number = number, IsPercent = IsPercent(column) },
            int number => cell with { Number = number, IsPercent = IsPercent(column) },
            bool truth => cell with { Text = truth ? "TRUE" : "FALSE" },
            DateTime date => cell with { Text = Dates.Text(date) },
            var other => cell with { Text = Convert.ToString(other, CultureInfo.InvariantCulture) ?? "" },
        };
    }

    private bool IsPercent(int column)
    {
        var format = reader.GetNumberFormatString(column) ?? "";
        if (!percentFormats.TryGetValue(format, out var isPercent))
            percentFormats[format] = isPercent = NumberFormats.Of(format) == NumberStyle.Percent;
        return isPercent;
    }
}
