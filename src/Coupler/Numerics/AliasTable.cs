using System.Runtime.CompilerServices;

namespace ClassCoupler.Numerics;

/// <summary>Picks an index in proportion to its mass, in constant time (Walker's alias method).</summary>
internal readonly struct AliasTable
{
    private readonly Column[] columns;

    public AliasTable(ReadOnlySpan<double> logMasses)
    {
        // Normalised by its own sum: the log of the total is too coarse when the logs are huge.
        var largest = Largest(logMasses);
        columns = new Column[logMasses.Length];
        var total = 0d;
        for (var i = 0; i < columns.Length; i++)
            total += columns[i].Kept = Math.Exp(logMasses[i] - largest);

        Stack<int> under = [], over = [];
        for (var i = 0; i < columns.Length; i++)
        {
            columns[i] = new Column(columns[i].Kept * (columns.Length / total), i);
            (columns[i].Kept < 1 ? under : over).Push(i);
        }

        while (under.TryPop(out var small) && over.TryPeek(out var large))
        {
            columns[small].Alias = large;
            columns[large].Kept -= 1 - columns[small].Kept;
            if (columns[large].Kept < 1)
                under.Push(over.Pop());
        }
    }

    [MethodImpl(Inline)]
    public int Pick(double uniform)
    {
        var position = uniform * columns.Length;
        var index = Math.Min(double.ConvertToIntegerNative<int>(position), columns.Length - 1);
        var column = columns[index];

        // Arithmetic instead of a branch, which could not be predicted.
        var kept = -(position - index < column.Kept ? 1 : 0);
        return (index & kept) | (column.Alias & ~kept);
    }

    private record struct Column(double Kept, int Alias);
}
