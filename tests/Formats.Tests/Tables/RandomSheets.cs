using System.Text;
using System.Text.RegularExpressions;

namespace ClassCoupler.Tests.Tables;

/// <summary>The XML of sheets, as spreadsheets and libraries write it, and with changes that may or may not break it.</summary>
internal static partial class RandomSheets
{
    private static readonly string[] Declarations =
        ["", "\uFEFF<?xml version=\"1.0\" encoding=\"utf-8\"?>", "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\r\n"];

    private static readonly string[] Namespaces =
        ["http://schemas.openxmlformats.org/spreadsheetml/2006/main", "http://purl.oclc.org/ooxml/spreadsheetml/main"];

    private static readonly string[] RowAttributes =
    [
        "", " spans=\"1:4\" x14ac:dyDescent=\"0.25\"", " hidden=\"1\"", " ht=\"0\" customHeight=\"1\" thickTop=\"1\" thickBot=\"1\"",
        " customFormat=\"false\" ht=\"15\" hidden=\"false\" customHeight=\"false\" outlineLevel=\"0\" collapsed=\"false\"",
    ];

    // What follows a cell's reference.
    private static readonly string[] Cells =
    [
        "/>", " s=\"1\" />", "></c>", "><v>12.5</v></c>", " s=\"1\" t=\"n\"><v>-1.25E-3</v></c>", " s=\"2\"><v>45000.5</v></c>",
        " s=\"3\"><v>1.5</v></c>", " t=\"s\"><v>0</v></c>", " t=\"s\" s=\"9\"><v>1</v></c>", " t=\"b\"><v>1</v></c>",
        " t=\"e\" vm=\"1\"><v>#N/A</v></c>", " t=\"d\"><v>2024-05-04T09:30:00</v></c>", "><f>B2*2</f><v /></c>",
        " cm=\"1\"><f t=\"array\" ref=\"B9\" aca=\"1\" ca=\"1\">SUM($B$2:B7)</f><v>3</v></c>",
        "><f t=\"shared\" ref=\"A2:D9\" si=\"0\">MAX(A1:A5)</f><v>4</v></c>", "><f t=\"shared\" si=\"0\"/><v>5</v></c>",
        " t=\"str\"><f>IF(A1&gt;0,&quot;a&quot;&amp;B1,\"\")</f><v>a_x000D_b</v></c>", " t=\"inlineStr\"><is><t/></is></c>",
        " t=\"inlineStr\"><is><t>Z&#252;rich &#x1F600; 東京 😀 &lt;&apos;] ></t></is></c>",
        " t=\"inlineStr\"><is><t xml:space=\"preserve\"> a\tb\nc_x0041_ </t></is></c>",
    ];

    private static readonly string[] Insertions =
    [
        " ", "\n", "\r", "\r\n", "\t", "\0", "\u0001", "\u007F", "\u0085", "\u2028", "\uFEFF", "\uFFFE", "\uFFFF", "<", ">", "/", "=", "\"",
        "'", "&", ";", ":", "0", "-", "x", "x:", "]]>", "&amp;", "&nbsp;", "&#0;", "&#13;", "&#49;", "&#X31;", "&#x;", "&#xD800;",
        "&#xFFFF;", "&#x110000;", "&#+49;", "<!-- </row> -->", "<!-- <sheetData> -->", "<![CDATA[1]]>", "<?row ?>", "<!DOCTYPE worksheet>",
        " r=\"7\"", " r=\"\"", " t=\"\"", " s='1'", " s = \"1\"", " s=\"&#49;\"", " si=\"0\"", " hidden=\"true\"", " spans=\"<\"",
        " spans=\"1\"", " y:r=\"1\"", " xmlns=\"\"", " xml:space=\"none\"", " x14ac:dyDescent=\"1\"", "<v>1</v>", "<v/>", "<f/>", "<is/>",
        "<t>b</t>", "<r><t>b</t></r>", "<c/>", "</c>", "<row/>", "<row>", "</row>", "<row><c><v>8</v></c></row>", "<sheetData>",
        "<sheetData/>", "</sheetData>", "<a><row><c><v>9</v></c></row></a>", "<mergeCell ref=\"A1:A2\"/>",
    ];

    public static string Usual(Random random, int rows)
    {
        var xml = new StringBuilder();
        var lineEnd = random.Pick(["", "", "\n", "\r\n  "]);
        for (var row = 1; row <= rows; row++)
        {
            xml.Append("<row").Append(random.Pick(["", $" r=\"{2 * row}\""])).Append(random.Pick(RowAttributes));
            var cells = "ABCD"[..random.Next(5)].Select(column => $"<c{random.Pick(["", $" r=\"{column}{row}\""])}{random.Pick(Cells)}");
            xml.Append(random.Next(8) == 0 ? "/>" : $">{lineEnd}{string.Join(lineEnd, cells)}</row>").Append(lineEnd);
        }

        var prefix = random.Pick(["", "", "x"]);
        var sheet = $"<worksheet xmlns{(prefix == "" ? "" : ":")}{prefix}=\"{random.Pick(Namespaces)}\" xmlns:x14ac=\"excel\">"
            + $"<dimension ref=\"A1\"/><sheetData>{xml}</sheetData><mergeCells><mergeCell ref=\"A2:A4\"/></mergeCells></worksheet>";
        return random.Pick(Declarations) + (prefix == "" ? sheet : TagStart().Replace(sheet, $"$0{prefix}:"));
    }

    public static byte[] Changed(Random random, string sheet)
    {
        // Half of the changes are at the edge of a tag or an attribute, where more of them leave the XML well formed.
        var bytes = Encoding.UTF8.GetBytes(sheet);
        int[] edges = [.. Enumerable.Range(1, bytes.Length - 1).Where(i => bytes[i - 1] is (byte)'>' or (byte)'"' || bytes[i] == '<')];
        var at = random.Next(2) == 0 ? random.Pick(edges) : random.Next(bytes.Length);
        var end = Array.Find(edges, edge => edge > at) is > 0 and var next ? next : bytes.Length;
        return random.Next(12) switch
        {
            0 => bytes[..at],
            1 => [.. bytes[..at], .. bytes[(at + 1)..]],
            2 => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
            3 => [.. bytes[..at], .. bytes[end..]],
            4 => [.. bytes[..end], .. bytes[at..]],
            _ => [.. bytes[..at], .. Encoding.UTF8.GetBytes(random.Pick(Insertions)), .. bytes[at..]],
        };
    }

    private static T Pick<T>(this Random random, T[] choices) => choices[random.Next(choices.Length)];

    [GeneratedRegex("</?")]
    private static partial Regex TagStart();
}
