using System.Text.RegularExpressions;
using ClassCoupler.Data;
using ClassCoupler.Questions;

namespace ClassCoupler.Formats.Tables.Typed;

/// <summary>
/// Finds the column of values where a request names none. A column that was meant to hold them counts even if its cells
/// do not parse, so that another is never chosen in its place.
/// </summary>
internal sealed partial class ColumnChoice(Table table, IReadOnlyList<Column> columns, string? success)
{
    private const int LongestChanceCount = 4;

    private static readonly HashSet<string> OutcomeWords = new(
        ("correct incorrect wrong success failure pass passed fail failed positive negative hit miss won lost win loss dead died alive "
            + "cured t ja nein nee nej wahr falsch oui non vrai faux sí si verdadero falso sim não tak nie да нет 是 否 はい").Split(' '),
        StringComparer.OrdinalIgnoreCase);

    private IEnumerable<Column> Named => columns.Where(column => column.IsNamed || table.HeaderRow == 0);

    public List<Column> Candidates(NumberRange values)
    {
        if (!ValueReader.TakesWords(values))
        {
            var plain = Named.Where(column => Has(column, CellKind.Number)).ToList();
            return [.. Named.Where(column => Has(column, CellKind.Number) || IsMeantAsNumbers(column, plain))];
        }

        if (success is null)
            return [.. Named.Where(column => (column.HasValues && !Has(column, CellKind.Amount)) || HasOutcomeWords(column))];

        var key = Outcomes.KeyOf(success);
        var holders = Named.Where(column => LabelsOf(column).Exists(label => Outcomes.KeyOf(label) == key)).ToList();
        return holders.Count > 0 ? holders : [.. Named.Where(column => LabelsOf(column).Count is 1 or 2)];
    }

    /// <summary>See <see cref="ITable.OnlyColumnOf"/>.</summary>
    public Column Only(IRequestField role, NumberRange values, IReadOnlyCollection<Column> taken, Phrase otherWays, List<string> warnings)
    {
        bool IsFree(Column column) => taken.All(other => other.Index != column.Index);
        var candidates = Candidates(values).FindAll(IsFree);
        var free = Named.Where(IsFree).ToList();
        if (ValueReader.TakesWords(values) && success is null && !candidates.Exists(HasOutcomes))
            ThrowIfLabelled(free);
        if (candidates.Count == 0 && columns is [var alone] && taken.Count == 0)
            return alone;
        if (candidates.Count == 0)
            throw Refusal(role, $"no column holds numbers. {table.ColumnsInWords}");

        if (candidates is not [var only])
        {
            var commas = table is { HeaderRow: 0, Separator: ',', Width: 2 }
                ? Phrase.Of($" If the commas mark decimals, set {TableSettings.Decimal} to comma.")
                : Phrase.Empty;
            var names = List(candidates.Select(column => column.Name));
            throw Refusal(role, $"several columns hold numbers: {names}. Choose one{otherWays}{commas}");
        }

        if (only.IsNamed && columns.Count == 1 && only.Name.Any(char.IsAsciiDigit) && !char.IsLetter(only.Name[0]))
            warnings.Add($"{Quote(only.Name)} in row {table.HeaderRow} was taken as the column's name, not as a value.");
        if (free.Count > 1 && NumbersRows(only))
            warnings.Add($"{Quote(only.Name)} was tested as the only column of numbers, although it seems just to number the rows.");
        return only;
    }

    // As in "4.2 mm", "<0.1", "1 234", "approx. 4.2" and "#DIV/0!", but not in a date or in "s12".
    [GeneratedRegex(@"^(?![0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]|[0-9]{4}-)(\P{L}{0,3}[0-9]|.*[0-9][.,][0-9]|#[A-Z]|=)")]
    private static partial Regex SpoiltNumber();

    private bool Has(Column column, CellKind kind) => table.Sample.Exists(row => row.Kind(column.Index) == kind);

    private List<string> CellsOf(Column column) =>
        [.. table.Sample.Where(row => !row.IsMissing(column.Index)).Select(row => row[column.Index])];

    private List<string> LabelsOf(Column column) => [.. CellsOf(column).DistinctBy(Labels.Gist)];

    private bool HasOutcomes(Column column) => LabelsOf(column).Exists(label => Labels.Truth(label) is not null)
        || LabelsOf(column).TrueForAll(label => Labels.Gist(label) is "0" or "1");

    private bool HasOutcomeWords(Column column) => LabelsOf(column) is { Count: 2 } labels && labels.Exists(OutcomeWords.Contains);

    /// <summary>A few recurring doses such as "5 mg" are groups, if a column of plain numbers varies more and is no identifier.</summary>
    private bool IsMeantAsNumbers(Column column, List<Column> plain)
    {
        var cells = CellsOf(column);
        if (cells.Count == 0)
            return plain.Count > 0 && plain.TrueForAll(NumbersRows);
        if (2 * table.Sample.Count(row => row.IsNumber(column.Index) || SpoiltNumber().IsMatch(row[column.Index])) <= cells.Count)
            return false;

        var different = cells.Distinct().Count();
        var areGroups = 2 * different <= cells.Count && cells[0][0] is not ('#' or '=');
        return !areGroups || !plain.Exists(other => !Rises(other) && LabelsOf(other).Count > different);
    }

    /// <summary>Whether it has whole numbers in steps of one, as weeks and row numbers have.</summary>
    private bool Rises(Column column) => Steps(column) is { Length: > 1 } steps && Array.TrueForAll(steps, step => step is 0 or 1);

    private bool NumbersRows(Column column) =>
        Steps(column) is { Length: >= LongestChanceCount } steps && Array.TrueForAll(steps, step => step == 1);

    private long?[] Steps(Column column)
    {
        var numbers = CellsOf(column).ConvertAll(cell => long.TryParse(cell, out var number) ? number : (long?)null);
        return [.. numbers.Zip(numbers.Skip(1), (number, next) => next - number)];
    }

    private void ThrowIfLabelled(List<Column> free)
    {
        var labelled = free.FindAll(column => !column.HasValues && LabelsOf(column).Count == 2);
        if ((labelled.Find(HasOutcomeWords) ?? labelled.LastOrDefault()) is not { } outcomes)
            return;

        var labels = LabelsOf(outcomes);
        throw Refusal(
            TableSettings.Success,
            $"missing; the column {Quote(outcomes.Name)} has the labels {Quote(labels[0])} and {Quote(labels[1])}. Say which is a "
            + $"success, as in {TableSettings.Success.Example(labels[0])}.");
    }
}
