using System.Text.Json;

namespace ClassCoupler.LocalHost;

/// <summary>What the parent asks for, as one line of JSON on standard input: a command line would show the secrets.</summary>
/// <param name="App">The folder of the built Functions app.</param>
/// <param name="Port">The port to listen on; 0 for any free one; null for 7071 if it is free, else any.</param>
/// <param name="DataDirectory">Where data outlives the host; null for a temporary folder.</param>
/// <param name="Storage">A connection string; null to run Azurite.</param>
/// <param name="Key">The key that functions ask for; null to ask for none, as Core Tools does.</param>
internal sealed record HostOptions(string App, int? Port, string? DataDirectory, string? Storage, string? Key)
{
    public static HostOptions? Parse(string? line) =>
        line is null ? null : JsonSerializer.Deserialize<HostOptions>(line, JsonSerializerOptions.Web);
}
