using System.Globalization;
using ClosedXML.Excel;

namespace ClassCoupler.Tests.Tables;

/// <summary>Writes workbooks with another library than the one that reads them.</summary>
internal static class Excel
{
    public static byte[] Bytes(Action<XLWorkbook> fill)
    {
        using var workbook = new XLWorkbook();
        using var bytes = new MemoryStream();
        fill(workbook);
        workbook.SaveAs(bytes);
        return bytes.ToArray();
    }

    /// <summary>One sheet with the cells of a CSV text, changed as given, and with its formulas worked out.</summary>
    public static byte[] Of(string table, Action<IXLWorksheet> change)
    {
        using var workbook = new XLWorkbook();
        using var bytes = new MemoryStream();
        change(workbook.Sheet("Data", [.. table.Split('\n').Select(line => Array.ConvertAll(line.Split(','), Cell))]));
        workbook.SaveAs(bytes, validate: false, evaluateFormulae: true);
        return bytes.ToArray();
    }

    public static XLCellValue Cell(string text)
    {
        if (text.Length == 0)
            return Blank.Value;
        return double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : text;
    }

    public static IXLWorksheet Sheet(this XLWorkbook workbook, string name, params XLCellValue[][] rows)
    {
        var sheet = workbook.AddWorksheet(name);
        foreach (var (row, cells) in rows.Index())
        {
            foreach (var (column, value) in cells.Index())
                sheet.Cell(row + 1, column + 1).Value = value;
        }

        return sheet;
    }
}
