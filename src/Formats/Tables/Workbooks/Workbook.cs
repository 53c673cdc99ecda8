using System.IO.Compression;
using System.Text;
using ClassCoupler.Data;
using ClassCoupler.Questions;
using ExcelDataReader;

namespace ClassCoupler.Formats.Tables.Workbooks;

/// <summary>An xlsx file, and the choice of its sheet.</summary>
internal sealed class Workbook : IDisposable
{
    private readonly Stream stream;
    private readonly ZipArchive archive;
    private readonly List<(string Name, bool IsVisible)> sheets = [];

    /// <exception cref="RefusalException">The file is no readable xlsx workbook, or is too large.</exception>
    public Workbook(Stream stream)
    {
        this.stream = stream;
        if (Signature(stream) is not [0x50, ..])
            throw Refusal("this is an old xls workbook, or one with a password. Save it as xlsx with no password, or as CSV.");

        // An entry's stream ends at its declared length, so the declared lengths can be trusted.
        archive = Guard(() => new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true));
        if (Guard(() => archive.Entries.Sum(entry => (double)(ulong)entry.Length)) > TableReader.MostBytes)
            throw TableReader.TooLarge(" once unzipped");
        if (archive.GetEntry(SheetParts.WorkbookPart) is null)
            throw Refusal("this is a zip archive, but no xlsx workbook. Save the table as xlsx or CSV.");

        // ExcelDataReader asks for Windows-1252 even where it has no use for it.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        sheets.AddRange(Guard(() => SheetParts.Sheets(archive)));
    }

    /// <summary>Whether the stream begins as a zip archive does, or as the container of old and encrypted workbooks.</summary>
    public static bool IsOne(Stream stream) => Signature(stream) is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];

    /// <summary>A damaged file can make the zip, XML and Excel readers throw nearly anything.</summary>
    public static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (RefusalException or OperationCanceledException or OutOfMemoryException))
        {
            throw Refusal($"the workbook is damaged and cannot be read. {error.Message}");
        }
    }

    /// <summary>The sheet asked for, or else the first visible one that has numbers and the named columns.</summary>
    public Table Open(TableOptions options)
    {
        string[] names = [.. sheets.Select(sheet => sheet.Name)];
        if (options.Sheet is { } wanted)
        {
            var index = Labels.Find(Array.ConvertAll(names, name => Labels.Clean(name)), wanted) is [var found, ..] ? found
                : int.TryParse(wanted, out var number) && number >= 1 && number <= names.Length ? number - 1
                : throw Refusal(TableSettings.Sheet, $"there is no sheet {Quote(wanted)}. The sheets are {List(names)}.");
            return Open(index, options);
        }

        var tables = Enumerable.Range(0, names.Length).Where(i => sheets[i].IsVisible).Select(i => Open(i, options)).ToList();
        var filled = tables.FindAll(table => table.Columns.Any(column => column.HasValues));
        var fitting = filled.FindAll(table => Array.TrueForAll(options.NamedColumns, name => table.Matching(name).Length > 0));
        if (fitting.Count > 1)
        {
            fitting[0].Warnings.Add(
                $"The sheet {Quote(fitting[0].Sheets[0])} was read. These have data too: "
                    + $"{List(fitting.Skip(1).Select(table => table.Sheets[0]))}.");
        }

        return fitting.Concat(filled).Concat(tables).FirstOrDefault() ?? throw Refusal("the workbook has no visible sheet.");
    }

    public void Dispose() => archive.Dispose();

    private static byte[] Signature(Stream stream)
    {
        var bytes = new byte[Math.Min(4, stream.Length)];
        stream.Position = 0;
        stream.ReadExactly(bytes);
        return bytes;
    }

    private Table Open(int index, TableOptions options)
    {
        var name = sheets[index].Name;
        var unreadable = Guard(() => SheetParts.Unreadable(archive, name));
        return new Table(() => Guard(() => new SheetRows(Reader(index), unreadable)), options.NamedColumns)
        {
            Sheets = [name, .. sheets.Select(sheet => sheet.Name).Where(other => other != name)],
        };
    }

    private IExcelDataReader Reader(int index)
    {
        var reader = ExcelReaderFactory.CreateOpenXmlReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
        for (var skipped = 0; skipped < index; skipped++)
            reader.NextResult();
        return reader;
    }
}
