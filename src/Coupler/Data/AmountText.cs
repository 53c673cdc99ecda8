using System.Globalization;

namespace ClassCoupler.Data;

/// <summary>A percentage or a sum of money, as written: 4.2% has the number 4.2.</summary>
/// <param name="Number">With a lone mark read as a decimal one.</param>
/// <param name="Spelling">That of the number.</param>
/// <param name="Unit">"%", or the currency's sign or code.</param>
internal readonly record struct Amount(double Number, Spelling Spelling, string Unit)
{
    public bool IsPercent => Unit == "%";

    /// <summary>What a spreadsheet would store for a number in this unit. In decimal, so that 4.2% is the double nearest 0.042.</summary>
    public double Stored(double number)
    {
        if (!IsPercent)
            return number;
        return Math.Abs(number) is > 1e-6 and < 1e15 ? (double)((decimal)number / 100) : number / 100;
    }
}

/// <summary>Reads text such as <c>4.2%</c>, <c>-$1,200</c> and <c>4,20 €</c>.</summary>
internal static class AmountText
{
    private const int Longest = 48;

    // Codes that are also common words or units, such as ALL, TOP and PEN, are left out.
    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Units = new HashSet<string>(
        ("% $ € £ ¥ ₹ ₽ ₩ USD EUR GBP JPY CNY RMB CHF CAD AUD NZD SEK NOK DKK ISK PLN CZK HUF RON BGN RUB UAH TRY INR BRL MXN ARS CLP "
            + "COP ZAR KRW SGD HKD TWD THB IDR MYR PHP VND ILS AED SAR EGP NGN KES kr kr. Kr Kr. zł Kč Ft lei Fr. TL Rs Rs. Rp RM "
            + "руб руб. р. грн лв. 円 元 원").Split(' ')).GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>Takes a plain number too, as an amount whose unit is empty.</summary>
    public static bool TryParseAny(ReadOnlySpan<char> cell, out Amount amount)
    {
        if (!NumberText.TryParse(cell, out var number, out var spelling))
            return TryParse(cell, out amount);
        amount = new Amount(number, spelling, Unit: "");
        return true;
    }

    public static bool TryParse(ReadOnlySpan<char> cell, out Amount amount)
    {
        amount = default;
        if (cell.Length is < 2 or > Longest)
            return false;

        Span<char> buffer = stackalloc char[cell.Length];
        for (var i = 0; i < cell.Length; i++)
            buffer[i] = Plain(cell[i]);

        ReadOnlySpan<char> text = buffer;
        var minuses = TakeMinus(ref text);
        var start = text.IndexOfAnyInRange('0', '9');
        if (start < 0)
            return false;
        if (start > 0 && text[start - 1] is '.' or ',' && UnitOf(text[..start]) is null)
            start--;
        while (start > 0 && text[start - 1] is '-' or '+' or '(' or '\u00A0')
            start--;

        var end = text.LastIndexOfAnyInRange('0', '9') + 1;
        end += text[end..] is [')', ..] ? 1 : 0;
        if ((start == 0) == (end == text.Length) || UnitOf(start > 0 ? text[..start] : text[end..].Trim()) is not { } unit)
            return false;

        var digits = text[start..end].Trim();
        minuses += TakeMinus(ref digits);
        if (minuses > 1 || digits is ['-' or '+', ..] || !NumberText.TryParse(digits, out var number, out var spelling))
            return false;

        // Where these signs come first, a comma before three digits is never a decimal one.
        if (spelling == Spelling.LoneComma && start > 0 && unit is "$" or "£" or "¥" or "₹" or "₩" or "US$" or "USD" or "GBP")
        {
            number = Math.Round(1000 * number);
            spelling = Spelling.GroupedByCommas;
        }

        amount = new Amount(minuses == 1 ? -number : number, spelling, unit);
        return true;
    }

    // Beside a unit, even a plain space can only stand between thousands.
    private static char Plain(char c) => c switch
    {
        '−' or '–' => '-',
        '￥' => '¥',
        '٪' => '%',
        _ => char.IsWhiteSpace(c) ? '\u00A0' : Labels.Narrow(c),
    };

    /// <summary>Takes off a sign, or the brackets in which accountants write a loss. Returns 1 if it was negative.</summary>
    private static int TakeMinus(ref ReadOnlySpan<char> text)
    {
        var isNegative = text is ['-', ..] or ['(', .., ')'];
        text = text switch
        {
            ['(', .. var inner, ')'] => inner.Trim(),
            ['-' or '+', .. var unsigned] => unsigned.Trim(),
            _ => text,
        };
        return isNegative ? 1 : 0;
    }

    private static string? UnitOf(ReadOnlySpan<char> text)
    {
        if (Units.TryGetValue(text, out var unit))
            return unit;

        // Such as ₪, R$ and US$.
        var isSign = text is [.. var country, var sign] && char.GetUnicodeCategory(sign) == UnicodeCategory.CurrencySymbol
            && country.Length <= 3 && !country.ContainsAnyExceptInRange('A', 'Z');
        return isSign ? text.ToString() : null;
    }
}
