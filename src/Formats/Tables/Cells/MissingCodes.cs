using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables.Cells;

/// <summary>A request's own codes for a missing value. Numbers match as numbers, so 999 stands for 999.0 too.</summary>
internal sealed class MissingCodes
{
    private readonly double[] numbers;
    private readonly string[] texts;

    public MissingCodes(string[] codes)
    {
        numbers = [.. codes.Select(code => NumberText.TryParse(code, out var number, out _) ? number : (double?)null).OfType<double>()];
        texts = codes;
    }

    public bool IsEmpty => texts.Length == 0;

    public bool Has(double number) => numbers.Length > 0 && numbers.Contains(number);

    /// <summary>Whether the cell is spelled as a code is, in any case.</summary>
    public bool HasText(ReadOnlySpan<char> cell)
    {
        foreach (var text in texts)
        {
            if (cell.Equals(text, StringComparison.OrdinalIgnoreCase))
                return true;
        }

        return false;
    }

    /// <summary>Whether a label is missing, by these codes or by the usual ones.</summary>
    public bool IsMissing(ReadOnlySpan<char> label) => Labels.IsMissing(label)
        || (!IsEmpty && (HasText(label) || (NumberText.TryParse(label, out var number, out _) && Has(number))));
}
