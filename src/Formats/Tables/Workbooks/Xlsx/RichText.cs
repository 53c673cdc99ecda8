using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace ClassCoupler.Formats.Tables.Workbooks.Xlsx;

/// <summary>A cell's text, which may come in runs of different fonts.</summary>
internal static partial class RichText
{
    /// <summary>Reads the element on which the reader stands, and leaves it at that element's end.</summary>
    public static string Read(XmlReader xml)
    {
        if (xml.IsEmptyElement)
            return "";

        var depth = xml.Depth;
        var text = new StringBuilder();
        var isPhonetic = false;
        var isText = false;
        while (xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                isPhonetic = xml.Depth == depth + 1 ? xml.LocalName == "rPh" : isPhonetic;
                isText = xml.LocalName == "t" && !xml.IsEmptyElement && !isPhonetic;
            }
            else if (xml.NodeType == XmlNodeType.EndElement)
            {
                isText = false;
            }
            else if (isText)
            {
                text.Append(xml.Value);
            }
        }

        return Unescaped(text.ToString());
    }

    /// <summary>Excel writes a character that XML cannot hold as <c>_x000D_</c>.</summary>
    public static string Unescaped(string text) => MayHaveEscapes(text)
        ? Escape().Replace(text, escape => $"{(char)Convert.ToInt32(escape.Value[2..^1], 16)}")
        : text;

    public static ReadOnlySpan<char> Unescaped(ReadOnlySpan<char> text) => MayHaveEscapes(text) ? Unescaped(text.ToString()) : text;

    private static bool MayHaveEscapes(ReadOnlySpan<char> text) => text.Contains("_x", StringComparison.Ordinal);

    [GeneratedRegex("_x[0-9A-F]{4}_")]
    private static partial Regex Escape();
}
