using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables;

/// <summary>Finds the row of column names among titles, notes and data.</summary>
internal static class Header
{
    private const int Deepest = 50;

    /// <summary>The header's index in the sample, or −1 if the table has none.</summary>
    public static int Find(List<SampleRow> sample, string[] names)
    {
        int[] numeric = [.. Enumerable.Range(0, sample.Count == 0 ? 0 : sample.Max(row => row.Extent))
            .Where(column => IsNumeric(sample, column))];
        var firstData = sample.FindIndex(row => Array.Exists(numeric, column => row.Kind(column) == CellKind.Value));
        firstData = firstData < 0 ? sample.Count : firstData;
        return ByNames(sample, names, firstData) ?? ByShape(sample, numeric, firstData);
    }

    /// <summary>Whether values outnumber texts in the column, its possible heading aside.</summary>
    public static bool IsNumeric(List<SampleRow> sample, int column)
    {
        int values = 0, texts = 0;
        foreach (var row in sample)
        {
            values += row.Kind(column) == CellKind.Value ? 1 : 0;
            texts += row.Kind(column) == CellKind.Text && values > 0 ? 1 : 0;
        }

        return values > texts;
    }

    /// <summary>
    /// Whether a name stands right below a line of prose, which is all that marks a title over a single column.
    /// </summary>
    public static bool IsBelowTitle(List<SampleRow> sample, int index) =>
        index > 0 && sample[index - 1] is { Extent: 1, Cells: [var above, ..] } title && title.Number + 1 == sample[index].Number
        && (above.StartsWith("# ", StringComparison.Ordinal)
            || (above.Contains(' ') && !sample[index].Cells[0].Any(char.IsAsciiDigit)));

    private static int? ByNames(List<SampleRow> sample, string[] names, int firstData)
    {
        int? best = null;
        for (var i = 0; names.Length > 0 && i < Math.Min(sample.Count, Deepest) && (best is null || i < firstData); i++)
        {
            // Names may be numbers, such as years, but a row of numbers among the data is no header.
            var row = sample[i];
            var isWidest = best is null || row.Extent >= sample[best.Value].Extent;
            if (isWidest && (i <= firstData || !row.HasNumber)
                && Array.TrueForAll(names, name => Labels.Find(row.Cells, name).Length > 0))
            {
                best = i;
            }
        }

        return best;
    }

    /// <summary>
    /// A header is wider than the titles above it, or as wide and set off by an empty row. Any other text below it
    /// counts as data, so that a spoilt first value is refused and not dropped.
    /// </summary>
    private static int ByShape(List<SampleRow> sample, int[] numeric, int firstData)
    {
        int header = -1, widest = 0, lastValue = sample.FindLastIndex(row => row.HasValue);
        for (var i = 0; i < Math.Min(sample.Count, Deepest) && (i == 0 || i < lastValue); i++)
        {
            var row = sample[i];
            var isSetOff = i > 0 && row.Number > sample[i - 1].Number + 1;
            var headsNumbers = Array.Exists(numeric, column => row.Kind(column) == CellKind.Text);
            var isHeader = i < firstData
                ? row.Extent > widest || (row.Extent == widest && (isSetOff || IsBelowTitle(sample, i)))
                : row.Extent > widest
                    && (i == firstData || (!row.HasNumber && (isSetOff || header < 0 || sample[header].Extent < widest)));
            if (isHeader && (headsNumbers || (numeric.Length == 0 && !row.HasValue)))
                header = i;
            widest = Math.Max(widest, row.Extent);
        }

        return header;
    }
}
