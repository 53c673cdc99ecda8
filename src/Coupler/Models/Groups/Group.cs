using ClassCoupler.Data;

namespace ClassCoupler.Models.Groups;

/// <summary>One group's data: its values, or the totals that its model names, such as n, mean and sd.</summary>
internal sealed record Group(string? Name, double[]? Values, IReadOnlyList<KeyValuePair<string, double>> Totals)
{
    public const int Most = 50;

    /// <summary>The limit where every pattern of equal groups is weighed. Eight have 4,140 patterns, and nine 21,147.</summary>
    public const int MostInPatterns = 8;

    /// <summary>For values from a table: the row of the value at an index.</summary>
    public Func<int, int>? RowOf { get; init; }

    public double? this[string total] => Totals.Where(pair => pair.Key == total).Select(pair => (double?)pair.Value).FirstOrDefault();

    public static Group OfValues(string? name, double[] values) => new(name, values, []);

    public static Group OfTotals(string? name, params KeyValuePair<string, double>[] totals) => new(name, null, totals);

    /// <summary>What to call the group at the given index in a sentence.</summary>
    public string Label(int index) => string.IsNullOrWhiteSpace(Name) ? Invariant($"group {index + 1}") : Name;
}

/// <summary>The data that a model takes.</summary>
/// <param name="Values">What a single value may be.</param>
/// <param name="MostValues">The limit on the values of all groups together.</param>
/// <param name="Totals">The totals that may stand for a group's values; none if the model needs each value.</param>
/// <param name="CanPair">Whether differences of values are values again.</param>
internal sealed record DataForm(NumberRange Values, int MostValues, IReadOnlyList<Total> Totals, bool CanPair)
{
    public const int ValueLimit = 10_000_000;

    public string TotalsInWords => string.Join(", ", Totals.Select(total => total.Name));
}

internal sealed record Total(string Name, TotalKind Kind, NumberRange Range, bool IsRequired = true);

/// <summary>What a total is of its group's values, which says how those of several rows add up.</summary>
internal enum TotalKind
{
    /// <summary>How many values there are, or how much exposure.</summary>
    Size,

    Sum,

    /// <summary>A sum that cannot exceed the size.</summary>
    Share,

    Mean,

    /// <summary>The standard deviation.</summary>
    Spread,
}
