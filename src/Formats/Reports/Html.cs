using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace ClassCoupler.Formats.Reports;

/// <summary>Markup. Whatever is interpolated into it is escaped unless it is markup itself, so names stay text.</summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder markup = new(literalLength + 16 * formattedCount);

    public static Html None => new(0, 0);

    public static Html Of(Html html) => html;

    /// <summary>Markup from the product itself, never from a user.</summary>
    public static Html Trusted(string markup)
    {
        var html = None;
        html.AppendLiteral(markup);
        return html;
    }

    public void AppendLiteral(string literal) => markup.Append(literal);

    public void AppendFormatted(string text) => markup.Append(WebUtility.HtmlEncode(text));

    public void AppendFormatted(Html html) => markup.Append(html.markup);

    public void AppendFormatted(IEnumerable<Html> parts)
    {
        foreach (var part in parts)
            AppendFormatted(part);
    }

    public override string ToString() => markup.ToString();
}
