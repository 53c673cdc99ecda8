using System.Text.RegularExpressions;

namespace ClassCoupler.Data;

/// <summary>Tells the columns that only name or number the rows, and so are left out where a request asks for all columns.</summary>
internal static partial class Identifiers
{
    public static List<Column> Among(IEnumerable<Column> columns, ITable table)
    {
        var hasHeader = table.Columns.Any(column => column.IsNamed);
        return [.. columns.Where(column => (hasHeader && !column.IsNamed) || IsIdentifier(column.Name, table.GlanceAt(column)))];
    }

    private static bool IsIdentifier(string name, Glance glance)
    {
        var cells = glance.Cells;
        var different = cells.Distinct().Count();
        if (glance.IsMostlyText)
            return different > 0.9 * cells.Count;

        // Some programs write 7.0 for 7, and a stray cell of text does not make the column a measurement.
        var isWhole = cells.All(cell => !NumberText.TryParse(cell, out var number, out _) || (number >= 0 && double.IsInteger(number)));
        return isWhole && (NameOfId().IsMatch(name) || (different == cells.Count && NameOfCounter().IsMatch(name)));
    }

    /// <summary>As in "id", "user_id" and "userId", but not "acid".</summary>
    [GeneratedRegex(@"(^|[ _.\-])(id|Id|ID)$|\p{Ll}(Id|ID)$")]
    private static partial Regex NameOfId();

    [GeneratedRegex(@"(?i)^(#|row(names?)?|index|key|no\.?|nr\.?|obs(ervation)?|case|subject|participant|patient|respondent)$")]
    private static partial Regex NameOfCounter();
}
