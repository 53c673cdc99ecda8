using System.CommandLine;
using System.Text.Json.Nodes;

namespace ClassCoupler.Cli.Run;

/// <summary>Turns a flag's text into a field's JSON, given the request so far. Null if the text has the wrong form.</summary>
internal delegate JsonNode? FlagReader(string text, JsonObject request);

/// <param name="Name">As typed.</param>
/// <param name="Form">What follows it, as the help shows it; null for a switch.</param>
/// <param name="Path">The request's field.</param>
/// <param name="Read">Makes the field's value.</param>
/// <param name="Description">For the help.</param>
internal sealed record Flag(string Name, string? Form, string Path, FlagReader Read, string Description)
{
    public Option Option { get; } = Form is null
        ? new Option<bool>(Name) { Description = Description }
        : new Option<string>(Name) { HelpName = Form, Description = Description };

    public string? TextIn(ParseResult parsed) => Option is Option<bool> toggle
        ? parsed.GetResult(toggle) is { Implicit: false } given ? given.GetValueOrDefault<bool>().ToString() : null
        : parsed.GetValue((Option<string>)Option);

    /// <summary>Whether a fault's path is this flag's field or lies within it.</summary>
    public bool Covers(string path) =>
        path.StartsWith(Path, StringComparison.Ordinal) && (path.Length == Path.Length || path[Path.Length] is '.' or '[');
}
