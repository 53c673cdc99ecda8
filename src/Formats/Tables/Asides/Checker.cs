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

/// <summary>A row's agreement with a statistic of other rows.</summary>
/// <param name="Statistic">Which one.</param>
/// <param name="Scope">Of which rows.</param>
/// <param name="Chance">Roughly how likely a row of data would be to agree so well.</param>
/// <param name="Cells">How many of its cells agree.</param>
/// <param name="IsFiner">Whether one of them has more decimals than the data have.</param>
internal sealed record Fit(Statistic Statistic, Scope Scope, double Chance, int Cells, bool IsFiner);

/// <summary>Works statistics out again, to see whether a row holds one.</summary>
/// <param name="table">The values.</param>
/// <param name="standsOut">For each row, whether it is to be kept out of statistics.</param>
internal sealed class Checker(Measurements table, bool[] standsOut)
{
    // A row of totals may have a rate among its sums, so a cell that disagrees only weighs against the others.
    private const double Disagreement = 100;
    private const int MostDisagreeing = 3;
    private const int MostGroupsTried = 12;

    private readonly Dictionary<(Scope, int Column), Description> descriptions = [];

    /// <summary>The scope and each of its groups that the row could speak of.</summary>
    public IEnumerable<Scope> WithGroups(Scope scope, RowSigns row)
    {
        yield return scope;
        foreach (var grouping in table.Groupings)
        {
            var groups = Enumerable.Range(0, grouping.Sizes.Count).Where(group => grouping.Sizes[group] > 1).ToList();
            var own = grouping[row.Index];
            var isOwnGroup = groups.Contains(own) && row.Row[grouping.Column] != row.Label?.Text;
            foreach (var group in isOwnGroup ? [own] : groups.Take(MostGroupsTried))
                yield return scope with { Grouping = grouping, Group = group };
        }
    }

    /// <summary>The best agreement with any statistic of any of the scopes. A labelled row must agree with what its label says.</summary>
    public Fit? Best(RowSigns row, IEnumerable<Scope> scopes)
    {
        var cells = table.Columns
            .Select(column => new Cell(column.Column, column.Values, Measurements.Readings(row.Row[column.Column])))
            .Where(cell => cell.Readings.Length > 0).ToList();
        Statistic[] statistics = [.. Statistics.Known.Keys.Where(statistic => (row.Label?.Names ?? Statistic.Usual).HasFlag(statistic))];
        return scopes.SelectMany(scope => statistics.Select(statistic => Compare(row, cells, scope, statistic)))
            .OfType<Fit>().MinBy(fit => fit.Chance);
    }

    private Fit? Compare(RowSigns row, List<Cell> cells, Scope scope, Statistic statistic)
    {
        var isNamed = row.Label is not null;
        int agreeing = 0, disagreeing = 0;
        var chance = 1d;
        var isFiner = false;
        foreach (var cell in cells.Where(cell => cell.Column != scope.Grouping?.Column))
        {
            var description = Describe(scope, cell);
            if (cell.Readings.Min(number => description.Chance(number, statistic, isNamed)) is { } cellChance)
            {
                agreeing++;
                chance *= cellChance;
                isFiner |= description.IsFiner(cell.Readings[0]);
            }
            else if (++disagreeing > agreeing + MostDisagreeing)
            {
                return null;
            }
        }

        if (agreeing == 0)
            return null;
        if (!isNamed)
        {
            chance *= Math.Pow(Disagreement, disagreeing);
            return disagreeing == 0 || chance < 1 ? new Fit(statistic, scope, chance, agreeing, isFiner) : null;
        }

        // One of many columns is apt to be at its maximum in a row of someone called Max.
        var isEnough = statistic == Statistic.Sum || chance * Disagreement <= 1
            || agreeing >= disagreeing * (row.Label is { IsAmbiguous: true } ? MostDisagreeing : 1);
        return isEnough ? new Fit(statistic, scope, chance, agreeing, isFiner) : null;
    }

    private Description Describe(Scope scope, Cell cell)
    {
        if (!descriptions.TryGetValue((scope, cell.Column), out var description))
            descriptions[(scope, cell.Column)] = description = new Description(ValuesIn(scope, cell.Values));
        return description;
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
