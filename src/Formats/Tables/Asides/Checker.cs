using ClassCoupler.Data;

namespace ClassCoupler.Formats.Tables.Asides;

/// <summary>Rows that a statistic may have been worked out from: those from <c>Start</c> up to <c>End</c>, or one group of them.</summary>
internal sealed record Scope(int Start, int End)
{
    public Grouping? Grouping { get; init; }

    public int Group { get; init; }

    /// <summary>Whether rows that stand out, and codes such as 999, count too, as they would in a spreadsheet's formula.</summary>
    public bool TakesAll { get; init; }
}

/// <summary>A row's agreement with a statistic of other rows: that of its cells, taken together.</summary>
internal sealed record Fit(Statistic Statistic, Scope Scope, double Chance, int Cells, bool IsFiner, bool IsCoarse);

/// <summary>Works statistics out again, to see whether a row holds one.</summary>
/// <param name="table">The values.</param>
/// <param name="standsOut">For each row, whether it is to be kept out of statistics.</param>
internal sealed class Checker(Measurements table, bool[] standsOut)
{
    // A row of totals may have a rate among its sums, so a cell that disagrees only weighs against the others.
    private const double Disagreement = 100;

    // Where the mean and the median are the same number, it is the mean that was meant.
    private const double Preference = 4;
    private const int MostDisagreeing = 3;
    private const int MostGroupsTried = 12;
    private const int MostCodes = 4;

    // Beyond this nothing fits, and a row that is labelled as a statistic is refused or kept with a warning.
    private const long MostVisited = 300_000_000;

    private readonly Dictionary<(Scope, int Column), Description> descriptions = [];
    private long valuesVisited;

    /// <summary>What the row could speak of: the group that it names, or else the whole scope and each of its groups.</summary>
    public IEnumerable<Scope> WithGroups(Scope scope, RowSigns row)
    {
        if (row.Label is not null || !row.Has(Looks.KnownGroup))
        {
            yield return scope;
            yield return scope with { TakesAll = true };
        }

        foreach (var grouping in table.Groupings)
        {
            var groups = Enumerable.Range(0, grouping.Sizes.Count).Where(group => grouping.Sizes[group] > 1).ToList();
            var own = grouping[row.Index];
            var isOwnGroup = groups.Contains(own) && row.Row[grouping.Column] != row.Label?.Text;

            // A number that recurs may be a value, and a row that says nothing of groups could agree with any of them.
            if (isOwnGroup && (row.IsMarked || row.Has(Looks.KnownGroup) || grouping.Sizes.Count <= MostCodes))
                yield return scope with { Grouping = grouping, Group = own };
            foreach (var group in !isOwnGroup && row.IsMarked ? groups.Take(MostGroupsTried) : [])
                yield return scope with { Grouping = grouping, Group = group };
        }
    }

    /// <summary>The best agreement with any statistic of any of the scopes. A labelled row must agree with what its label says.</summary>
    public Fit? Best(RowSigns row, IEnumerable<Scope> scopes)
    {
        var cells = table.Columns.Where(column => row.Row[column.Column] != row.Label?.Text)
            .Select(column => new Cell(column.Column, column.Values, Measurements.Readings(row.Row[column.Column])))
            .Where(cell => cell.Readings.Length > 0).ToList();
        Statistic[] statistics = [.. Statistics.Known.Keys.Where(statistic => (row.Label?.Names ?? Statistic.Usual).HasFlag(statistic))];
        return scopes.SelectMany(scope => statistics.Select(statistic => Compare(row, cells, scope, statistic)))
            .OfType<Fit>().MinBy(fit => fit.Statistic is Statistic.Mean or Statistic.Sum ? fit.Chance / Preference : fit.Chance);
    }

    private Fit? Compare(RowSigns row, List<Cell> cells, Scope scope, Statistic statistic)
    {
        List<Agreement> agreeing = [];
        var disagreeing = 0;
        foreach (var cell in cells.Where(cell => cell.Column != scope.Grouping?.Column))
        {
            var description = Describe(scope, cell);
            var agreements = cell.Readings.Select(number => description.Compare(number, statistic, isNamed: row.Label is not null));
            if (agreements.FirstOrDefault(found => found is not null) is { } agreement)
                agreeing.Add(agreement);
            else if (++disagreeing > agreeing.Count + MostDisagreeing)
                return null;
        }

        if (agreeing.Count == 0)
            return null;

        var chance = agreeing.Aggregate(1d, (product, cell) => product * cell.Chance);
        var isFiner = agreeing.Exists(cell => cell.IsFiner);

        // Columns tend to rise and fall together, so a row that is lowest in one may well be so in the others.
        var isRank = (statistic & Statistic.Ranks) != 0 && !isFiner;
        if (isRank)
            chance = Math.Sqrt(chance * agreeing.Min(cell => cell.Chance));

        var fit = new Fit(statistic, scope, chance, agreeing.Count, isFiner, agreeing.TrueForAll(cell => cell.IsCoarse));
        if (disagreeing == 0)
            return fit;
        if (row.Label is not { } label)
            return chance * Math.Pow(Disagreement, disagreeing) is < 1 and var weighed && !isRank ? fit with { Chance = weighed } : null;

        // One of many columns is apt to be at its maximum in a row of someone called Max.
        var isMostly = agreeing.Count >= disagreeing * (label.IsAmbiguous ? MostDisagreeing : 1);
        return isMostly || fit.IsFiner || statistic == Statistic.Sum || chance * Disagreement * Disagreement <= 1 ? fit : null;
    }

    private Description Describe(Scope scope, Cell cell)
    {
        if (descriptions.TryGetValue((scope, cell.Column), out var known))
            return known;

        valuesVisited += scope.End - scope.Start;
        return descriptions[(scope, cell.Column)] = new Description(valuesVisited <= MostVisited ? ValuesIn(scope, cell.Values) : []);
    }

    private IEnumerable<double> ValuesIn(Scope scope, ChunkedList<double> values)
    {
        for (var row = scope.Start; row < scope.End; row++)
        {
            var isInGroup = scope.Grouping is null || scope.Grouping[row] == scope.Group;
            if (isInGroup && double.IsFinite(values[row]) && (scope.TakesAll || !(standsOut[row] || table.Missing.Has(values[row]))))
                yield return values[row];
        }
    }

    private sealed record Cell(int Column, ChunkedList<double> Values, double[] Readings);
}
