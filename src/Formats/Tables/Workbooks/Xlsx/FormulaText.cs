using System.Text.RegularExpressions;

namespace ClassCoupler.Formats.Tables.Workbooks.Xlsx;

/// <summary>References such as <c>B2</c>, and the formulas that use them.</summary>
internal static partial class FormulaText
{
    /// <summary>The column, from 0, of a reference; −1 if it has no letters.</summary>
    public static int ColumnOf(ReadOnlySpan<char> reference)
    {
        var column = 0;
        for (var i = 0; i < reference.Length && char.IsAsciiLetter(reference[i]); i++)
            column = checked((26 * column) + char.ToUpperInvariant(reference[i]) - 'A' + 1);
        return column - 1;
    }

    public static Formula KindOf(string formula, int column)
    {
        if (!formula.Contains('('))
            return Formula.Other;
        if (TableTotal().IsMatch(formula))
            return Formula.OverColumn;

        foreach (Match range in RangeOfRows().Matches(formula))
        {
            var groups = range.Groups;
            var isInColumn = ColumnOf(groups["column"].ValueSpan) == column;
            if (isInColumn && groups["first"].Value != groups["last"].Value)
                return Formula.OverColumn;
        }

        return Formula.Other;
    }

    // Within one column of the same sheet, as B2:B7 is and as Other!B2:B7 is not.
    [GeneratedRegex(@"(?<![!$A-Z])\$?(?<column>[A-Z]{1,3})\$?(?<first>[0-9]+):\$?\k<column>\$?(?<last>[0-9]+)")]
    private static partial Regex RangeOfRows();

    // What the total row of an Excel table holds: SUBTOTAL(109,Sales[amount]).
    [GeneratedRegex(@"^SUBTOTAL\([0-9]+,[^\[\]]*\[[^\[\]]+\]\)$")]
    private static partial Regex TableTotal();
}
