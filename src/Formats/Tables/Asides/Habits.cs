namespace ClassCoupler.Formats.Tables.Asides;

/// <summary>What a table's rows of data are like, learnt from its first and last ones, and how a given row differs.</summary>
internal sealed class Habits
{
    private const int MostRemembered = 10_000;
    private const int MostLabels = 2;

    private readonly Dictionary<string, StatisticLabel?> labels = [];

    public Habits(List<SampleRow> rows)
    {
        var withValues = rows.FindAll(row => row.HasValue) is [_, _, ..] some ? some : rows;
        var recurring = withValues.SelectMany(row => row.Cells).Where(cell => LabelOf(cell) is not null)
            .CountBy(cell => cell).Where(uses => 4 * uses.Value > rows.Count && uses.Value > 2).Select(uses => uses.Key).ToHashSet();
        bool IsPlain(SampleRow row) => row.Cells.All(cell => recurring.Contains(cell) || LabelOf(cell) is not { Text.Length: > 2 });
        var plain = withValues.FindAll(IsPlain) is [_, _, ..] enough ? enough : withValues;

        var left = plain.Min(row => Enumerable.Range(0, row.Extent).TakeWhile(row.IsMissing).Count());
        Columns = [.. Enumerable.Range(0, rows.Width()).Select(column => new ColumnHabit(column, plain, column == left))];
        Measures = [.. Enumerable.Range(0, Columns.Length).Where(column => Columns[column].HasValues)];
    }

    public ColumnHabit[] Columns { get; }

    /// <summary>The columns of values.</summary>
    public int[] Measures { get; }

    public RowSigns SignsOf(SampleRow row, int index)
    {
        var looks = Looks.Plain;
        foreach (var column in Columns)
            looks |= column.LooksOf(row);

        // A statistic has a label and perhaps a group, where a record fills all its columns of text.
        if (Columns.Where((habit, column) => !habit.HasValues && row.IsText(column)).Count() > MostLabels)
            looks &= ~Looks.Marks;

        Formula[] formulas = [.. Measures.Where(row.IsValue).Select(column =>
            row.FormulaOf(column) > Columns[column].UsualFormula ? row.FormulaOf(column) : Formula.None)];
        var formula = formulas.Length == 0 ? Formula.None : formulas.Min();
        return new RowSigns(row, index, looks, formula) { Label = LabelIn(row, looks) };
    }

    private StatisticLabel? LabelIn(SampleRow row, Looks looks)
    {
        StatisticLabel? found = null;
        for (var column = 0; column < Math.Min(row.Extent, Columns.Length); column++)
        {
            if (row.IsNumber(column) || LabelOf(row[column]) is not { } label)
                continue;
            if (Columns[column].IsCode(label.Text) && (!Columns[column].HasGroups || Columns[column].Recurs(label.Text)))
                continue;

            // In a row that has its number or its name, a word is a remark, or labels a figure at the side of the table.
            var isAtSide = column + 1 < Columns.Length && row.IsNumber(column + 1) && Columns[column + 1].IsEmpty;
            var hasName = (looks & Looks.NextName) != 0 && Columns[column].LooksOf(row) != Looks.NextName;
            var isGrade = Columns[column].HasGrades && StatisticWords.IsGrade(label.Text);
            if (isAtSide || hasName || isGrade || (label.IsAmbiguous && (looks & Looks.NextNumber) != 0))
                continue;

            found = found is null ? label : found with { Names = found.Names | label.Names };
        }

        return found;
    }

    public StatisticLabel? LabelOf(string cell)
    {
        if (cell.Length == 0 || (cell[0] is '-' or (>= '0' and <= '9') && char.IsAsciiDigit(cell[^1])))
            return null;
        if (labels.TryGetValue(cell, out var label))
            return label;

        label = StatisticWords.In(cell);
        if (labels.Count < MostRemembered)
            labels[cell] = label;
        return label;
    }
}
