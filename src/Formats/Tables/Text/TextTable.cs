using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables.Text;

/// <summary>Opens a text file as a table: finds its encoding and its dialect.</summary>
internal static class TextTable
{
    private const int HeadBytes = 1 << 16;
    private const int HeadRows = 100;
    private const int RowsNearEnd = 300;
    private const int LeastRows = 10;

    // Ties go to the earlier, since a comma is the likeliest to be part of a cell.
    private const string Separators = "\t;|,";

    public static Table Open(Stream stream, TableOptions options, CancellationToken cancellation)
    {
        var bytes = new byte[Math.Min(stream.Length, HeadBytes)];
        stream.Position = 0;
        stream.ReadExactly(bytes);

        var found = TextEncoding.Detect(bytes, stream, options);
        var head = found.Encoding.GetString(bytes.AsSpan(found.MarkLength));
        if (stream.Length > HeadBytes && head.AsSpan().LastIndexOfAny('\r', '\n') is > 0 and var end)
            head = head[..end];

        // Between commas, one cell too many is more often a number split at its own comma than a row's name.
        var dialect = Declared(head) ?? Guess(head, options.Decimal);
        var source = new TextSource(stream, found.MarkLength, found.Encoding, dialect)
        {
            MayOmitFirstName = dialect.Separator != ',' || head.Contains("\n\"", StringComparison.Ordinal),
            BytesNearEnd = RowsNearEnd * bytes.Length / Math.Max(LeastRows, Math.Max(head.Count('\n'), head.Count('\r'))),
        };
        var table = new Table(source, options, cancellation);
        if (found.IsDoubtful)
        {
            table.Warnings.Add(
                "The table is not in UTF-8 and was read as Western European, so its names may be garbled. Give its encoding, "
                    + "such as windows-1251, or save it as UTF-8.");
        }

        return table;
    }

    private static Dialect? Declared(string head)
    {
        var line = head.AsSpan().TrimStart('"');
        return line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && line.Length > 4 && Separators.Contains(line[4])
            ? DialectOf(head, line[4]) with { SkipsFirstLine = true }
            : null;
    }

    /// <summary>The separator that sets free the most digits, and then that which splits the most rows.</summary>
    private static Dialect Guess(string head, DecimalMark? mark)
    {
        var best = DialectOf(head, '\t');
        var bestScore = (Digits: 0, Rows: 0);
        foreach (var separator in Separators.Where(head.Contains))
        {
            var dialect = DialectOf(head, separator);
            var split = Sample(head, dialect).FindAll(row => row.Cells.Length > 1);
            var digits = split.Sum(row => row.Cells.Where((_, column) => row.IsValue(column)).Sum(cell => cell.Length));
            if ((digits, split.Count).CompareTo(bestScore) > 0)
            {
                best = dialect;
                bestScore = (digits, split.Count);
            }
        }

        return best.Separator == ',' && IsOneColumn(head, mark) ? DialectOf(head, '\t') : best;
    }

    /// <summary>Whether each line is one number, under a single heading or with commas that the request has explained.</summary>
    private static bool IsOneColumn(string head, DecimalMark? mark)
    {
        var lines = Sample(head, DialectOf(head, '\t'));
        var first = lines.FindIndex(line => line.HasNumber);
        if (first < 0 || (first > 0 && lines[first - 1].Cells[0].Contains(',')))
            return false;

        var data = lines[first..];
        return (first > 0 || mark == DecimalMark.Comma) && 2 * data.Count(line => line.HasNumber) > data.Count;
    }

    private static Dialect DialectOf(string head, char separator) => new(
        separator,
        HasQuoting: !head.Contains('"') || head.Split(separator, '\r', '\n').Any(cell => Labels.Trim(cell) is ['"', ..]));

    private static List<SampleRow> Sample(string head, Dialect dialect)
    {
        using var rows = new TextRows(new StringReader(head), dialect) { IsLenient = true };
        return Samples.Take(rows, HeadRows);
    }
}
