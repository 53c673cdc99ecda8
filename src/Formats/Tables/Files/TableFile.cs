using ClassCoupler.Formats.Tables.Columnar;
using ClassCoupler.Formats.Tables.Text;
using ClassCoupler.Formats.Tables.Workbooks;
using ClassCoupler.Formats.Tables.Workbooks.Xls;
using ClassCoupler.Formats.Tables.Workbooks.Xlsx;
using ClassCoupler.Questions;

namespace ClassCoupler.Formats.Tables.Files;

/// <summary>Opens a file of any format as a table.</summary>
internal static class TableFile
{
    /// <param name="stream">It must stay open while the table is in use.</param>
    /// <param name="options">The request's choices.</param>
    /// <param name="cancellation">Stops the reading of a large file.</param>
    /// <exception cref="RefusalException">The file cannot be read.</exception>
    public static Table Open(Stream stream, TableOptions options, CancellationToken cancellation)
    {
        var format = FileFormats.Of(stream);
        if (format == FileFormat.Gzip)
        {
            stream = Gzip.Unzip(stream, cancellation);
            format = FileFormats.Of(stream);
        }

        if (options.Sheet is not null && format is FileFormat.Text or FileFormat.Parquet)
        {
            var kind = format == FileFormat.Text ? "text" : "Parquet";
            throw Refusal(TableSettings.Sheet, $"this table is a {kind} file, which has no sheets.");
        }

        return format switch
        {
            FileFormat.Text => TextTable.Open(stream, options, cancellation),
            FileFormat.Parquet => new Table(new ParquetFile(stream), options, cancellation),
            FileFormat.Zip => new SheetChoice(options, cancellation).Open(() => new XlsxWorkbook(stream, cancellation)),
            FileFormat.Compound => new SheetChoice(options, cancellation).Open(() => new XlsWorkbook(stream, cancellation)),
            _ => throw FileFormats.Unreadable("a file that was gzipped twice"),
        };
    }
}
