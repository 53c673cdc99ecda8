using ClassCoupler.Data;

namespace ClassCoupler.Models.Regression.Reading;

/// <summary>A column of a table, as the columns that it gives a design.</summary>
internal abstract class Variable
{
    public abstract IReadOnlyList<string> Columns { get; }

    public virtual string? Baseline => null;

    /// <summary>In any row at most one of its columns is not zero: which one, or −1 for none, and its value.</summary>
    public abstract (int Column, double Value) At(int row);
}

internal sealed class NumberVariable(NumberColumn numbers) : Variable
{
    public override IReadOnlyList<string> Columns { get; } = [Levels.Checked(numbers.Source.Name)];

    public override (int Column, double Value) At(int row) => (0, numbers[row]);
}

/// <summary>A column for each level but the first, which is the smallest if all are numbers, and else the first to appear.</summary>
internal sealed class CategoryVariable : Variable
{
    private readonly LabelColumn labels;
    private readonly int[] columnOfLevel;

    /// <exception cref="RefusalException">The rows that are used have only one level.</exception>
    public CategoryVariable(LabelColumn labels, IEnumerable<int> usedRows)
    {
        this.labels = labels;
        var name = Levels.Checked(labels.Source.Name);
        var used = usedRows.Select(row => labels[row]).Distinct().ToList();
        if (used.Count < 2)
            throw TableRefusals.Refusal($"the predictor {Quote(name)} is constant in the rows used. Leave it out.");
        if (used.TrueForAll(level => NumberText.IsNumber(labels.Levels[level])))
            used = [.. used.OrderBy(level => NumberText.TryParse(labels.Levels[level], out var number, out _) ? number : 0)];

        Baseline = labels.Levels[used[0]];
        Columns = [.. used.Skip(1).Select(level => $"{name}={labels.Levels[level]}")];
        columnOfLevel = [.. labels.Levels.Select((_, level) => used.IndexOf(level) - 1)];
    }

    public override IReadOnlyList<string> Columns { get; }

    public override string Baseline { get; }

    public override (int Column, double Value) At(int row) => (columnOfLevel[labels[row]], 1);
}
