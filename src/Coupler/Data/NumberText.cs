using System.Globalization;
using System.Runtime.CompilerServices;

namespace ClassCoupler.Data;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>What a number's spelling shows of its file's convention.</summary>
internal enum Spelling
{
    /// <summary>1234</summary>
    Plain,

    /// <summary>12.5</summary>
    DecimalPoint,

    /// <summary>12,5</summary>
    DecimalComma,

    /// <summary>1,234.5 or 1,234,567</summary>
    GroupedByCommas,

    /// <summary>1.234,5 or 1.234.567</summary>
    GroupedByPoints,

    /// <summary>1.234, whose point may be either kind of mark.</summary>
    LonePoint,

    /// <summary>1,234</summary>
    LoneComma,
}

/// <summary>Numbers as they are written in tables.</summary>
internal static class NumberText
{
    private const int Longest = 400;
    private const NumberStyles Style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    // A plain space is not among these: "1 234" may be two numbers.
    private const string OtherGroupMarks = "\u00A0\u202F\u2009'’";

    /// <summary>Reads a lone mark as a decimal one. An infinity counts as a number here, and NaN does not.</summary>
    public static bool TryParse(ReadOnlySpan<char> cell, out double value, out Spelling spelling)
    {
        if (TryParseShort(cell, out value, out spelling))
            return true;

        // Only an infinity begins with a letter, and a label would take long to fail below.
        if (cell is [not ('I' or 'i') and var first, ..] && char.IsAsciiLetter(first))
            return false;
        if (!double.TryParse(cell, Style, CultureInfo.InvariantCulture, out value))
            return TryParseLocal(cell, out value, out spelling);

        spelling = cell.Contains('.') ? OneMark(cell, '.') : Spelling.Plain;
        return !double.IsNaN(value);
    }

    public static bool IsNumber(ReadOnlySpan<char> cell) => TryParse(cell, out _, out _);

    /// <summary>
    /// Up to 15 digits and one mark, as nearly all cells are. The digits and the power of ten are then exact doubles, so
    /// their quotient is correctly rounded (Clinger, 1990).
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParseShort(ReadOnlySpan<char> cell, out double value, out Spelling spelling)
    {
        value = 0;
        spelling = Spelling.Plain;
        var text = cell is ['-', .. var unsigned] ? unsigned : cell;
        long digits = 0, power = 1;
        var mark = '\0';
        if (text.Length is 0 or > 15)
            return false;

        foreach (var c in text)
        {
            if (char.IsAsciiDigit(c))
            {
                digits = 10 * digits + (c - '0');
                power = mark == '\0' ? 1 : 10 * power;
            }
            else if (mark == '\0' && c is '.' or ',' && text.Length > 1)
            {
                mark = c;
            }
            else
            {
                return false;
            }
        }

        value = (cell[0] == '-' ? -digits : digits) / (double)power;
        spelling = mark == '\0' ? Spelling.Plain : OneMark(mark, isGrouped: power == 1000 && IsGrouped(text, mark));
        return true;
    }

    private static Spelling OneMark(ReadOnlySpan<char> text, char mark) => OneMark(mark, IsGrouped(text, mark));

    private static Spelling OneMark(char mark, bool isGrouped) => (isGrouped, mark) switch
    {
        (true, '.') => Spelling.LonePoint,
        (true, _) => Spelling.LoneComma,
        (false, '.') => Spelling.DecimalPoint,
        (false, _) => Spelling.DecimalComma,
    };

    private static bool TryParseLocal(ReadOnlySpan<char> cell, out double value, out Spelling spelling)
    {
        value = 0;
        spelling = Spelling.Plain;
        if (cell.Length is 0 or > Longest)
            return false;

        Span<char> text = stackalloc char[cell.Length];
        for (var i = 0; i < text.Length; i++)
            text[i] = cell[i] is '−' or '–' ? '-' : Labels.Narrow(cell[i]);
        if (text.TrimStart("+-") is "Inf" or "inf" or "INF" or "∞")
        {
            value = double.PositiveInfinity;
            return true;
        }

        int points = text.Count('.'), commas = text.Count(','), other = text.IndexOfAny(OtherGroupMarks);
        char? groupMark = other >= 0 ? text[other]
            : points + commas > 1 ? text[text.IndexOfAny('.', ',')]
            : null;
        spelling = groupMark switch
        {
            ',' => Spelling.GroupedByCommas,
            '.' => Spelling.GroupedByPoints,
            _ => points + commas == 0 ? Spelling.Plain : OneMark(text, points > 0 ? '.' : ','),
        };

        var length = text.Length;
        if (groupMark is { } mark)
        {
            var fraction = mark is '.' or ',' ? text.IndexOf(mark == '.' ? ',' : '.') : text.IndexOfAny('.', ',');
            if (fraction >= 0 ? !IsGrouped(text[..fraction], mark) || text[fraction..].Contains(mark) : !IsGrouped(text, mark))
                return false;

            length = 0;
            foreach (var c in text)
            {
                if (c != mark)
                    text[length++] = c;
            }
        }

        text.Replace(',', '.');
        return double.TryParse(text[..length], Style, CultureInfo.InvariantCulture, out value) && !double.IsNaN(value);
    }

    /// <summary>Whether this is a whole number with the mark between its thousands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsGrouped(ReadOnlySpan<char> text, char mark)
    {
        var digits = text is ['+' or '-', .. var unsigned] ? unsigned : text;
        if (digits.Length < 5 || digits.Length % 4 == 0 || digits[^4] != mark || digits[0] == '0')
            return false;

        for (var i = 0; i < digits.Length; i++)
        {
            if ((digits.Length - i) % 4 == 0 ? digits[i] != mark : !char.IsAsciiDigit(digits[i]))
                return false;
        }

        return true;
    }
}
