namespace ClassCoupler.Formats.Tables.Asides;

/// <summary>How a row's cell compares with the others in its column.</summary>
[Flags]
internal enum Looks
{
    Plain = 0,

    /// <summary>It names a group that other rows have too.</summary>
    KnownGroup = 1 << 0,

    /// <summary>It is the next of a column of row numbers.</summary>
    NextNumber = 1 << 1,

    /// <summary>It is an identifier like the others, as "s7" is after "s6".</summary>
    NextName = 1 << 2,

    /// <summary>It is a name among names that follow no pattern.</summary>
    FreeName = 1 << 3,

    /// <summary>It is empty where all rows have a label.</summary>
    Unlabelled = 1 << 4,

    /// <summary>It is a label of one row only, among those of sizeable groups.</summary>
    Lone = 1 << 5,

    /// <summary>It is a word among numbers, or among identifiers of one pattern.</summary>
    Odd = 1 << 6,

    /// <summary>Those that set a row apart.</summary>
    Marks = Unlabelled | Lone | Odd,
}

/// <summary>What a column's cells are usually like.</summary>
internal sealed class ColumnHabit
{
    private const int MostGroups = 50;
    private const int LongestCode = 3;
    private const int MostAtEnds = 12;
    private const int MostOddLabels = 3;

    private readonly int index;
    private readonly bool isFirst;
    private readonly Dictionary<string, int> uses;
    private readonly bool isAlwaysFilled, hasLargeGroups, hasDigits, hasTruths, isCounter, rises;
    private readonly int codeLength;

    /// <param name="index">The column's place.</param>
    /// <param name="rows">Rows that are likely to be data, though a few at either end may not be.</param>
    /// <param name="isFirst">Whether no column to its left holds anything.</param>
    public ColumnHabit(int index, List<SampleRow> rows, bool isFirst)
    {
        this.index = index;
        this.isFirst = isFirst;
        var filled = rows.FindAll(row => !row.IsMissing(index));
        uses = filled.CountBy(row => row[index]).ToDictionary();
        IsEmpty = filled.Count == 0;
        HasValues = 2 * filled.Count(row => row.IsValue(index)) >= filled.Count && !IsEmpty;
        HasGroups = uses.Count <= MostGroups && 3 * uses.Count <= 2 * filled.Count && !IsEmpty;
        hasLargeGroups = 2 * uses.Values.Count(count => count >= 3) > uses.Values.Count(count => count == 1);
        HasGrades = !HasValues && uses.Keys.Any(label => StatisticWords.IsGrade(label) && StatisticWords.In(label) is null);
        MostWords = filled.Select(row => row[index].Count(' ') + 1).Order().ElementAtOrDefault((filled.Count - 1) * 3 / 4);
        UsualFormula = filled.Select(row => row.FormulaOf(index)).Order().ElementAtOrDefault((filled.Count - 1) / 3);

        var stretch = rows.FindLastIndex(row => !row.IsMissing(index)) - rows.FindIndex(row => !row.IsMissing(index)) + 1;
        isAlwaysFilled = filled.Count >= 2 && 5 * filled.Count >= 4 * stretch && 2 * filled.Count >= rows.Count;
        hasDigits = FollowPattern(filled, cell => cell.Any(char.IsAsciiDigit));
        hasTruths = 2 * filled.Count(row => row.Kind(index) == CellKind.Truth) > filled.Count;
        codeLength = Enumerable.Range(1, LongestCode).FirstOrDefault(length => FollowPattern(filled, cell => IsCode(cell, length)));

        var numbers = filled.Select(row => Whole(row[index])).OfType<long>().ToList();
        var steps = numbers.Zip(numbers.Skip(1)).Count(pair => pair.Second == pair.First + 1);
        isCounter = numbers.Count >= 3 && 5 * steps >= 4 * (numbers.Count - 1);
        rises = numbers.Count >= 5 && numbers.Zip(numbers.Skip(1)).All(pair => pair.Second > pair.First);
    }

    public bool IsEmpty { get; }

