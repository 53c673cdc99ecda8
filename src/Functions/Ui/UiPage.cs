using System.Security.Cryptography;
using System.Text;
using ClassCoupler.Formats.Requests;
using ClassCoupler.Requests;

namespace ClassCoupler.Functions.Ui;

/// <summary>The page as one document: its markup, with its style, its scripts and a description of the models set in.</summary>
internal static class UiPage
{
    private static readonly string Script = $"'use strict';\nconst models = {FormDescription.Of(Catalog.BuiltIn).ToJsonString()};\n"
        + string.Concat(((string[])["service.js", "controls.js", "faults.js", "form.js", "table.js", "experiments.js"]).Select(Read));

    public static string Html { get; } = Read("index.html")
        .Replace("<style></style>", $"<style>{Read("ui.css")}</style>", StringComparison.Ordinal)
        .Replace("<script></script>", $"<script>{Script}</script>", StringComparison.Ordinal);

    /// <summary>
    /// Only the page's own script runs, and it can call only this service. The framed report inherits the policy.
    /// </summary>
    public static string Policy { get; } =
        $"default-src 'none'; script-src 'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Script)))}'; "
        + "style-src 'unsafe-inline'; img-src data:; connect-src 'self'; base-uri 'none'; form-action 'none'; "
        + "frame-ancestors 'none'";

    // A browser hashes a script after it has turned every line end into a line feed.
    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(UiPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
