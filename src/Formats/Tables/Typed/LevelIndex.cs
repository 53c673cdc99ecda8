using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Cells;

namespace ClassCoupler.Formats.Tables.Typed;

/// <summary>Gathers a column of labels: numbers them as they appear, and in the end says which are wanted, in what order.</summary>
internal sealed class LevelIndex(LabelsWanted wanted, MissingCodes missing)
{
    private const int Unwanted = -2;
    private const int Missing = -1;
    private const int MostRemembered = 1000;
    private const int FewLabels = 3;

    private readonly Column column = wanted.Column;
    private readonly string[]? chosen = wanted.Chosen;
    private readonly HashSet<string>? chosenGists = wanted.Chosen?.Select(Labels.Gist).ToHashSet();
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> bySpelling =
        new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly List<string> names = [];
    private readonly List<int> firstRows = [];
    private readonly Dictionary<string, int> byName = [], byGist = [];
    private readonly ChunkedList<ushort> codes = new();
    private readonly RowTally unlabelled = new();
    private int current;
    private bool hasUnwanted;

    /// <summary>The number of the label that <see cref="Wants"/> has just read, as they first appear; negative if it has none.</summary>
    public int Current => current;

    /// <summary>Reads the row's label, and says whether the row is to be kept as far as this column goes.</summary>
    /// <exception cref="RefusalException">There are too many labels, or two may be meant as one.</exception>
    public bool Wants(RowCursor row)
    {
        var cell = row.Label(column.Index);
        if (!IsAmongFirst(cell) && !bySpelling.TryGetValue(cell, out current))
        {
            current = Find(Labels.Clean(cell), row.Number);
            hasUnwanted |= current == Unwanted;
            if (bySpelling.Dictionary.Count < MostRemembered || current >= 0)
                bySpelling[cell] = current;
        }

        if (current != Missing || wanted.KeepsUnlabelled)
            return current != Unwanted;
        unlabelled.Add(row.Number);
        return false;
    }

    /// <summary>For a row with a count of 0, which still names a label that may be absent.</summary>
    public void NoteUncounted(RowCursor row)
    {
        if (wanted.MayBeAbsent)
            Find(Labels.Clean(row.Label(column.Index)), row.Number);
    }

    /// <summary>Adds the label that <see cref="Wants"/> has just read.</summary>
    public void KeepRow() => codes.Add((ushort)(current + 1));

    /// <exception cref="RefusalException">There is no label, or a chosen one is not there.</exception>
    public LabelColumn Finish(List<string> warnings)
    {
        if (wanted.MayBeAbsent && names.Count > 0 && !hasUnwanted)
            names.AddRange([.. (chosen ?? []).Where(name => Labels.Find(names, name).Length == 0)]);

        var seen = bySpelling.Dictionary.Keys.Where(key => key.Length > 0);
        var order = chosen is null
            ? [.. Enumerable.Range(0, names.Count)]
            : Levels.Choose(names, chosen, wanted.Chooser ?? wanted.Role, wanted.Noun, seen);
        if (order.Length == 0)
            throw Refusal(wanted.Role, $"the column {Quote(column.Name)} names no {wanted.Noun}.");

        if (Enumerable.Range(0, names.Count).Except(order).ToList() is [var first, ..] similar)
        {
            warnings.Add(
                $"Left out the rows of {List(similar.Select(i => names[i]))} (from row {firstRows[first]}), "
                    + $"spelled nearly as a chosen {wanted.Noun} is.");
        }

        unlabelled.Report(warnings, "Left out", "row", $" with nothing in the column {Quote(column.Name)}");
        int[] levelOfCode = [LabelColumn.Missing, .. names.Select(_ => LabelColumn.Unwanted)];
        foreach (var (level, index) in order.Index())
            levelOfCode[index + 1] = level;
        return new LabelColumn(column, Array.ConvertAll(order, i => names[i]), codes, levelOfCode);
    }

    // Most tables have two or three groups, and comparing with those is quicker than hashing.
    private bool IsAmongFirst(ReadOnlySpan<char> cell)
    {
        if (names.Count > FewLabels)
            return false;

        for (current = 0; current < names.Count; current++)
        {
            if (cell.SequenceEqual(names[current]))
                return true;
        }

        return false;
    }

    private int Find(string name, int row)
    {
        // NA may be North America, if the request says so.
        if (missing.IsMissing(name) && chosen?.Contains(name) != true)
            return Missing;
        if (byName.TryGetValue(name, out var known))
            return known;

        var gist = Labels.Gist(name);
        if (chosenGists?.Contains(gist) == false)
            return Unwanted;
        if (chosen is null && !byGist.TryAdd(gist, names.Count))
            throw NearlyAlike(name, row, byGist[gist]);
        if (names.Count == (chosen is null ? wanted.Most : Math.Max(wanted.Most, MostRemembered)))
            throw TooMany(name);

        byName[name] = names.Count;
        names.Add(Levels.Checked(name));
        firstRows.Add(row);
        return names.Count - 1;
    }

    private RefusalException NearlyAlike(string name, int row, int other)
    {
        var orChoose = wanted.Chooser is { } chooser
            ? Phrase.Of($", or list the {Plural(wanted.Noun)} in {chooser} if they do differ")
            : Phrase.Empty;
        return Refusal(
            $"{CellFaults.Describe(row, column, name)} is nearly the {wanted.Noun} {Quote(names[other])} of row {firstRows[other]}. "
            + $"Spell them alike{orChoose}.");
    }

    private RefusalException TooMany(string name)
    {
        var choose = wanted.Chooser is { } chooser ? Phrase.Of($" Choose some with {chooser}.") : Phrase.Empty;
        return new RefusalException(
            RefusalException.OverLimit,
            wanted.Role.Path,
            $"the column {Quote(column.Name)} has more than the limit of {wanted.Most:N0} {Plural(wanted.Noun)}: "
            + $"{List(names.Append(name))} …{choose}{wanted.IfTooMany}");
    }
}