    /// <summary>Whether its labels are a scale such as poor, average, good.</summary>
    public bool HasGrades { get; }

    public bool HasValues { get; }

    /// <summary>Whether it has a few labels, or numbers, that recur.</summary>
    public bool HasGroups { get; }

    /// <summary>The most words that a cell has, the longest quarter aside.</summary>
    public int MostWords { get; }

    /// <summary>What at least two thirds of the cells have, so that one such formula is no sign of anything.</summary>
    public Formula UsualFormula { get; }

    /// <summary>Whether a short word is just another code here, as "SE" is among countries.</summary>
    public bool IsCode(string cell) => !HasValues && codeLength > 0 && IsCode(cell, codeLength);

    public bool Recurs(string cell) => uses.GetValueOrDefault(cell) > 1;

    public Looks LooksOf(SampleRow row) => LooksOf(row[index], row.Kind(index));

    public Looks LooksOf(string cell, CellKind kind)
    {
        if (kind == CellKind.Missing)
            return isAlwaysFilled && cell.Length == 0 && (!HasValues || isCounter || (isFirst && rises)) ? Looks.Unlabelled : Looks.Plain;
        if (IsEmpty)
            return Looks.Plain;
        return HasValues ? AmongValues(cell, kind) : AmongLabels(cell);
    }

    private Looks AmongValues(string cell, CellKind kind)
    {
        if (isCounter && Whole(cell) is { } number)
            return !Recurs(cell) && (Has(number - 1) || Has(number + 1)) ? Looks.NextNumber : Looks.Plain;

        // Among row numbers "25%" and "2015-2020" are labels, and "7b" is one more row. Among values they are slips.
        if (isCounter && kind != CellKind.Number)
            return Whole(cell[..^1]) is not null && char.IsLetter(cell[^1]) ? Looks.NextName : Looks.Odd;

        var isWord = kind == CellKind.Text || (kind == CellKind.Truth && !hasTruths);
        return isWord && isFirst && !cell.Any(char.IsAsciiDigit) ? Looks.Odd : Looks.Plain;
    }

    private Looks AmongLabels(string cell)
    {
        var fitsPattern = (hasDigits && cell.Any(char.IsAsciiDigit) && cell.Count(' ') <= MostWords) || IsCode(cell);
        var breaksPattern = !fitsPattern && (hasDigits || (codeLength > 0 && cell.Length > codeLength + 1));
        if (breaksPattern && HasGroups)
            return uses.GetValueOrDefault(cell) > 2 ? Looks.KnownGroup : Looks.Odd | Looks.Lone;
        if (breaksPattern)
            return Looks.Odd;
        if (HasGroups && (Recurs(cell) || fitsPattern))
            return Looks.KnownGroup;
        if (HasGroups && hasLargeGroups)
            return Looks.Lone;

        // Among the codes of countries, SUM may be one more or may be what it says.
        return fitsPattern && !(IsCode(cell) && StatisticWords.In(cell) is { IsWhole: true }) ? Looks.NextName : Looks.FreeName;
    }

    private static bool IsCode(string cell, int length) => cell.Length == length && cell.All(char.IsAsciiLetterOrDigit)
        && (length == 1 || !cell.Any(char.IsAsciiLetterLower));

    private static long? Whole(string cell) => long.TryParse(cell, out var number) ? number : null;

    /// <summary>Whether all do but some at either end, and between them a few labels such as those of subtotals.</summary>
    private bool FollowPattern(List<SampleRow> rows, Func<string, bool> fits)
    {
        var cells = rows.ConvertAll(row => row[index]);
        var middle = cells.SkipWhile(cell => !fits(cell)).Reverse().SkipWhile(cell => !fits(cell)).ToList();
        var misfits = middle.FindAll(cell => !fits(cell));
        return middle.Count >= 2 && 5 * middle.Count >= 2 * cells.Count && cells.Count - middle.Count <= MostAtEnds
            && 4 * misfits.Count <= middle.Count && misfits.Distinct().Count() <= MostOddLabels;
    }

    private bool Has(long number) => uses.ContainsKey(Invariant($"{number}"));
}
