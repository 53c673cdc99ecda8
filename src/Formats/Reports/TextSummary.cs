using System.Text;
using ClassCoupler.Results;

namespace ClassCoupler.Formats.Reports;

/// <summary>A result's findings as plain lines for a terminal.</summary>
internal static class TextSummary
{
    private const int WidestLabel = 28;

    public static string Of(Result result)
    {
        var findings = new Findings(result);
        var text = new StringBuilder($"{findings.Words.Question}\n\n{findings.Verdict}\n{findings.Explanation}\n");
        var facts = findings.Facts.ToList();
        var indent = facts.Select(fact => fact.Label.Length).Where(length => length <= WidestLabel).Max() + 4;
        var margin = '\n' + new string(' ', indent);
        foreach (var fact in facts)
        {
            var label = "  " + fact.Label;
            text.Append('\n').Append(fact.Label.Length <= WidestLabel ? label.PadRight(indent) : label + margin)
                .AppendJoin(margin, fact.Lines);
        }

        if (result.Warnings.Count > 0)
            text.Append('\n');
        foreach (var warning in result.Warnings)
            text.Append("\nWarning: ").Append(warning);
        return text.ToString();
    }
}
