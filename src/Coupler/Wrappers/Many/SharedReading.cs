using ClassCoupler.Data;
using static ClassCoupler.Wrappers.WrapperSettings;

namespace ClassCoupler.Wrappers.Many;

/// <summary>
/// Reads a table once for all its tests. What the first test wants is widened by the other outcomes and by the column that
/// splits the rows. Outcomes that are labels can each leave out other rows, so those are read one at a time.
/// </summary>
internal sealed class SharedReading(ITable table, Column[] outcomes, Column? split)
{
    // 400 MB of numbers.
    private const long MostValues = 50_000_000;

    private Pass? last;

    /// <summary>Those of the column that splits the rows, as the last pass found them.</summary>
    public IReadOnlyList<string> Levels => last?.Levels ?? [];

    public int OutcomeCount => outcomes.Length;

    /// <summary>Whether the table was refused for a cause that no single test has.</summary>
    public bool SpoilsAll => last is { Refusal: not null, OnlyFor: null };

    /// <param name="wanted">What one test asks for.</param>
    /// <param name="outcome">Its own column among those, if the tests have one each.</param>
    /// <param name="level">Its place among the <see cref="Levels"/>, if there are any.</param>
    /// <param name="warnings">Gets those of its own column.</param>
    /// <exception cref="RefusalException">The table, or that column, cannot be read.</exception>
    public TypedRows Read(ColumnsWanted wanted, Column? outcome, int level, List<string> warnings)
    {
        var ofOutcome = wanted.Numbers.FirstOrDefault(numbers => numbers.Column.Index == outcome?.Index);
        var onlyFor = ofOutcome is null ? outcome : null;
        if (last is null || last.OnlyFor != onlyFor)
            last = Run(Widened(wanted, ofOutcome), onlyFor);
        if (last.Refusal is not null)
            throw last.Refusal;

        NumberColumn[] numbers = [.. wanted.Numbers.Select(of => last.Numbers[of.Column.Index])];
        if (numbers.Select(column => column.Refusal).FirstOrDefault(refusal => refusal is not null) is { } ofColumn)
            throw ofColumn;

        warnings.AddRange(numbers.SelectMany(column => column.Warnings));
        var rows = last.Rows! with { Numbers = numbers, Labels = last.Rows.Labels[..wanted.Labels.Count] };
        return split is null ? rows : rows.Take(last.RowsOfLevel[level]);
    }

    private static int[][] RowsOfEachLevel(LabelColumn labels, int count)
    {
        var rows = Array.ConvertAll(labels.Sizes(), size => new int[size]);
        var filled = new int[rows.Length];
        for (var row = 0; row < count; row++)
            rows[labels[row]][filled[labels[row]]++] = row;
        return rows;
    }

    private ColumnsWanted Widened(ColumnsWanted wanted, NumbersWanted? ofOutcome) => wanted with
    {
        Numbers = ofOutcome is null
            ? wanted.Numbers
            : [
                .. wanted.Numbers.Where(numbers => numbers != ofOutcome),
                .. outcomes.Select(column => ofOutcome with { Column = column, StandsAlone = true }),
            ],
        Labels = split is null ? wanted.Labels : [.. wanted.Labels, new LabelsWanted(split, By, "level", MostTests)],
        SplitBy = split,
        MostValues = MostValues,
    };

    private Pass Run(ColumnsWanted wanted, Column? onlyFor)
    {
        try
        {
            var rows = table.Read(wanted);
            var pass = new Pass(onlyFor) { Rows = rows, Numbers = rows.Numbers.ToDictionary(column => column.Source.Index) };
            if (split is null)
                return pass;

            var labels = rows.Labels[^1];
            return pass with { Levels = labels.Levels, RowsOfLevel = RowsOfEachLevel(labels, rows.Count) };
        }
        catch (RefusalException refusal)
        {
            return new Pass(onlyFor) { Refusal = refusal };
        }
    }

    /// <summary>One pass over the table: for all outcomes, or only for one.</summary>
    private sealed record Pass(Column? OnlyFor)
    {
        public RefusalException? Refusal { get; init; }

        public TypedRows? Rows { get; init; }

        public Dictionary<int, NumberColumn> Numbers { get; init; } = [];

        public IReadOnlyList<string> Levels { get; init; } = [];

        public int[][] RowsOfLevel { get; init; } = [];
    }
}
