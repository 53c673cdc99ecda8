using System.Text.Json.Serialization;

namespace ClassCoupler.Messages;

/// <summary>A reason why the verdict may mislead: what was seen, and what to try.</summary>
/// <param name="Code">Stable, for programs.</param>
/// <param name="Message">In the names of the request's JSON.</param>
/// <param name="Parts">The same, for wording in other names.</param>
[method: JsonConstructor]
internal sealed record Caution(string Code, string Message, IReadOnlyList<PhrasePart> Parts)
{
    public Caution(string code, Phrase words)
        : this(code, words.ToString(), words.Parts)
    {
    }

    public string In(FieldNames names) => new Phrase(Parts).In(names);
}
