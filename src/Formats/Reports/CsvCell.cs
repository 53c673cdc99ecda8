using System.Text.RegularExpressions;

namespace ClassCoupler.Formats.Reports;

internal static partial class CsvCell
{
    /// <summary>Users' text as a cell of one line, which no spreadsheet takes for a formula or for several cells that hold one.</summary>
    public static string Of(string text)
    {
        var cell = FormulaStart().Replace(LineBreaks().Replace(text, " "), "'");
        return cell.AsSpan().ContainsAny(",;\"") ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
    }

    [GeneratedRegex(@"[\p{Cc}\p{Zl}\p{Zp}]+")]
    private static partial Regex LineBreaks();

    /// <summary>Where a cell begins: at the start, and after a semicolon for a spreadsheet whose language splits there.</summary>
    [GeneratedRegex("""(?<=^|;)(?=[\s"]*[=+\-@＝＋－＠])""")]
    private static partial Regex FormulaStart();
}
