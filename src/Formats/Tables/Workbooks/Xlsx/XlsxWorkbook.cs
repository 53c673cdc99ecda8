using System.Globalization;
using ClassCoupler.Formats.Tables.Files;

namespace ClassCoupler.Formats.Tables.Workbooks.Xlsx;

/// <summary>
/// An xlsx file, read from its XML. ExcelDataReader would not do: it sees no cells in Strict Open XML, and hides errors
/// and formulas.
/// </summary>
internal sealed class XlsxWorkbook : IWorkbook
{
    // A smaller sheet is read sooner than a second parser is compiled.
    private const long LargeSheetBytes = 500_000;

    private readonly Package package;
    private readonly CancellationToken cancellation;
    private readonly List<SheetName> sheets = [];
    private readonly List<Link?> sheetLinks = [];

    /// <exception cref="RefusalException">The file is another kind of zip archive, or is too large.</exception>
    public XlsxWorkbook(Stream stream, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        package = new Package(stream);
        var main = MainPart();
        var links = package.Links(main);
        var linksById = links.ToLookup(link => link.Id);
        foreach (var xml in package.Elements(main))
        {
            if (xml.LocalName == "workbookPr")
                CountsFrom1904 |= xml.GetAttribute("date1904") is "1" or "true";
            if (xml.LocalName != "sheet")
                continue;

            sheets.Add(new SheetName(xml.GetAttribute("name") ?? "", xml.GetAttribute("state") is null or "visible"));
            sheetLinks.Add(linksById[Package.Attribute(xml, "id")].FirstOrDefault());
        }

        string Linked(string kind) => links.Find(link => link.Kind == kind)?.Part ?? $"xl/{kind}.xml";
        if (package.Has(Linked("sharedStrings")))
            SharedTexts = [.. package.Elements(Linked("sharedStrings")).Where(xml => xml.LocalName == "si").Select(RichText.Read)];
        if (package.Has(Linked("styles")))
            Styles = ReadStyles(Linked("styles"));
    }

    public IReadOnlyList<SheetName> Sheets => sheets;

    public bool CountsFrom1904 { get; }

    public List<string> SharedTexts { get; } = [];

    public List<NumberStyle> Styles { get; } = [];

    public Sheet Load(int index)
    {
        var name = sheets[index].Name;
        if (sheetLinks[index] is not { Kind: not "chartsheet", Part: var part })
            return new Sheet(name);
        return (package.LengthOf(part) >= LargeSheetBytes ? LoadIfPlain(name, part) : null) ?? LoadAny(name, part);
    }

    public Sheet? LoadIfPlain(string name, string part)
    {
        var sheet = new Sheet(name);
        return PlainSheet.TryRead(package.Open(part), new SheetFiller(this, sheet), cancellation) ? sheet : null;
    }

    public Sheet LoadAny(string name, string part)
    {
        var sheet = new Sheet(name);
        using var xml = package.OpenXml(part);
        new SheetXml(xml, new SheetFiller(this, sheet)).Read(cancellation);
        return sheet;
    }

    public void Dispose() => package.Dispose();

    private string MainPart()
    {
        if (package.Has("xl/workbook.xml"))
            return "xl/workbook.xml";
        if (package.Has("xl/workbook.bin"))
            throw FileFormats.Unreadable("a binary xlsb workbook");
        if (package.Has("content.xml"))
            throw FileFormats.Unreadable("an OpenDocument (ods) file");
        if (package.Has("Index/Document.iwa"))
            throw FileFormats.Unreadable("an Apple Numbers file");

        var main = package.Links("").Find(link => link.Kind == "officeDocument")?.Part;
        return main is not null && package.Elements(main).First().LocalName == "workbook"
            ? main
            : throw Refusal("this is a zip archive, but no xlsx workbook. Unzip it, or save the table as xlsx or CSV.");
    }

    private List<NumberStyle> ReadStyles(string part)
    {
        Dictionary<int, NumberStyle> spelledOut = [];
        List<int> formatOfStyle = [];
        var section = "";
        foreach (var xml in package.Elements(part))
        {
            var format = int.Parse(xml.GetAttribute("numFmtId") ?? "0", CultureInfo.InvariantCulture);
            if (xml.Depth == 1)
                section = xml.LocalName;
            else if (section == "numFmts" && xml.LocalName == "numFmt")
                spelledOut[format] = NumberFormats.Of(xml.GetAttribute("formatCode") ?? "");
            else if (section == "cellXfs" && xml.LocalName == "xf")
                formatOfStyle.Add(format);
        }

        return formatOfStyle.ConvertAll(format => spelledOut.GetValueOrDefault(format, NumberFormats.BuiltIn(format)));
    }
}
