using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables.Headers;

/// <summary>The names of columns, which may have a heading in each of several rows.</summary>
internal sealed class Headings
{
    // For each row of the header, from the top, a heading for each column.
    private readonly string[][] rows;
    private readonly int main;

    /// <param name="sample">The table's first rows.</param>
    /// <param name="header">Which of them are the header.</param>
    /// <param name="shift">How many columns at the left the header omits.</param>
    public Headings(List<SampleRow> sample, Header header, int shift)
    {
        var cells = header == Header.None ? [] : sample[header.First..(header.Last + 1)];
        main = header.Main - header.First;
        Count = cells.Count == 0 ? 0 : shift + cells.Max(row => row.Cells.Length);
        rows = [.. cells.Select(row => Enumerable.Range(0, Count).Select(column => column < shift ? "" : row[column - shift]).ToArray())];

        // A merged heading is stored, and exported, in the first of its cells only.
        for (var row = rows.Length - 2; row >= 0; row--)
        {
            for (var column = 1; column < Count; column++)
            {
                if (rows[row][column].Length == 0 && rows[row + 1][column].Length > 0 && rows[row + 1][column - 1].Length > 0)
                    rows[row][column] = rows[row][column - 1];
            }
        }

        var uses = rows.Select(row => row.CountBy(heading => heading).ToDictionary()).ToArray();
        Names = [.. Enumerable.Range(0, Count).Select(column => NameOf(column, uses))];
    }

    public int Count { get; }

    /// <summary>For each column a heading that it shares with no other, or else all its headings. Empty if it has none.</summary>
    public string[] Names { get; }

    /// <summary>The columns that have this among their headings, or as several of them in a row: "Weight before".</summary>
    public int[] Under(string name)
    {
        var gist = Labels.Gist(name);
        return [.. Enumerable.Range(0, Count).Where(column =>
        {
            var stack = Stack(column);
            var joined = stack.Zip(stack.Skip(1), (upper, lower) => $"{upper} {lower}").Append(string.Join(' ', stack));
            return stack.Concat(joined).Any(heading => heading.Length > 0 && Labels.Gist(heading) == gist);
        })];
    }

    private string[] Stack(int column) => [.. rows.Select(row => row[column]).Where(heading => heading.Length > 0).Distinct()];

    private string NameOf(int column, Dictionary<string, int>[] uses)
    {
        foreach (var row in Enumerable.Range(main, rows.Length - main))
        {
            if (rows[row][column] is { Length: > 0 } heading && uses[row][heading] == 1)
                return heading;
        }

        return string.Join(' ', Stack(column));
    }
}
