using ExcelNumberFormat;

namespace ClassCoupler.Formats.Tables.Workbooks;

/// <summary>What a cell's format makes of its number.</summary>
internal enum NumberStyle
{
    Plain,
    Percent,
    Date,
    Duration,
}

internal static class NumberFormats
{
    /// <summary>The formats that a workbook need not spell out (ECMA-376, part 1, 18.8.30), East Asian dates included.</summary>
    public static NumberStyle BuiltIn(int id) => id switch
    {
        9 or 10 => NumberStyle.Percent,
        46 => NumberStyle.Duration,
        (>= 14 and <= 22) or (>= 27 and <= 36) or 45 or 47 or (>= 50 and <= 58) => NumberStyle.Date,
        _ => NumberStyle.Plain,
    };

    public static NumberStyle Of(string code)
    {
        var format = new NumberFormat(code);
        if (format.IsDateTimeFormat)
            return NumberStyle.Date;
        if (format.IsTimeSpanFormat)
            return NumberStyle.Duration;

        // In quotes or after a backslash, the sign is only shown and does not scale the number.
        var unquoted = code.Replace("\\%", "", StringComparison.Ordinal).Split('"').Where((_, part) => part % 2 == 0);
        return unquoted.Any(part => part.Contains('%')) ? NumberStyle.Percent : NumberStyle.Plain;
    }
}
