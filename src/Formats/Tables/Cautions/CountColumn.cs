using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Typed;
using ClassCoupler.Questions;

namespace ClassCoupler.Formats.Tables.Cautions;

/// <summary>
/// Notices a table of frequencies that is read as if each row were one observation. Such a table lists each combination
/// of its other columns once, which a table of observations hardly ever does. The first rows are enough to tell.
/// </summary>
internal static class CountColumn
{
    private static readonly HashSet<string> CountWords = new(
        ("n count counts freq frequency frequencies number num tally total cases anzahl häufigkeit haeufigkeit effectif effectifs nombre "
            + "fréquence frecuencia frequência frequenza cantidad recuento conteo contagem conteggio aantal frequentie antal antall liczba "
            + "liczność počet četnost lukumäärä gyakoriság sayı frekans jumlah количество частота число 度数 件数 人数 频数 次数 数量 빈도").Split(' '),
        StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> OtherWords = new(
        ("id nr no code subject participant patient row index order rank age alter âge edad dose dosis year month week day time date "
            + "height weight bmi score price percent pct zip room site batch visit trial").Split(' '),
        StringComparer.OrdinalIgnoreCase);

    public static Caution? Caution(ReadingPlan plan)
    {
        var rows = plan.Table.Sample;
        if (rows.Count < 2 || plan.Read.Length == 0)
            return null;

        var unused = plan.Unused.Where(column => column.IsNamed).ToList();
        foreach (var column in unused.Where(column => CouldBeCounts(rows, column)).OrderByDescending(IsCalledCount))
        {
            // Other columns of recurring labels may be further ways of the table, such as sex beside arm and outcome.
            var further = unused.Where(other => other != column).Concat(plan.Conditions.Select(condition => condition.Column))
                .Where(other => 2 * Different(rows, other) <= rows.Count + 1 && (!other.HasValues || Different(rows, other) <= 5));
            Column[] ways = [.. plan.Read.Concat(further).DistinctBy(way => way.Index)];
            var isEachOnce = rows.DistinctBy(row => string.Join('\n', ways.Select(way => row[way.Index]))).Count() == rows.Count;
            if (isEachOnce && (IsCalledCount(column) ? AreClasses(plan) : IsFullGrid(plan, ways)))
                return Describe(plan, column);
        }

        return null;
    }

    private static Caution Describe(ReadingPlan plan, Column column) => new(
        "count-column",
        $"Each row was read as one observation, but no two rows are alike, and the unused column {Quote(column.Name)} "
        + $"({string.Join(", ", plan.Table.Sample.Take(3).Select(row => row[column.Index]))}{(plan.Table.Sample.Count > 3 ? ", …" : "")}) "
        + $"may say how often each occurs. If so, try {TableSettings.Count.Example(column.Name)}.");

    private static string[] WordsOf(Column column) =>
        column.Name.Split([' ', '_', '.', '-', '(', ')'], StringSplitOptions.RemoveEmptyEntries);

    private static bool IsCalledCount(Column column) => WordsOf(column) is [var first, ..] && CountWords.Contains(first);

    private static int Different(List<SampleRow> rows, Column column) => rows.DistinctBy(row => row[column.Index]).Count();

    private static bool CouldBeCounts(List<SampleRow> rows, Column column)
    {
        var counts = rows.ConvertAll(row => WholeNumber(row, column));
        if (counts.Contains(null) || counts.Max() < 2 || (!IsCalledCount(column) && Array.Exists(WordsOf(column), OtherWords.Contains)))
            return false;

        // Row numbers rise by one, and a dose or a group's size is the same over several rows.
        var different = counts.Distinct().Count();
        var isNumbering = different == counts.Count && counts.Max() - counts.Min() == counts.Count - 1
            && (counts.Count > 2 || counts[0] == 1);
        return !isNumbering && (IsCalledCount(column) ? different > 1 || counts.Count <= 4 : 2 * different > counts.Count);
    }

    private static long? WholeNumber(SampleRow row, Column column)
    {
        var cell = row[column.Index];
        if (!NumberText.TryParse(cell, out var number, out var spelling))
            return null;
        number = spelling == Spelling.LoneComma ? Math.Round(1000 * number) : number;
        return number is >= 0 and <= 1e10 && double.IsInteger(number) ? (long)number : null;
    }

    /// <summary>Whether the values are what one tallies: outcomes, values that recur across groups, or steps of a scale in order.</summary>
    private static bool AreClasses(ReadingPlan plan) => plan.Wanted.Numbers.All(values =>
    {
        var rows = plan.Table.Sample;
        if (ValueReader.TakesWords(values.Range) || 3 * Different(rows, values.Column) <= 2 * rows.Count)
            return true;

        var steps = StepsWithinGroups(plan, values.Column);
        var commonest = steps.CountBy(step => step).Select(step => step.Value).DefaultIfEmpty().Max();
        return steps.Count >= 2 && 2 * commonest > steps.Count && AreInOrder(plan);
    });

    private static bool AreInOrder(ReadingPlan plan) => plan.Wanted.Numbers.Take(1)
        .Select(values => StepsWithinGroups(plan, values.Column))
        .All(steps => steps.TrueForAll(step => step >= 0) || steps.TrueForAll(step => step <= 0));

    private static List<double> StepsWithinGroups(ReadingPlan plan, Column values)
    {
        var groups = plan.Wanted.Labels is [var labels, ..] ? labels.Column.Index : int.MaxValue;
        return [.. plan.Table.Sample.GroupBy(row => row[groups]).SelectMany(group => Steps(group, values))];
    }

    private static IEnumerable<double> Steps(IEnumerable<SampleRow> rows, Column column)
    {
        double[] values = [.. rows.Select(row => AmountText.TryParseAny(row[column.Index], out var amount) ? amount.Number : double.NaN)];
        return values.Zip(values.Skip(1), (value, next) => Math.Round(next - value, 9));
    }

    /// <summary>Without a telling name, it takes every combination of values and labels, and hardly a column more.</summary>
    private static bool IsFullGrid(ReadingPlan plan, Column[] ways)
    {
        var rows = plan.Table.Sample;
        var sizes = Array.ConvertAll(ways, way => (double)Different(rows, way));
        var areOutcomes = plan.Wanted.Numbers.All(values => ValueReader.TakesWords(values.Range));
        var isTable = areOutcomes || (sizes.Count(size => size > 1) > 1 && rows.Count >= 6 && sizes[0] < rows.Count && AreInOrder(plan));
        return isTable && sizes[0] > 1 && sizes.Aggregate(1d, (product, size) => product * size) == rows.Count
            && plan.Table.Columns.Count(column => column.IsNamed) <= ways.Length + (areOutcomes ? 2 : 1);
    }
}
