using ClassCoupler.Data;
using ClassCoupler.Questions;

namespace ClassCoupler.Models.Regression.Reading;

/// <summary>All columns without another role, but for row names and identifiers.</summary>
internal static class DefaultPredictors
{
    /// <param name="columns">The table.</param>
    /// <param name="named">Columns that the request mentions as predictors, and that are therefore kept.</param>
    /// <exception cref="RefusalException">None is left, or two have one name.</exception>
    public static List<Column> Choose(TableColumns columns, Column[] named)
    {
        var table = columns.Table;
        var others = table.Columns.Where(column => !columns.IsTaken(column)).ToList();
        var doubtful = others.Where(column => named.All(other => other.Index != column.Index)).ToList();
        var empty = doubtful.FindAll(column => table.GlanceAt(column).Cells.Count == 0);
        var identifiers = Identifiers.Among(doubtful.Except(empty), table);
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
}
