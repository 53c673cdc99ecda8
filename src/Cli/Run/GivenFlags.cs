using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ClassCoupler.Cli.Run;

/// <summary>The flags of one command line: <paramref name="texts"/> holds what followed each, or null.</summary>
internal sealed partial class GivenFlags(Flag[] flags, string?[] texts)
{
    public bool Any => Array.Exists(texts, text => text is not null);

    /// <summary>Sets the flags' fields, in place of the request's own.</summary>
    /// <exception cref="RefusalException">A flag's text has the wrong form.</exception>
    public void ApplyTo(JsonObject request)
    {
        List<Fault> faults = [];
        for (var i = 0; i < flags.Length; i++)
        {
            if (texts[i] is not { } text)
                continue;
            if (flags[i].Path.StartsWith("table.", StringComparison.Ordinal) && request["table"] is null)
                faults.Add(new Fault(flags[i].Name, "this is for a table, and the request has none."));
            else if (flags[i].Read(text, request) is { } value)
                Set(request, flags[i].Path.Split('.'), value);
            else
                faults.Add(new Fault(flags[i].Name, $"\"{text}\" is not allowed; expected {Expectation(flags[i])}."));
        }

        if (faults.Count > 0)
            throw new RefusalException(RefusalException.Invalid, faults);
    }

    /// <summary>Names the flag in place of the field, where the user typed that flag or has only flags to type.</summary>
    public Fault Reword(Fault fault, bool hasOnlyFlags)
    {
        var message = hasOnlyFlags ? WithoutFields(fault.Message) : fault.Message;
        var index = Array.FindIndex(flags, flag => flag.Covers(fault.Path));
        if (index < 0 || (texts[index] is null && !hasOnlyFlags))
            return fault with { Message = message };

        var flag = flags[index];
        if (message.StartsWith("unknown field", StringComparison.Ordinal))
            message = "this model has no such setting. Leave it out, or choose another --model.";
        else if (message.StartsWith("missing; expected {", StringComparison.Ordinal))
            message = $"missing; expected {flag.Form}.";
        else if (message.IndexOf("} is not allowed", StringComparison.Ordinal) is > 0 and var end && texts[index] is { } text)
            message = text + message[(end + 1)..];

        var part = fault.Path[flag.Path.Length..];
        return new Fault(part is ['.', .. var name] ? $"{flag.Name} ({name})" : flag.Name, message);
    }

    /// <summary>A message's example in JSON, and its repetition of the flags in brackets.</summary>
    [GeneratedRegex("""(?<flags>--[a-z -]+) \(\k<flags>\)|, or "prior": \{.*\}""")]
    private static partial Regex Superfluous();

    private string WithoutFields(string message)
    {
        foreach (var flag in flags.Where(flag => flag.Path.Contains('.')))
            message = message.Replace(flag.Path, flag.Name, StringComparison.Ordinal);
        return Superfluous().Replace(message, "${flags}");
    }

    private static string Expectation(Flag flag) =>
        flag.Read == FlagValues.Names ? "names between commas, with every double quote closed"
        : flag.Form?.Contains(',') == true ? $"two numbers, {flag.Form}, such as 1,2.5"
        : "a number, such as 12 or 0.5";

    // A parent of the wrong type stays as it is, for the request's reader to refuse.
    private static void Set(JsonObject parent, ReadOnlySpan<string> path, JsonNode value)
    {
        if (path.Length == 1)
            parent[path[0]] = value;
        else if ((parent[path[0]] ??= new JsonObject()) is JsonObject child)
            Set(child, path[1..], value);
    }
}
