using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace ClassCoupler.Formats.Tables.Workbooks;

/// <summary>What ExcelDataReader does not tell, read from the workbook's own XML.</summary>
internal static class SheetParts
{
    public const string WorkbookPart = "xl/workbook.xml";

    public static List<(string Name, bool IsVisible)> Sheets(ZipArchive archive) =>
        [.. Elements(archive, WorkbookPart, "sheet").Select(sheet =>
            (Attribute(sheet, "name") ?? "", Attribute(sheet, "state") is null or "visible"))];

    /// <summary>
    /// The cells that ExcelDataReader gives as empty although they are not: errors such as #DIV/0!, and formulas that
    /// were saved without their values. Rows count from 1 and columns from 0.
    /// </summary>
    public static Dictionary<(int Row, int Column), string> Unreadable(ZipArchive archive, string sheetName)
    {
        var id = Attribute(Elements(archive, WorkbookPart, "sheet").First(sheet => Attribute(sheet, "name") == sheetName), "id");
        var link = Elements(archive, "xl/_rels/workbook.xml.rels", "Relationship").First(link => Attribute(link, "Id") == id);
        var target = Attribute(link, "Target") ?? "";
        using var xml = Open(archive, target.StartsWith('/') ? target[1..] : "xl/" + target);

        Dictionary<(int Row, int Column), string> cells = [];
        var (row, column, type) = (0, -1, "");
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : null)
            {
                case "row":
                    (row, column) = (int.TryParse(xml.GetAttribute("r"), out var number) ? number : row + 1, -1);
                    break;
                case "c":
                    column = xml.GetAttribute("r") is { } reference ? ColumnOf(reference) : column + 1;
                    type = xml.GetAttribute("t");
                    break;
                case "f" when xml.Depth == 4 && type != "str":
                    cells[(row, column)] = "=formula saved without its value";
                    break;
                case "v" when !xml.IsEmptyElement && xml.Read() && xml.NodeType == XmlNodeType.Text:
                    cells.Remove((row, column));
                    if (type == "e")
                        cells[(row, column)] = xml.Value;
                    break;
            }
        }

        return cells;
    }

    private static int ColumnOf(string reference) =>
        reference.TakeWhile(char.IsAsciiLetter)
            .Aggregate(0, (column, letter) => 26 * column + char.ToUpperInvariant(letter) - 'A' + 1) - 1;

    private static string? Attribute(XElement element, string name) =>
        element.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == name)?.Value;

    private static List<XElement> Elements(ZipArchive archive, string part, string name)
    {
        using var xml = Open(archive, part);
        return [.. XDocument.Load(xml).Descendants().Where(element => element.Name.LocalName == name)];
    }

    private static XmlReader Open(ZipArchive archive, string part) => XmlReader.Create(
        archive.Entries.FirstOrDefault(entry => entry.FullName.Equals(part, StringComparison.OrdinalIgnoreCase))?.Open()
            ?? throw new InvalidDataException($"It has no part {part}."),
        new XmlReaderSettings { CloseInput = true });
}
