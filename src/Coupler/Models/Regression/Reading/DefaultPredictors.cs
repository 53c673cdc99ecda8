using System.Text.RegularExpressions;
using ClassCoupler.Data;
using ClassCoupler.Questions;

namespace ClassCoupler.Models.Regression.Reading;

/// <summary>All columns without another role, but for row names and identifiers.</summary>
internal static partial class DefaultPredictors
{
    /// <param name="columns">The table.</param>
    /// <param name="named">Columns that the request mentions as predictors, and that are therefore kept.</param>
    /// <exception cref="RefusalException">None is left, or two have one name.</exception>
    public static List<Column> Choose(TableColumns columns, Column[] named)
    {
        var table = columns.Table;
        var hasHeader = table.Columns.Any(column => column.IsNamed);
        var others = table.Columns.Where(column => !columns.IsTaken(column)).ToList();
        var doubtful = others.Where(column => named.All(other => other.Index != column.Index)).ToList();
        var empty = doubtful.FindAll(column => table.GlanceAt(column).Cells.Count == 0);
        var identifiers = doubtful.Except(empty).ToList()
            .FindAll(column => (hasHeader && !column.IsNamed) || IsIdentifier(column.Name, table.GlanceAt(column)));
        Report(columns.Notes, identifiers, "row names or identifiers");
        Report(columns.Notes, empty, "empty");

        List<Column> chosen = [.. others.Except(identifiers).Except(empty)];
        if (chosen.Count == 0)
            throw TableRefusals.Refusal(RegressionSettings.Predictors, $"no column is left to predict from. {table.ColumnsInWords}");
        if (chosen.CountBy(column => column.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
            throw TableRefusals.Refusal($"several columns are named {Quote(repeated)}. Rename one of them.");
        return chosen;
    }

    private static void Report(Notes notes, List<Column> leftOut, string reason)
    {
        if (leftOut.Count > 0)
            notes.Warnings.Add($"Left out of the predictors as {reason}: {List(leftOut.Select(column => column.Name))}.");
    }

    private static bool IsIdentifier(string name, Glance glance)
    {
        var cells = glance.Cells;
        var different = cells.Distinct().Count();
        if (glance.IsMostlyText)
            return different > 0.9 * cells.Count;

        var isWhole = cells.All(cell => cell.All(char.IsAsciiDigit));
        return isWhole && (NameOfId().IsMatch(name) || (different == cells.Count && NameOfCounter().IsMatch(name)));
    }

    /// <summary>As in "id", "user_id" and "userId", but not "acid".</summary>
    [GeneratedRegex(@"(^|[ _.\-])(id|Id|ID)$|\p{Ll}(Id|ID)$")]
    private static partial Regex NameOfId();

    [GeneratedRegex(@"(?i)^(#|row(names?)?|index|key|no\.?|nr\.?|obs(ervation)?|case|subject|participant|patient|respondent)$")]
    private static partial Regex NameOfCounter();
}
