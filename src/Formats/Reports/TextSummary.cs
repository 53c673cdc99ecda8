using System.Text;
using ClassCoupler.Questions.Words;
using ClassCoupler.Requests;
using ClassCoupler.Results;

namespace ClassCoupler.Formats.Reports;

/// <summary>A result's findings as plain lines for a terminal.</summary>
internal static class TextSummary
{
    private const int WidestLabel = 28;

    // A longer cell pushes the rest of its own row along, and not its whole column.
    private const int WidestColumn = 48;

    public static string Of(Result result, Catalog? catalog = null)
    {
        var telling = new Telling(result, catalog ?? Catalog.BuiltIn);
        var text = new StringBuilder($"{telling.Findings.Question}\n\n{telling.Verdict}\n{telling.Explanation}\n");
        foreach (var caution in telling.Cautions)
            text.Append("\nCaution: ").Append(caution).Append('\n');
        foreach (var table in telling.Findings.Lead.SelectMany(section => section.Tables))
            AppendTable(text, table);
        AppendFacts(text, [.. telling.Facts]);

        if (telling.Warnings.Any())
            text.Append('\n');
        foreach (var warning in telling.Warnings)
            text.Append("\nWarning: ").Append(warning);
        return text.ToString();
    }

    private static void AppendFacts(StringBuilder text, List<Fact> facts)
    {
        var indent = facts.Select(fact => fact.Label.Length).Where(length => length <= WidestLabel).Max() + 4;
        var margin = '\n' + new string(' ', indent);
        foreach (var fact in facts)
        {
            var label = "  " + fact.Label;
            text.Append('\n').Append(fact.Label.Length <= WidestLabel ? label.PadRight(indent) : label + margin)
                .AppendJoin(margin, fact.Lines);
        }
    }

    private static void AppendTable(StringBuilder text, Grid table)
    {
        var shown = table.Rows.Take(table.Fold?.Shown ?? table.Rows.Count);
        string[][] rows = [[.. table.Headings], .. shown.Select(row => row.Select(cell => OneLine(cell.Text)).ToArray())];
        int[] widths = [.. table.Headings.Select((_, column) => Math.Min(WidestColumn, rows.Max(row => row[column].Length)))];
        text.Append('\n').Append(table.Caption).Append('\n');
        foreach (var row in rows)
            text.Append("  ").Append(string.Join("  ", row.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd()).Append('\n');
        if (table.Fold is { } fold)
            text.Append("  ").Append(fold.Rest).Append(": see the report or the result in JSON\n");
    }
}
