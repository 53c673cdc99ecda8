namespace ClassCoupler.Messages;

internal enum FaultKind
{
    /// <summary>There is no such field. The detail lists those that there are.</summary>
    Unknown,

    /// <summary>The detail says what is expected.</summary>
    Missing,

    /// <summary>The value has the wrong type or is out of range. The detail says what is expected.</summary>
    WrongValue,

    /// <summary>The value does not go with the rest of the request. The detail says why.</summary>
    Conflict,

    /// <summary>Anything else, such as data that cannot be used. The detail is the whole message.</summary>
    Unusable,
}

/// <summary>One thing that is wrong with an input.</summary>
/// <param name="Kind">How the other arguments make a sentence.</param>
/// <param name="Path">The field at fault, such as <c>groups[0].sd</c>; empty for the input as a whole.</param>
/// <param name="Detail">See <paramref name="Kind"/>.</param>
/// <param name="Given">The field's value as it was written, for a wrong value or a conflict.</param>
internal sealed record Fault(FaultKind Kind, string Path, Phrase Detail, string? Given = null)
{
    public Fault(string path, Phrase message)
        : this(FaultKind.Unusable, path, message)
    {
    }

    public Phrase Message => Kind switch
    {
        FaultKind.Unknown => Phrase.Of($"unknown field; expected {Detail}."),
        FaultKind.Missing => Phrase.Of($"missing; expected {Detail}."),
        FaultKind.WrongValue => Phrase.Of($"{Given} is not allowed; expected {Detail}."),
        FaultKind.Conflict => Phrase.Of($"{Given} is not allowed here: {Detail}."),
        _ => Detail,
    };

    public override string ToString() => Path.Length == 0 ? Message.ToString() : $"{Path}: {Message}";
}
