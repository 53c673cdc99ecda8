namespace ClassCoupler.Data;

/// <summary>The columns that were wanted, in that order, with one entry for each row of data.</summary>
internal sealed record TypedRows(RowNumbers Rows, NumberColumn[] Numbers, LabelColumn[] Labels, KeyColumn[] Keys)
{
    public int Count => Rows.Count;

    /// <summary>How many times each row occurs. Null if each occurs once, as it does unless the question takes counts.</summary>
    public NumberColumn? Counts { get; init; }

    /// <summary>The first rows, without copying them. A column of labels keeps all its levels.</summary>
    public TypedRows First(int count) => new(
        Rows.First(count),
        Array.ConvertAll(Numbers, column => column.First(count)),
        Array.ConvertAll(Labels, column => column.First(count)),
        Array.ConvertAll(Keys, column => column.First(count)))
    {
        Counts = Counts?.First(count),
    };

    /// <summary>The given rows, in that order. A column of labels keeps all its levels.</summary>
    public TypedRows Take(int[] rows)
    {
        var numbers = new RowNumbers();
        foreach (var row in rows)
            numbers.Add(Rows[row]);
        return new TypedRows(
            numbers,
            Array.ConvertAll(Numbers, column => column.Take(rows)),
            Array.ConvertAll(Labels, column => column.Take(rows)),
            Array.ConvertAll(Keys, column => column.Take(rows)))
        {
            Counts = Counts?.Take(rows),
        };
    }
}

/// <summary>A missing value is NaN.</summary>
internal sealed class NumberColumn(Column source, ChunkedList<double> values)
{
    /// <summary>The NaN of an empty cell, which below a column's last value only shows that the column is shorter.</summary>
    public static readonly double Blank = BitConverter.Int64BitsToDouble(0x7FF8_0000_0000_0001);

    public Column Source => source;

    /// <summary>For a column that <see cref="NumbersWanted.StandsAlone"/>: why it cannot be used, if it cannot.</summary>
    public RefusalException? Refusal { get; init; }

    /// <summary>For such a column: what reading it had to say.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public double this[int row] => values[row];

    public bool IsBlank(int row) => BitConverter.DoubleToInt64Bits(values[row]) == BitConverter.DoubleToInt64Bits(Blank);

    public int CountMissing()
    {
        var missing = 0;
        foreach (var chunk in values.Chunks())
        {
            foreach (var value in chunk.AsSpan())
                missing += double.IsNaN(value) ? 1 : 0;
        }

        return missing;
    }

    /// <summary>The values that are not missing.</summary>
    public double[] Present()
    {
        var present = GC.AllocateUninitializedArray<double>(values.Count - CountMissing());
        var filled = 0;
        foreach (var chunk in values.Chunks())
        {
            foreach (var value in chunk.AsSpan())
            {
                if (!double.IsNaN(value))
                    present[filled++] = value;
            }
        }

        return present;
    }

    public NumberColumn First(int count) => new(source, values.First(count));

    public NumberColumn Take(int[] rows) => new(source, values.Take(rows));
}

/// <param name="source">The column.</param>
/// <param name="levels">The different labels, as chosen or else as they first appear.</param>
/// <param name="codes">Each row's label, numbered from 1 as they first appear; 0 if it has none.</param>
/// <param name="levelOfCode">Each code's place among the levels.</param>
internal sealed class LabelColumn(Column source, string[] levels, ChunkedList<ushort> codes, int[] levelOfCode)
{
    public const int MostLevels = ushort.MaxValue - 1;

    public const int Missing = -1;

    /// <summary>A label that is spelled nearly as a chosen one, and was not chosen itself.</summary>
    public const int Unwanted = -2;

    public Column Source => source;

    public IReadOnlyList<string> Levels => levels;

    /// <summary>An index into <see cref="Levels"/>, or <see cref="Missing"/> or <see cref="Unwanted"/>.</summary>
    public int this[int row] => levelOfCode[codes[row]];

    /// <summary>For each level, how many rows have it.</summary>
    public int[] Sizes()
    {
        var ofCode = new int[levelOfCode.Length];
        foreach (var chunk in codes.Chunks())
        {
            foreach (var code in chunk.AsSpan())
                ofCode[code]++;
        }

        var sizes = new int[levels.Length];
        foreach (var (code, level) in levelOfCode.Index().Where(code => code.Item >= 0))
            sizes[level] = ofCode[code];
        return sizes;
    }

    public LabelColumn First(int count) => new(source, levels, codes.First(count), levelOfCode);

    public LabelColumn Take(int[] rows) => new(source, levels, codes.Take(rows), levelOfCode);
}

/// <summary>Keys, numbered from 0 as they first appear.</summary>
internal sealed class KeyColumn(Column source, ChunkedList<int> numbers, Func<int, string> text)
{
    public const int Missing = -1;

    public Column Source => source;

    public int this[int row] => numbers[row];

    public string Text(int row) => text(numbers[row]);

    public KeyColumn First(int count) => new(source, numbers.First(count), text);

    public KeyColumn Take(int[] rows) => new(source, numbers.Take(rows), text);
}
