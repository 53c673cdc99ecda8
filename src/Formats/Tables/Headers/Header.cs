using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables.Headers;

/// <summary>The rows of column names, as places in a table's sample. All are −1 if it has none.</summary>
/// <param name="First">The top one.</param>
/// <param name="Main">The one whose names are preferred.</param>
/// <param name="Last">The one above the data.</param>
internal sealed record Header(int First, int Main, int Last)
{
    private const int Deepest = 50;
    private const int MostRows = 3;

    public static Header None { get; } = new(-1, -1, -1);

    public static Header FirstRow { get; } = new(0, 0, 0);

    /// <summary>Finds them among titles, notes and data.</summary>
    /// <param name="sample">The table's first rows.</param>
    /// <param name="names">The columns that the request names.</param>
    public static Header Find(List<SampleRow> sample, string[] names)
    {
        var numeric = sample.ColumnsOfValues();
        var firstData = sample.FindIndex(row => Array.Exists(numeric, row.IsValue));
        firstData = firstData < 0 ? sample.Count : firstData;
        var main = ByNames(sample, names, firstData) ?? OrYears(ByShape(sample, numeric, firstData), sample, firstData);
        if (main < 0 || (numeric.Length == 0 && names.Length == 0 && Recurs(sample, main)))
            return None;

        var last = main;
        while (last - main + 1 < MostRows && Adjoins(sample, last + 1) && LowerHeader.IsOne(sample, last + 1, numeric))
            last++;
        last = Math.Max(last, sample.FindIndex(main, Math.Min(MostRows, sample.Count - main), IsSurveyKey));

        var first = main;
        while (last - first + 1 < MostRows && Adjoins(sample, first) && IsUpperRow(sample[first - 1], sample[main]))
            first--;
        return new Header(first, main, last);
    }

    /// <summary>Whether a name stands right below a line of prose, which is all that marks a title over a single column.</summary>
    public static bool IsBelowTitle(List<SampleRow> sample, int index) =>
        Adjoins(sample, index) && sample[index - 1] is { Extent: 1 } title
        && (IsComment(title) || (title[0].Contains(' ') && !sample[index][0].Any(char.IsAsciiDigit)));

    public static bool IsComment(SampleRow row) => row[0].StartsWith("# ", StringComparison.Ordinal);

    private static bool Adjoins(List<SampleRow> sample, int index) =>
        index > 0 && index < sample.Count && sample[index - 1].Adjoins(sample[index]);

    // The third row of an export from Qualtrics.
    private static bool IsSurveyKey(SampleRow row) =>
        Array.Exists(row.Cells, cell => cell.StartsWith("{\"ImportId\":", StringComparison.Ordinal));

    /// <summary>In a table of labels alone, this is all that tells a first row of data from a header.</summary>
    private static bool Recurs(List<SampleRow> sample, int index) =>
        Enumerable.Range(0, sample[index].Extent).All(column => sample.Skip(index + 1).Any(row => row[column] == sample[index][column]));

    private static int? ByNames(List<SampleRow> sample, string[] names, int firstData)
    {
        if (names.Length == 0)
            return null;

        int? best = null;
        for (var i = 0; i < Math.Min(sample.Count, Deepest); i++)
        {
            if (best is not null && i >= firstData)
                break;

            // Names may be numbers, such as years, but a row of numbers among the data is no header.
            var row = sample[i];
            var isWidest = best is null || row.Extent >= sample[best.Value].Extent;
            if (isWidest && (i <= firstData || !row.HasNumber) && Array.TrueForAll(names, name => Labels.Find(row.Cells, name).Length > 0))
                best = i;
        }

        return best;
    }

    /// <summary>
    /// A header is wider than the titles above it, or as wide and set off by an empty row. Any other text below it
    /// counts as data, so that a spoilt first value is refused and not dropped.
    /// </summary>
    private static int ByShape(List<SampleRow> sample, int[] numeric, int firstData)
    {
        int header = -1, widest = 0;
        var end = Math.Min(Math.Min(sample.Count, Deepest), Math.Max(1, sample.FindLastIndex(row => row.HasValue)));
        for (var i = 0; i < end; i++)
        {
            var row = sample[i];
            var isSetOff = i > 0 && !Adjoins(sample, i);
            var isWider = row.Extent > widest;
            var isHeader = i < firstData
                ? isWider || (row.Extent == widest && (isSetOff || IsBelowTitle(sample, i)))
                : isWider && (i == firstData || (!row.HasNumber && (isSetOff || header < 0 || sample[header].Extent < widest)));

            // R and pandas give no heading to their row numbers, which may be the only numbers there are.
            var hasOnlyLabels = numeric.Length == 0
                || (numeric is [0] && i + 1 == firstData && row[0].Length == 0 && NumbersRows(sample, firstData));
            if (isHeader && (Array.Exists(numeric, row.IsText) || (hasOnlyLabels && !row.HasValue)))
                header = i;
            widest = Math.Max(widest, row.Extent);
        }

        return header;
    }

    private static bool NumbersRows(List<SampleRow> sample, int first) =>
        sample.Skip(first).Take(2).Select(row => row[0]).ToList() is ["0", "1"] or ["1", "2"];

    /// <summary>The first row of numbers instead, if they are years and all above them is a title.</summary>
    private static int OrYears(int header, List<SampleRow> sample, int firstData)
    {
        if (header >= firstData || firstData == sample.Count)
            return header;

        var isTitle = header < 0 || (sample[header].Extent == 1 && sample[firstData].Extent > 1);
        return isTitle && Years.AreHeadings(sample, firstData, trustsSequence: true) ? firstData : header;
    }

    /// <summary>A title is one cell at the left. Headings over others are several, or stand further right.</summary>
    private static bool IsUpperRow(SampleRow row, SampleRow main)
    {
        int[] filled = [.. Enumerable.Range(0, row.Extent).Where(column => !row.IsMissing(column))];
        var left = Array.FindIndex(main.Cells, cell => cell.Length > 0);
        if (IsComment(row) || row.Extent > main.Cells.Length || (row.HasValue && Years.In(row).Length < 2))
            return false;
        return filled.Length > 1 || (filled is [var only] && only > left);
    }
}
