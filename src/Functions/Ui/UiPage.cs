using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using ClassCoupler.Models.Groups;

namespace ClassCoupler.Functions.Ui;

/// <summary>The page as one document: its markup, with its style, its scripts and a description of the models set in.</summary>
internal static class UiPage
{
    private static readonly string Script =
        $"'use strict';\nconst models = {Models()};\n{Read("service.js")}{Read("form.js")}{Read("experiments.js")}";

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

    private static string Models() => JsonSerializer.Serialize(ModelRegistry.Readers.Select(model => new
    {
        name = model.Name,
        totals = model.Data.Totals.Select(total => total.Name),
        canPair = model.Data.CanPair,
        slabs = model.Slabs,
        settings = model.Settings,
    }));

    // A browser hashes a script after it has turned every line end into a line feed.
    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(UiPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
