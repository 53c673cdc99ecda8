using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace ClassCoupler.Formats.Tables.Workbooks.Xlsx;

/// <summary>References such as <c>B2</c>, and the formulas that use them.</summary>
internal static partial class FormulaText
{
    private const int ToLowerCase = 'a' - 'A';

    /// <summary>The column, from 0, of a reference; −1 if it has no letters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int ColumnOf(ReadOnlySpan<char> reference)
    {
        var column = 0;
        for (var i = 0; i < reference.Length && char.IsAsciiLetter(reference[i]); i++)
            column = checked((26 * column) + (reference[i] | ToLowerCase) - 'a' + 1);
        return column - 1;
    }

    /// <summary>The digits of a reference's row.</summary>
    public static ReadOnlySpan<char> RowOf(ReadOnlySpan<char> reference) => reference[reference.IndexOfAnyInRange('0', '9')..];

    public static Formula KindOf(ReadOnlySpan<char> formula, int column)
    {
        if (!formula.Contains('('))
            return Formula.Other;
        if (TableTotal().IsMatch(formula))
            return Formula.OverColumn;

        foreach (var match in RangeOfRows().EnumerateMatches(formula))
        {
            var range = formula.Slice(match.Index, match.Length);
            var colon = range.IndexOf(':');
            if (ColumnOf(range.TrimStart('$')) == column && !RowOf(range[..colon]).SequenceEqual(RowOf(range[colon..])))
                return Formula.OverColumn;
        }

        return Formula.Other;
    }

    // Within one column of the same sheet, as B2:B7 is and as Other!B2:B7 is not.
    [GeneratedRegex(@"(?<![!$A-Z])\$?(?<column>[A-Z]{1,3})\$?[0-9]+:\$?\k<column>\$?[0-9]+")]
    private static partial Regex RangeOfRows();

    // What the total row of an Excel table holds: SUBTOTAL(109,Sales[amount]).
    [GeneratedRegex(@"^SUBTOTAL\([0-9]+,[^\[\]]*\[[^\[\]]+\]\)$")]
    private static partial Regex TableTotal();
}
