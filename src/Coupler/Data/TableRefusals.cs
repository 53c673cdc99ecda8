namespace ClassCoupler.Data;

/// <summary>A table cannot be read on past a fault, so its readers throw. The request's reader lists that among its other faults.</summary>
internal static class TableRefusals
{
    public const string Path = "table";

    public static RefusalException Refusal(Phrase message) => new(RefusalException.Invalid, Path, message);

    public static RefusalException Refusal(IRequestField field, Phrase message) => new(RefusalException.Invalid, field.Path, message);

    public static RefusalException OverLimit(Phrase message) => new(RefusalException.OverLimit, Path, message);
}
