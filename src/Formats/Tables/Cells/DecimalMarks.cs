using ClassCoupler.Data;
using ClassCoupler.Questions;

namespace ClassCoupler.Formats.Tables.Cells;

/// <summary>
/// Decides what the points and commas of a table's numbers mean. A number such as 1,234 is read only where another
/// one, such as 2,5 or 1,234.5, proves its mark's role.
/// </summary>
/// <param name="given">The decimal mark, if the request or an earlier reading has fixed it.</param>
internal sealed class DecimalMarks(DecimalMark? given)
{
    // For each spelling, the first cell that has it.
    private readonly string?[] first = new string[(int)Spelling.LoneComma + 1];
    private bool hasHundreds, hasMoney;

    public DecimalMark? Given => given;

    public static DecimalMark? ProvenBy(Spelling spelling) => spelling switch
    {
        Spelling.DecimalPoint or Spelling.GroupedByCommas => DecimalMark.Point,
        Spelling.DecimalComma or Spelling.GroupedByPoints => DecimalMark.Comma,
        _ => null,
    };

    public bool IsNew(Spelling spelling) => first[(int)spelling] is null;

    /// <summary>Whether a further number of this spelling stands as it was parsed, and has nothing to tell.</summary>
    public bool IsSettled(Spelling spelling) => given is null && !IsNew(spelling) && (spelling != Spelling.Plain || hasHundreds);

    /// <param name="spelling">A spelling that <see cref="IsNew"/>.</param>
    /// <param name="cell">The cell's place and text.</param>
    public void Note(Spelling spelling, string cell) => first[(int)spelling] = cell;

    public void NoteMoney() => hasMoney = true;

    /// <summary>The value of a parsed number, or null if it is spelled with the other decimal mark than the given one.</summary>
    public double? Value(double parsed, Spelling spelling)
    {
        hasHundreds |= spelling == Spelling.Plain && Math.Abs(parsed) is >= 100 and < 1000;
        return (given, spelling) switch
        {
            (null, _) => parsed,
            (DecimalMark.Point, Spelling.LoneComma) or (DecimalMark.Comma, Spelling.LonePoint) => Math.Round(1000 * parsed),
            _ => (ProvenBy(spelling) ?? given) == given ? parsed : null,
        };
    }

    /// <summary>The mark with which to read the table again, or null if this reading stands.</summary>
    /// <exception cref="RefusalException">The numbers can be read in two ways.</exception>
    public DecimalMark? Settle(Table table)
    {
        if (given is not null)
            return null;

        string? point = First(Spelling.DecimalPoint) ?? First(Spelling.GroupedByCommas);
        string? comma = First(Spelling.DecimalComma) ?? First(Spelling.GroupedByPoints);
        if (point is not null && comma is not null)
            throw Refusal($"{point} has a decimal point, but {comma} has a decimal comma. Write all numbers in one way.");

        var mark = point is not null ? DecimalMark.Point : comma is not null ? DecimalMark.Comma : table.MarkInSample();

        // Money has two decimals, so beside those a mark before three digits stands between thousands.
        if (hasMoney && (point ?? comma) is not null)
            return IsNew(mark == DecimalMark.Point ? Spelling.LoneComma : Spelling.LonePoint) ? null : mark;
        if (First(Spelling.LoneComma) is { } loneComma && mark != DecimalMark.Comma)
            return IsNew(Spelling.GroupedByCommas) ? throw Ambiguous(loneComma, "comma") : DecimalMark.Point;
        if (First(Spelling.LonePoint) is not { } lonePoint || mark == DecimalMark.Point)
            return null;
        if (!IsNew(Spelling.GroupedByPoints))
            return DecimalMark.Comma;

        // Semicolons come from places that write a decimal comma, and 987 beside 1.234 suggests thousands, as 1.234 € does.
        var isSuspect = hasMoney || mark == DecimalMark.Comma || table.Separator == ';' || (table.Separator != ',' && hasHundreds);
        return isSuspect ? throw Ambiguous(lonePoint, "point") : null;
    }

    private static RefusalException Ambiguous(string cell, string mark) =>
        Refusal($"{cell} is ambiguous: its {mark} may mark decimals or thousands. "
            + $"Say which is the decimal mark with {TableSettings.Decimal}: point or comma.");

    private string? First(Spelling spelling) => first[(int)spelling];
}
