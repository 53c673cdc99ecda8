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
