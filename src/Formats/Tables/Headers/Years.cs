using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables.Headers;

/// <summary>Tells years that head columns from values that happen to lie near 2000.</summary>
internal static class Years
{
    private const int WidestStep = 10;

    // A lone year must lie this many times the values' range away from them.
    private const int Remoteness = 20;

    /// <summary>The columns of a row's values if all of them could be years, and otherwise none.</summary>
    public static int[] In(SampleRow row)
    {
        int[] columns = [.. Enumerable.Range(0, row.Extent).Where(row.IsValue)];
        return Array.TrueForAll(columns, column => IsYear(row[column])) ? columns : [];
    }

    /// <param name="sample">The table's first rows.</param>
    /// <param name="index">The place of the row in question.</param>
    /// <param name="trustsSequence">Whether one year after another is enough, however near the values below them are.</param>
    public static bool AreHeadings(List<SampleRow> sample, int index, bool trustsSequence)
    {
        var row = sample[index];
        var columns = In(row);
        var below = sample[(index + 1)..].FindAll(other => Array.Exists(columns, other.IsValue));
        if (below.Count == 0 || 2 * below.Count(other => Array.TrueForAll(columns, column => IsYear(other[column]))) >= below.Count)
            return false;

        var years = Array.ConvertAll(columns, column => ValueOf(row[column]));
        double[] steps = [.. years.Zip(years.Skip(1), (year, next) => next - year).Distinct()];
        if (trustsSequence && steps is [1 or -1])
            return true;

        var isSeries = steps.Length > 0 && Array.TrueForAll(steps, step => step != 0 && Math.Abs(step) <= WidestStep);
        return Array.TrueForAll(columns, column => IsFarFrom(below, column, ValueOf(row[column]), isSeries ? 1 : Remoteness));
    }

    /// <summary>Whether its only value is a recent year, and lies outside all the values below it.</summary>
    public static bool IsLoneYear(List<SampleRow> sample, int index) => In(sample[index]) is [var column]
        && ValueOf(sample[index][column]) is >= 1990 and <= 2050 and var year
        && IsFarFrom(sample[(index + 1)..], column, year, ranges: 0);

    private static bool IsFarFrom(List<SampleRow> rows, int column, double year, int ranges)
    {
        double[] values = [.. rows.Where(row => row.IsValue(column)).Select(row => ValueOf(row[column]))];
        if (values.Length < 2)
            return false;

        var margin = ranges * (values.Max() - values.Min());
        return year < values.Min() - margin || year > values.Max() + margin;
    }

    private static bool IsYear(string cell) => cell is ['1', '9', _, _] or ['2', '0', _, _] && cell.All(char.IsAsciiDigit);

    private static double ValueOf(string cell)
    {
        if (NumberText.TryParse(cell, out var number, out _))
            return number;
        return AmountText.TryParse(cell, out var amount) ? amount.Number : 0;
    }
}
