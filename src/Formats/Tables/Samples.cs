using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables;

/// <summary>A table's first or last rows, and what they tell of its columns.</summary>
internal static class Samples
{
    private const int MostCells = 200_000;
    private const int LeastRows = 10;

    public static List<SampleRow> Take(RowCursor rows, int most)
    {
        List<SampleRow> sample = [];
        var cells = 0;
        while (sample.Count < most && (cells < MostCells || sample.Count < LeastRows) && rows.MoveNext())
        {
            if (rows.IsEmpty)
                continue;
            sample.Add(new SampleRow(rows));
            cells += rows.Count;
        }

        return Settled(sample);
    }

    public static List<SampleRow> TakeLast(RowCursor rows, int most)
    {
        Queue<SampleRow> sample = [];
        while (rows.MoveNext())
        {
            if (!rows.IsEmpty)
                sample.Enqueue(new SampleRow(rows));
            if (sample.Count > most)
                sample.Dequeue();
        }

        return Settled([.. sample]);
    }

    public static int Width(this List<SampleRow> sample) => sample.Count == 0 ? 0 : sample.Max(row => row.Extent);

    /// <summary>Those in which values outnumber texts, headings above and notes below aside.</summary>
    public static int[] ColumnsOfValues(this List<SampleRow> sample)
    {
        var aboveNotes = sample[..(sample.FindLastIndex(row => row.HasValue) + 1)];
        return [.. Enumerable.Range(0, sample.Width()).Where(column =>
        {
            var cells = aboveNotes.SkipWhile(row => !row.IsValue(column)).ToList();
            return cells.Count(row => row.IsValue(column)) > cells.Count(row => row.IsText(column));
        })];
    }

    private static List<SampleRow> Settled(List<SampleRow> sample)
    {
        foreach (var column in Enumerable.Range(0, sample.Width()))
        {
            SettleLetters(sample, column);
            SettleWords(sample, column);
            SettleAmounts(sample, column);
        }

        return sample;
    }

    /// <summary>Y and N are values only in a column of them. Elsewhere they are labels, or headings as in "x,y" and "n,mean".</summary>
    private static void SettleLetters(List<SampleRow> sample, int column)
    {
        bool IsLetter(SampleRow row) => row.Kind(column) == CellKind.Truth && row[column].Length == 1;
        var letters = sample.FindAll(IsLetter);
        if (letters.Count == 0)
            return;

        var others = sample.SkipWhile(row => !IsLetter(row)).Count(row => row.IsText(column) || row.IsNumber(column));
        if (letters.Count == 1 || letters.Count <= 3 * others)
            letters.ForEach(row => row.TakeAsText(column));
        else if (char.IsUpper(letters[0][column][0]) != char.IsUpper(letters[1][column][0]))
            letters[0].TakeAsText(column);
    }

    /// <summary>"yes" or "TRUE" over numbers that are no outcomes is their heading, as in a cross-table.</summary>
    private static void SettleWords(List<SampleRow> sample, int column)
    {
        if (sample.FindAll(row => row.IsValue(column)) is [var first, .. var rest]
            && first.Kind(column) == CellKind.Truth
            && rest.TrueForAll(row => row.IsNumber(column))
            && 2 * rest.Count(row => Labels.Gist(row[column]) is not ("0" or "1")) >= Math.Max(1, rest.Count))
        {
            first.TakeAsText(column);
        }
    }

    /// <summary>"5%" over plain numbers is their heading.</summary>
    private static void SettleAmounts(List<SampleRow> sample, int column)
    {
        if (sample.FindAll(row => row.IsNumber(column)) is [var first, _, ..] numbers
            && first.Kind(column) == CellKind.Amount
            && numbers.Count(row => row.Kind(column) == CellKind.Amount) == 1)
        {
            first.TakeAsText(column);
        }
    }
}
