using System.Globalization;
using System.Text;

namespace ClassCoupler.Formats.Tables.Workbooks.Xlsx;

/// <summary>Such as <c>&amp;lt;</c> and <c>&amp;#252;</c>. One that is unknown or broken throws.</summary>
internal static class XmlReferences
{
    public static string Resolved(ReadOnlySpan<char> content)
    {
        var resolved = new StringBuilder();
        while (content.IndexOf('&') is >= 0 and var start)
        {
            var end = start + content[start..].IndexOf(';');
            resolved.Append(content[..start]).Append(content[(start + 1)..end] switch
            {
                "amp" => "&",
                "lt" => "<",
                "gt" => ">",
                "quot" => "\"",
                "apos" => "'",
                ['#', 'x', .. var digits] => Character(digits, NumberStyles.AllowHexSpecifier),
                ['#', .. var digits] => Character(digits, NumberStyles.None),
                _ => throw PlainXml.Unusual(),
            });
            content = content[(end + 1)..];
        }

        return resolved.Append(content).ToString();
    }

    private static string Character(ReadOnlySpan<char> code, NumberStyles style) =>
        char.ConvertFromUtf32(int.Parse(code, style, CultureInfo.InvariantCulture));
}
