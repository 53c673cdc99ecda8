using ClassCoupler.Data;

namespace ClassCoupler.Models.Groups.Layouts;

/// <summary>A group's totals, put together from those of its parts: days, sites, or a value that occurs many times.</summary>
internal sealed class TotalsSum(IReadOnlyList<Total> totals)
{
    private double sum, mean, squares;

    // One part's own standard deviation is passed on as it is, not through its square.
    private double? onlySpread;

    public double Size { get; private set; }

    /// <summary>The one value so many times.</summary>
    public void AddValue(double value, double times) => Add(times, value * times, value, spread: 0, times: 1);

    /// <param name="of">Gives each of the model's totals for the part; NaN if it has none.</param>
    /// <param name="times">How many such parts there are.</param>
    public void AddPart(Func<TotalKind, double> of, double times)
    {
        if (of(TotalKind.Size) * times == 0)
            return;

        onlySpread = Size == 0 && times == 1 ? of(TotalKind.Spread) : null;
        var partSum = double.IsNaN(of(TotalKind.Sum)) ? of(TotalKind.Share) : of(TotalKind.Sum);
        Add(of(TotalKind.Size), partSum, of(TotalKind.Mean), of(TotalKind.Spread), times);
    }

    /// <exception cref="RefusalException">A total is beyond its range.</exception>
    public Group ToGroup(string? name)
    {
        List<KeyValuePair<string, double>> found = [];
        foreach (var total in totals)
        {
            var value = ValueOf(total.Kind);
            if (double.IsNaN(value) && !total.IsRequired)
                continue;
            if (!total.Range.Contains(value))
            {
                var group = name is null ? "a group" : $"the group {Quote(name)}";
                throw TableRefusals.Refusal($"{total.Name} comes to {Figures.Of(value)} for {group}; expected {total.Range.ToString()}.");
            }

            found.Add(new(total.Name, value));
        }

        return Group.OfTotals(name, [.. found]);
    }

    private double ValueOf(TotalKind kind) => kind switch
    {
        TotalKind.Size => Size,
        TotalKind.Mean => mean,
        TotalKind.Spread => onlySpread ?? Math.Sqrt(squares / (Size - 1)),
        _ => sum,
    };

    // The squares about the common mean are those within the parts and those between them.
    private void Add(double size, double partSum, double partMean, double spread, double times)
    {
        if (size * times == 0)
            return;

        var before = Size;
        var distance = partMean - mean;
        Size += size * times;
        sum += partSum * times;
        mean += distance * (size * times / Size);
        squares += (size == 1 ? 0 : times * (size - 1) * spread * spread) + distance * distance * (before * size * times / Size);
    }
}
