using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ClassCoupler.Messages;

/// <summary>
/// Words that may mention a request's fields. The mentions stay apart from the text, so that the command line can call
/// them by their flags and the page by its labels, and neither touches a user's name that merely looks like a field.
/// </summary>
/// <remarks>Make one from an interpolated string. Joining that to a plain string first would flatten its mentions.</remarks>
[InterpolatedStringHandler]
internal sealed class Phrase
{
    private readonly List<PhrasePart> parts;

    public Phrase(int literalLength, int formattedCount) => parts = new(Math.Sign(literalLength) + 2 * formattedCount);

    public Phrase(IEnumerable<PhrasePart> parts) => this.parts = [.. parts];

    public static Phrase Empty => new([]);

    public IReadOnlyList<PhrasePart> Parts => parts;

    public static implicit operator Phrase(string text) => new([new PhrasePart(text)]);

    /// <summary>For an interpolated string where nothing else says that it is a phrase, such as a branch of a conditional.</summary>
    public static Phrase Of(Phrase phrase) => phrase;

    public void AppendLiteral(string text)
    {
        if (parts is [.., { Text: { } before }])
            parts[^1] = new PhrasePart(before + text);
        else
            parts.Add(new PhrasePart(text));
    }

    public void AppendFormatted(string? text) => AppendLiteral(text ?? "");

    public void AppendFormatted<T>(T value, string? format = null)
        where T : IFormattable => AppendLiteral(value.ToString(format, CultureInfo.InvariantCulture));

    public void AppendFormatted(IRequestField field) => parts.Add(new PhrasePart(Field: field.Path));

    public void AppendFormatted(Example example) => parts.Add(new PhrasePart(Example: example.ToJson()));

    public void AppendFormatted(Phrase phrase) => parts.AddRange(phrase.parts);

    public string In(FieldNames names) => string.Concat(parts.Select(part => part switch
    {
        { Field: { } path } => names.Of(path),
        { Example: { } fields } => names.Of(fields),
        _ => part.Text,
    }));

    public override string ToString() => In(FieldNames.Json);
}

/// <summary>One of three: plain text, the path of a field, or a piece of a request that is worth trying.</summary>
internal sealed record PhrasePart(
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Text = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Field = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] JsonElement? Example = null);

/// <summary>A field that a phrase can mention.</summary>
internal interface IRequestField
{
    /// <summary>Such as <c>table.value</c>.</summary>
    string Path { get; }
}
