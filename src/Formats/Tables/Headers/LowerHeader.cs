using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables.Headers;

/// <summary>
/// Tells a second or third row of headings from a first row of data with a mistyped value. It takes two signs of
/// headings, and no cell that looks like the data below it.
/// </summary>
internal sealed class LowerHeader(SampleRow above, SampleRow row, List<SampleRow> body, int[] numeric)
{
    private const int Enough = 2;
    private const int LikeData = -1_000_000;

    private static readonly HashSet<string> Excuses = new(
        ["nd", "n.d.", "n.d", "n.a.", "n.a", "k.a.", "x", "xx", "xxx", "none", "missing", "absent", "unknown", "error", "tbd", "bdl"],
        StringComparer.OrdinalIgnoreCase);

    /// <param name="sample">The table's first rows.</param>
    /// <param name="index">The place of the row in question.</param>
    /// <param name="numeric">The columns of values.</param>
    public static bool IsOne(List<SampleRow> sample, int index, int[] numeric)
    {
        var row = sample[index];
        var body = sample[(index + 1)..].FindAll(other => numeric.Length == 0 || Array.Exists(numeric, other.IsValue));
        if (body.Count == 0)
            return false;

        var header = new LowerHeader(sample[index - 1], row, body, numeric);
        return row.HasValue ? header.NumbersAreHeadings(sample, index) : header.TextsAreHeadings();
    }

    /// <summary>Whether its values are three or more whole numbers in equal steps, as in 0, 10, 20.</summary>
    private static bool IsSeries(SampleRow row)
    {
        int?[] numbers = [.. row.Cells.Where((_, column) => row.IsValue(column))
            .Select(cell => int.TryParse(cell, out var number) ? number : (int?)null)];
        return numbers.Length >= 3 && numbers.Zip(numbers.Skip(1), (number, next) => next - number).Distinct().ToList() is [> 0];
    }

    private static bool IsUnit(string cell) => cell is ['(', .., ')'] or ['[', .., ']'] && !cell.Any(char.IsAsciiDigit);

    private static bool IsSpoiltNumber(string cell)
    {
        if (!cell.Any(char.IsAsciiDigit))
            return Excuses.Contains(cell) || cell[0] is '#' or '=' || !(cell.Any(char.IsLetter) || cell is "%" or "°" or "$" or "€" or "£");

        var hasDecimals = cell.Zip(cell.Skip(1)).Any(pair => pair.First is '.' or ',' && char.IsAsciiDigit(pair.Second));
        return (cell.Count(' ') < 2 || cell.Contains('±')) && (hasDecimals || !char.IsLetter(cell[0]));
    }

    private IEnumerable<int> Columns => Enumerable.Range(0, Math.Max(above.Extent, row.Extent));

    /// <summary>Whether a heading above covers several of this row's cells, as a merged one does.</summary>
    private bool IsSpanned => Columns.Skip(1).Any(column => !row.IsMissing(column) && !row.IsMissing(column - 1)
        && !above.IsMissing(column - 1) && (above.IsMissing(column) || above[column] == above[column - 1])
        && body.Exists(other => !other.IsMissing(column)));

    private bool TextsAreHeadings() => row.Extent > 0 && Columns.Sum(Signs) >= Enough;

    /// <summary>Years, doses or the numbers of trials, under one heading for them all.</summary>
    private bool NumbersAreHeadings(List<SampleRow> sample, int index)
    {
        int[] others = [.. Columns.Where(column => !row.IsValue(column))];
        if (Array.Exists(others, column => Signs(column) < 0))
            return false;

        var lacksLabel = Array.Exists(others, column => row[column].Length == 0 && Signs(column) > 0);
        if (lacksLabel && IsSpanned)
            return Columns.All(column => row.Kind(column) != CellKind.Truth);

        if ((lacksLabel && Years.IsLoneYear(sample, index)) || (IsSpanned && IsSeries(row) && !IsSeries(body[0])))
            return true;

        var isShaped = lacksLabel || IsSpanned;
        return (isShaped || Years.In(row).DistinctBy(column => row[column]).Count() > 1)
            && Years.AreHeadings(sample, index, trustsSequence: isShaped);
    }

    private int Signs(int column)
    {
        var cell = row[column];
        if (row.IsMissing(column))
            return cell.Length == 0 && !above.IsMissing(column) && IdentifiesRows(column) ? 1 : 0;

        var gist = Labels.Gist(cell);
        if (body.Exists(other => other.IsText(column) && Labels.Gist(other[column]) == gist))
            return LikeData;
        if (IsUnit(cell) || gist == Labels.Gist(above[column]))
            return Enough;
        if (!numeric.Contains(column))
            return SignsOfLabel(column);
        if (IsSpanned)
            return 1;
        return IsSpoiltNumber(cell) ? LikeData : 1;
    }

    private int SignsOfLabel(int column)
    {
        var cell = row[column];
        List<string> labels = [.. body.Where(other => !other.IsMissing(column)).Select(other => other[column])];
        if (labels.Count == 0 || cell is "Response" or "Open-Ended Response")
            return Math.Sign(labels.Count);

        // Below "date" or "id", labels have digits and a heading has none.
        if (labels.TrueForAll(label => label.Any(char.IsAsciiDigit)))
            return cell.Any(char.IsAsciiDigit) ? LikeData : 1;
        if (cell.Length <= 2 && labels.TrueForAll(label => label.Length <= 2))
            return LikeData;

        var areGroups = 3 * labels.Distinct().Count() <= 2 * labels.Count;
        if (areGroups)
            return numeric.Length > 0 ? 1 : 0;
        return IsSpanned || cell.Count(' ') > 2 || cell.EndsWith('?') ? 0 : LikeData;
    }

    /// <summary>Whether each row of data has a label here, or at its left a whole number of its own.</summary>
    private bool IdentifiesRows(int column)
    {
        if (body.Exists(other => other.IsMissing(column)))
            return false;
        return !numeric.Contains(column)
            || (Enumerable.Range(0, column).All(row.IsMissing)
                && body.TrueForAll(other => other[column].All(char.IsAsciiDigit))
                && body.DistinctBy(other => other[column]).Count() == body.Count);
    }
}
