using ClassCoupler.Data;
using ClassCoupler.Requests;

namespace ClassCoupler.Formats.Tables.Layouts;

/// <summary>Numbers the labels of a group column as they appear, and in the end says which are wanted, in what order.</summary>
internal sealed class LevelIndex
{
    public const int Unwanted = -1;
    public const int Missing = -2;

    private const int MostRemembered = 1000;

    private readonly Column column;
    private readonly string[]? levels;
    private readonly HashSet<string>? gists;
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> bySpelling =
        new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly List<int> firstRows = [];

    public LevelIndex(Column column, string[]? levels) =>
        (this.column, this.levels, gists) = (column, levels, levels?.Select(Labels.Gist).ToHashSet());

    public List<string> Names { get; } = [];

    /// <summary>Where each of the levels stands among the names.</summary>
    /// <exception cref="RefusalException">A level is not among them.</exception>
    public static int[] Choose(IReadOnlyList<string> names, string[] levels, IEnumerable<string>? found = null)
    {
        var chosen = Array.ConvertAll(levels, level => Labels.Find(names, level) is [var only]
            ? only
            : throw Refusal("table.levels", $"there is no group {Quote(level)}. The groups are {List(found ?? names)}."));
        return chosen.Distinct().Count() == chosen.Length ? chosen : throw Refusal("table.levels", "one group is named twice.");
    }

    /// <exception cref="RefusalException">The name is longer than a request may hold.</exception>
    public static string Checked(string name) => name.Length <= Group.LongestName
        ? name
        : throw Refusal($"the name {Quote(name)} is longer than {Group.LongestName} characters.");

    /// <summary>The number of the current row's label, or <see cref="Unwanted"/> or <see cref="Missing"/>.</summary>
    public int Of(RowCursor row)
    {
        var cell = row.Label(column.Index);
        if (bySpelling.TryGetValue(cell, out var index))
            return index;

        index = Add(Labels.Clean(cell), row.Number);
        if (bySpelling.Dictionary.Count < MostRemembered || index >= 0)
            bySpelling[cell] = index;
        return index;
    }

    /// <summary>The wanted labels' numbers, in their order.</summary>
    /// <exception cref="RefusalException">There is no group, or two labels may be meant as one.</exception>
    public int[] Finish(List<string> warnings)
    {
        var chosen = levels is null
            ? [.. Enumerable.Range(0, Names.Count)]
            : Choose(Names, levels, bySpelling.Dictionary.Keys.Where(label => label.Length > 0));
        if (chosen.Length == 0)
            throw Refusal("table.group", $"the column {Quote(column.Name)} names no group.");

        if (Enumerable.Range(0, Names.Count).Except(chosen).ToList() is [var first, ..] similar)
        {
            warnings.Add(
                $"Left out the rows of {List(similar.Select(i => Names[i]))} (from row {firstRows[first]}), "
                    + "spelled nearly as a chosen group is.");
        }

        if (chosen.Length == 1 && levels is null)
        {
            warnings.Add(
                $"The column {Quote(column.Name)} has only the group {Quote(Names[0])}, "
                    + "so it was tested against the null value.");
        }

        return chosen;
    }

    private int Add(string name, int row)
    {
        // NA may be North America, if the request says so.
        if (Labels.IsMissing(name) && levels?.Contains(name) != true)
            return Missing;
        if (Names.IndexOf(name) is >= 0 and var known)
            return known;

        var gist = Labels.Gist(name);
        if (gists?.Contains(gist) == false)
            return Unwanted;
        if (levels is null && Names.Find(other => Labels.Gist(other) == gist) is { } similar)
        {
            throw Refusal($"row {row}, column {Quote(column.Name)}: {Quote(name)} is nearly the group {Quote(similar)} of row "
                + $"{firstRows[Names.IndexOf(similar)]}. Spell them alike, "
                + "or list the groups in table.levels if they do differ.");
        }

        if (Names.Count == (levels is null ? Group.Most : MostRemembered))
        {
            throw new RefusalException(RefusalException.OverLimit, "table.group",
                $"the column {Quote(column.Name)} has more than the limit of {Group.Most} groups: "
                    + $"{List(Names.Append(name))} … Choose some with table.levels.");
        }

        Names.Add(Checked(name));
        firstRows.Add(row);
        return Names.Count - 1;
    }
}
