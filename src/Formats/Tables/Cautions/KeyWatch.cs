using ClassCoupler.Data;
using ClassCoupler.Formats.Tables.Typed;

namespace ClassCoupler.Formats.Tables.Cautions;

/// <summary>
/// Follows an unused column that may identify pairs. Of a long table it keeps only the keys whose hashes begin with
/// enough zeros, which are the same keys in both groups, wherever they stand.
/// </summary>
internal sealed class KeyWatch(Column column)
{
    /// <summary>That of the 64-bit FNV-1a hash, which is the same in every process, as a result's cautions must be.</summary>
    public const ulong HashPrime = 0x100_0000_01B3;

    private const ulong HashStart = 0xCBF2_9CE4_8422_2325;
    private const ulong GoldenRatio = 0x9E37_79B9_7F4A_7C15;
    private const int MostKept = 2048;

    // With fewer pairs, the same small numbers in another order may well be ratings.
    private const int EnoughOfAnyNumbers = 8;

    private static readonly HashSet<string> KeyWords = new(
        ("id ids key pair subject subj participant patient person respondent animal mouse rat plot sample unit case name nr no number code "
            + "proband paar vp sujet sujeto paciente").Split(' '),
        StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<ulong, Place>[] places = [[], []];
    private ulong highestKept = ulong.MaxValue;
    private bool hasRepeats;

    public Column Column => column;

    public static bool IsCalledKey(Column column) =>
        column.Name.EndsWith("ID", StringComparison.Ordinal) || column.Name.EndsWith("Id", StringComparison.Ordinal)
        || Array.Exists(column.Name.Split(' ', '_', '.', '-'), KeyWords.Contains);

    /// <summary>Whether its first cells are labels or whole numbers, and many of them differ.</summary>
    public static bool CouldHoldKeys(ReadingPlan plan, Column column)
    {
        var sample = plan.Table.Sample;
        var index = column.Index;
        var groups = plan.Wanted.Labels[0].Column.Index;
        var split = plan.Wanted.SplitBy?.Index ?? groups;
        var differ = sample.DistinctBy(row => (row[split], row[groups], row[index])).Count();
        return (differ == sample.Count || (plan.Conditions.Length > 0 && differ > 4))
            && sample.TrueForAll(row => !row.IsNumber(index) || row[index].All(char.IsAsciiDigit));
    }

    public void Add(RowCursor row, int group, int rank)
    {
        if (hasRepeats)
            return;

        var key = row.Label(column.Index);
        var hash = HashStart;
        foreach (var c in key)
            hash = (hash ^ c) * HashPrime;
        hash *= GoldenRatio;
        if (hash <= highestKept && !Labels.IsMissing(key))
            Keep(hash, group, new Place(key.ToString(), rank, row.Number));
    }

    /// <summary>Whether no key recurs within a group, and the groups have mostly the same ones.</summary>
    public bool HoldsKeys(int pairs)
    {
        var shared = places[0].Keys.Count(places[1].ContainsKey);
        var isTelling = IsCalledKey(column) || (pairs >= EnoughOfAnyNumbers) || (!column.HasValues && pairs >= 4)
            || Array.Exists(places, Rise);
        return !hasRepeats && isTelling && shared >= 2 && 3 * shared >= 2 * places.Max(group => group.Count);
    }

    /// <summary>In words; null if each key has the same rank in both groups.</summary>
    public string? FirstDisagreement()
    {
        var (hash, first) = places[0].OrderBy(key => key.Value.Rank)
            .FirstOrDefault(key => places[1].TryGetValue(key.Key, out var other) && other.Rank != key.Value.Rank);
        return first is null ? null : $"{Quote(first.Key)} is in rows {first.Row} and {places[1][hash].Row}, which were not paired";
    }

    private static bool Rise(Dictionary<ulong, Place> group) =>
        group.Count >= 5 && group.Values.All(place => place.Key == Invariant($"{place.Rank + 1}"));

    private void Keep(ulong hash, int group, Place place)
    {
        hasRepeats = !places[group].TryAdd(hash, place);
        if (places[group].Count <= MostKept)
            return;

        highestKept /= 2;
        foreach (var ofGroup in places)
        {
            foreach (var dropped in ofGroup.Keys.Where(key => key > highestKept).ToList())
                ofGroup.Remove(dropped);
        }
    }

    private sealed record Place(string Key, int Rank, int Row);
}
